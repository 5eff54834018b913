namespace SwarmRank.Cli.Shell;

/// <summary>Fits plain text to a width, for layouts that must count their lines.</summary>
internal static class Wrapping
{
    /// <summary>Breaks at spaces, and inside a word only if it is longer than a line.</summary>
    public static List<string> Lines(string text, int width)
    {
        List<string> lines = [];
        foreach (string word in text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).SelectMany(word => word.Chunk(width)).Select(letters => new string(letters)))
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    public static string Cut(string text, int width) => text.Length <= width ? text : width < 1 ? "" : $"{text[..(width - 1)]}…";
}

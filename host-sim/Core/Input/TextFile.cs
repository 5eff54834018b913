using System.Text;

namespace SwarmRank.Core.Input;

/// <summary>Reads the whole of a user's text, up to a limit, as <see cref="DecodedText"/> gives it.</summary>
internal static class TextFile
{
    public const string StandardInput = "standard input";

    public static string Read(string path, int maxBytes)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new InputException($"{path} is a folder. Name a file.");
            }

            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using DecodedText text = new(file, path);
            return file.CanSeek && file.Length > maxBytes ? throw TooLarge(path, maxBytes) : Read(text, path, maxBytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path} does not exist. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>Reads in pieces, since a pipe or a device has no length to check beforehand.</summary>
    public static string Read(TextReader source, string name, int maxBytes)
    {
        List<string> warnings = [];
        StringBuilder text = new();
        char[] piece = new char[1 << 14];

        // Held back, since a file that is refused needs no warning too.
        using (InputWarnings.SendTo(warnings.Add))
        {
            for (int count; (count = source.Read(piece)) > 0; text.Append(piece, 0, count))
            {
                if (piece.AsSpan(0, count).Contains('\0'))
                {
                    throw new InputException($"{name} is not a text file. Save it as plain text, in UTF-8 or UTF-16.");
                }

                if (text.Length + count > maxBytes)
                {
                    throw TooLarge(name, maxBytes);
                }
            }
        }

        warnings.ForEach(InputWarnings.Raise);
        return text.ToString().TrimEnd('\u001A');
    }

    /// <summary>Gives no warning, so it is for a format that is all ASCII, or for a look at what may be no text.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        using DecodedText text = new(new MemoryStream(bytes.ToArray()), name: null);
        return text.ReadToEnd().TrimEnd('\u001A');
    }

    private static InputException TooLarge(string name, int maxBytes) => new($"{name} is larger than the limit of {maxBytes:N0} bytes for this kind of file.");
}

using SwarmRank.Core;

namespace SwarmRank.Experiments.Results;

/// <summary>Where a table of results starts, and what parts its cells.</summary>
/// <param name="HeaderLine">From 1.</param>
internal readonly record struct CsvLayout(int HeaderLine, char Separator)
{
    public const int MaxLinesAboveHeader = 50;

    private const int MaxLineLength = 100_000;

    /// <summary>With how many of our columns a line must name. R's write.table uses spaces, as does a title that names a few.</summary>
    private static readonly (char Separator, int Names)[] Separators = [(',', 3), (';', 3), ('\t', 3), ('|', 3), (' ', 15)];

    /// <summary>The header is the first line that names our columns, so titles and <c>sep=;</c> may stand above it.</summary>
    public static CsvLayout? Find(IEnumerable<string> lines)
    {
        foreach ((int index, string line) in lines.Take(MaxLinesAboveHeader).TakeWhile(line => line.Length <= MaxLineLength).Index())
        {
            foreach ((char separator, int names) in Separators)
            {
                if (line.Split(separator).Select(cell => cell.Trim().Trim('"').Trim()).Intersect(ResultColumns.Ideal.Names, StringComparer.OrdinalIgnoreCase).Count() >= names)
                {
                    return new CsvLayout(index + 1, separator);
                }
            }
        }

        return null;
    }

    /// <summary>An odd quote would make one cell of all that follows it.</summary>
    public int CountLinesAndCheckQuotes(IEnumerable<string> lines, string path)
    {
        (int count, int oddLines, int firstOdd) = (0, 0, 0);
        foreach (string line in lines)
        {
            if (++count >= HeaderLine && line.AsSpan().Count('"') % 2 != 0 && oddLines++ == 0)
            {
                firstOdd = count;
            }
        }

        return oddLines % 2 == 0 ? count : throw new InputException($"{path}, line {firstOdd}: a quote is never closed. Remove it.");
    }
}

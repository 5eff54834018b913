using nietras.SeparatedValues;
using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Experiments.Results;

/// <summary>Reads a results CSV, also after a spreadsheet changed its separator, numbers, column order and blank rows.</summary>
internal sealed class CsvResults : TrialFields
{
    private const int MaxLinesAboveHeader = 50;
    private const int MaxLineLength = 100_000;

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    private readonly ResultFile _file;
    private readonly Dictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly SpreadsheetNumbers _numbers;
    private string[] _cells = [];

    private CsvResults(ResultFile file, string[] header, IEnumerable<string[]> rows)
    {
        _file = file;
        ResultColumns expected = header.Intersect(ResultColumns.MilestoneColumns.Append("until"), StringComparer.OrdinalIgnoreCase).Any() ? ResultColumns.Ideal : ResultColumns.Radio;
        foreach (string column in expected.Names.Where(column => column != "stabilized"))
        {
            int[] places = [.. Enumerable.Range(0, header.Length).Where(index => header[index].Equals(column, StringComparison.OrdinalIgnoreCase))];
            _columns[column] = places switch
            {
                [int only] => only,
                [] => throw new InputException($"{file.Path} has no column '{column}'. Keep every column that {expected.Command} wrote, under its name."),
                _ => throw new InputException($"{file.Path} has two columns named '{column}'. Rename or delete one."),
            };
        }

        string[] largeWholes = ["interactions", "seed", "states", expected == ResultColumns.Ideal ? "limit" : "transmissions"];
        _numbers = new SpreadsheetNumbers(rows.SelectMany(cells => largeWholes.Select(column => cells.ElementAtOrDefault(_columns[column]) ?? "")));
    }

    /// <param name="open">Starts the text afresh. It is read several times, and never held.</param>
    public static void Read(Func<TextReader> open, ResultFile file)
    {
        (int headerLine, char separator) = FindHeader(Lines(open), file.Path);
        int lines = CountLinesAndCheckQuotes(Lines(open), headerLine, file.Path);
        IEnumerable<(int Line, string[] Cells)> rows = Rows(open, separator, headerLine, file.Path);
        string[] header = rows.First().Cells;
        CsvResults reader = new(file, header, rows.Select(row => row.Cells));
        int unendedLine = file.EndsWithLineEnd ? 0 : lines;

        // Files joined with cat repeat the header.
        foreach ((int line, string[] cells) in rows.Where(row => row.Cells.Any(cell => cell.Length > 0) && !row.Cells.SequenceEqual(header)))
        {
            reader._cells = cells;
            if (line == unendedLine && reader.EndsBeforeItsOutcome())
            {
                file.TornLine = line;
                break;
            }

            file.Add($"line {line}", () => cells.Skip(header.Length).All(cell => cell.Length == 0)
                ? reader.ToRecord()
                : throw new InputException($"it has {cells.Length} cells, and the header has {header.Length}. Put quotes round a cell that holds '{separator}'."));
        }
    }

    public override string? Text(string name) => _columns.TryGetValue(name, out int column) && _cells.ElementAtOrDefault(column) is { Length: > 0 } cell ? cell : null;

    protected override decimal? Number(string name, string text, bool whole)
    {
        if (whole && SpreadsheetNumbers.IsRounded(text))
        {
            _file.RoundedCell ??= $"{name} {Spelling.Excerpt(text)}";
        }

        return whole ? _numbers.Whole(name, text) : _numbers.Fractional(text);
    }

    protected override ulong? Seed()
    {
        if (Text("seed") is { } text && SpreadsheetNumbers.IsRounded(text))
        {
            _file.RoundedCell ??= $"seed {Spelling.Excerpt(text)}";
            return null;
        }

        return base.Seed();
    }

    private bool EndsBeforeItsOutcome() => Text("outcome") is not { } cell
        || ResultColumns.OutcomeNames.Values.Any(name => name != cell && name.StartsWith(cell, StringComparison.Ordinal));

    /// <summary>The header is the first line that names a few of our columns, so titles and <c>sep=;</c> may stand above it.</summary>
    private static (int Line, char Separator) FindHeader(IEnumerable<string> lines, string path)
    {
        foreach ((int index, string line) in lines.Take(MaxLinesAboveHeader).TakeWhile(line => line.Length <= MaxLineLength).Index())
        {
            foreach (char separator in Separators)
            {
                if (line.Split(separator).Select(cell => cell.Trim().Trim('"').Trim()).Intersect(ResultColumns.Ideal.Names, StringComparer.OrdinalIgnoreCase).Count() >= 3)
                {
                    return (index + 1, separator);
                }
            }
        }

        throw new InputException($"{path} has no header row with columns such as n, seed and interactions. Name a file from the --output or the --json of simulate or run.");
    }

    private static IEnumerable<string> Lines(Func<TextReader> open)
    {
        using TextReader text = open();
        while (text.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    /// <summary>An odd quote would make one cell of all that follows it.</summary>
    private static int CountLinesAndCheckQuotes(IEnumerable<string> lines, int headerLine, string path)
    {
        (int count, int oddLines, int firstOdd) = (0, 0, 0);
        foreach (string line in lines)
        {
            if (++count >= headerLine && line.AsSpan().Count('"') % 2 != 0 && oddLines++ == 0)
            {
                firstOdd = count;
            }
        }

        return oddLines % 2 == 0 ? count : throw new InputException($"{path}, line {firstOdd}: a quote is never closed. Remove it.");
    }

    private static IEnumerable<(int Line, string[] Cells)> Rows(Func<TextReader> open, char separator, int firstLine, string path)
    {
        using TextReader text = open();
        for (int line = 1; line < firstLine; line++)
        {
            text.ReadLine();
        }

        using SepReader reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .From(text);
        while (MoveNext(reader, path))
        {
            yield return Current(reader, firstLine);
        }
    }

    private static bool MoveNext(SepReader reader, string path)
    {
        try
        {
            return reader.MoveNext();
        }
        catch (NotSupportedException error)
        {
            throw new InputException($"{path} has a row of millions of characters, which is no trial. Check the file.", error);
        }
    }

    private static (int Line, string[] Cells) Current(SepReader reader, int firstLine)
    {
        SepReader.Row row = reader.Current;
        string[] cells = new string[row.ColCount];
        for (int index = 0; index < cells.Length; index++)
        {
            cells[index] = row[index].Span.Trim().ToString();
        }

        return (firstLine + row.LineNumberFrom - 1, cells);
    }
}

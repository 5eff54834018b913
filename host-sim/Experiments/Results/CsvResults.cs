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
    private static readonly string[] LargeColumns = ["interactions", "limit", "seed", "states"];

    private readonly ResultFile _file;
    private readonly Dictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly SpreadsheetNumbers _numbers;
    private string[] _cells = [];

    private CsvResults(ResultFile file, string[] header, IEnumerable<string[]> rows)
    {
        _file = file;
        foreach (string column in ResultFormat.Columns.Where(column => column != "stabilized"))
        {
            int[] places = [.. Enumerable.Range(0, header.Length).Where(index => header[index].Equals(column, StringComparison.OrdinalIgnoreCase))];
            _columns[column] = places switch
            {
                [int only] => only,
                [] => throw new InputException($"{file.Path} has no column '{column}'. Keep every column that simulate wrote, under its name."),
                _ => throw new InputException($"{file.Path} has two columns named '{column}'. Rename or delete one."),
            };
        }

        _numbers = new SpreadsheetNumbers(rows.SelectMany(cells => LargeColumns.Select(column => cells.ElementAtOrDefault(_columns[column]) ?? "")));
    }

    public static void Read(string text, ResultFile file)
    {
        (int headerLine, int offset, char separator) = FindHeader(text, file.Path);
        IEnumerable<(int Line, string[] Cells)> rows = Rows(text[offset..], separator, headerLine, file.Path);
        string[] header = rows.First().Cells;
        CsvResults reader = new(file, header, rows.Select(row => row.Cells));
        int unendedLine = text.EndsWith('\n') ? 0 : text.AsSpan().Count('\n') + 1;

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

    public override string? Text(string name) => _cells.ElementAtOrDefault(_columns[name]) is { Length: > 0 } cell ? cell : null;

    protected override decimal? Number(string name, string text, bool whole)
    {
        if (whole && SpreadsheetNumbers.IsRounded(text))
        {
            _file.RoundedCell ??= $"{name} {Spelling.Excerpt(text)}";
        }

        return whole ? _numbers.Whole(name, text) : SpreadsheetNumbers.Real(text);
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
        || ResultFormat.OutcomeNames.Values.Any(name => name != cell && name.StartsWith(cell, StringComparison.Ordinal));

    /// <summary>The header is the first line that names a few of our columns, so titles and <c>sep=;</c> may stand above it.</summary>
    private static (int Line, int Offset, char Separator) FindHeader(string text, string path)
    {
        using StringReader lines = new(text);
        int offset = 0;
        for (int number = 1; number <= MaxLinesAboveHeader && lines.ReadLine() is { Length: <= MaxLineLength } line; number++)
        {
            foreach (char separator in Separators)
            {
                if (line.Split(separator).Select(cell => cell.Trim().Trim('"').Trim()).Intersect(ResultFormat.Columns, StringComparer.OrdinalIgnoreCase).Count() >= 3)
                {
                    return (number, offset, separator);
                }
            }

            offset += line.Length + 1;
        }

        throw new InputException($"{path} has no header row with columns such as n, seed and interactions. Name a file from 'simulate --output', or the --json of simulate or run.");
    }

    private static IEnumerable<(int Line, string[] Cells)> Rows(string table, char separator, int firstLine, string path)
    {
        // An odd quote would make one cell of all that follows it.
        if (table.AsSpan().Count('"') % 2 != 0)
        {
            int line = firstLine + Array.FindIndex(table.Split('\n'), row => row.AsSpan().Count('"') % 2 != 0);
            throw new InputException($"{path}, line {line}: a quote is never closed. Remove it.");
        }

        using SepReader reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .FromText(table);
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

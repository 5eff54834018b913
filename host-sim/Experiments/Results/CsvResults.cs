using nietras.SeparatedValues;
using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Experiments.Results;

/// <summary>Reads a results CSV, also after a spreadsheet, R or pandas changed its separator, numbers, column order and blank rows.</summary>
internal sealed class CsvResults : TrialFields
{
    private const string Stabilized = "stabilized";

    private readonly string[] _header;
    private readonly Dictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly SpreadsheetNumbers _numbers;
    private string[] _cells = [];

    private CsvResults(ResultFile file, string[] header, IEnumerable<string[]> rows)
        : base(file)
    {
        _header = header;
        bool Has(string column) => header.Contains(column, StringComparer.OrdinalIgnoreCase);
        ResultColumns expected = Has("until") || ResultColumns.MilestoneColumns.Any(Has) ? ResultColumns.Ideal : ResultColumns.Radio;

        // A table that was joined from both formats has the milestones in both forms.
        string[] optional = [Stabilized, ResultColumns.Milestones, .. Has(ResultColumns.Milestones) ? ResultColumns.MilestoneColumns : []];
        foreach (string column in expected.Names.Append(ResultColumns.Milestones))
        {
            int[] places = [.. Enumerable.Range(0, header.Length).Where(index => header[index].Equals(column, StringComparison.OrdinalIgnoreCase))];
            _columns[column] = places switch
            {
                [int only] => only,
                _ when optional.Contains(column) => -1,
                [] => throw new InputException($"{file.Path} has no column '{column}'. Keep every column that {expected.Command} wrote, under its name."),
                _ => throw new InputException($"{file.Path} has two columns named '{column}'. Rename or delete one."),
            };
        }

        string[] largeWholes = ["interactions", "seed", "states", expected == ResultColumns.Ideal ? "limit" : "transmissions"];
        _numbers = new SpreadsheetNumbers(rows.SelectMany(cells => largeWholes.Select(column => cells.ElementAtOrDefault(_columns[column]) ?? "")));
    }

    /// <param name="source">It is read several times, and never held.</param>
    public static void Read(TextSource source, CsvLayout layout, ResultFile file)
    {
        int lines = layout.CountLinesAndCheckQuotes(source.Lines(), file.Path);
        IEnumerable<(int Line, string[] Cells)> rows = Rows(source, layout, file.Path);
        string[] written = rows.First().Cells;
        string[] header = HasUnheadedRowNames(written, rows.ElementAtOrDefault(1).Cells ?? []) ? ["", .. written] : written;
        CsvResults reader = new(file, [.. header.Select(ResultColumns.Respelt)], rows.Select(row => row.Cells));
        int unendedLine = file.EndsWithLineEnd ? 0 : lines;

        // Files joined with cat repeat the header.
        foreach ((int line, string[] cells) in rows.Where(row => row.Cells.Any(cell => cell.Length > 0) && !row.Cells.SequenceEqual(written)))
        {
            reader._cells = cells;
            if (line == unendedLine && reader.EndsBeforeItsOutcome())
            {
                file.TornLine = line;
                break;
            }

            file.Add($"line {line}", () => cells.Skip(header.Length).All(cell => cell.Length == 0)
                ? reader.ToRecord()
                : throw new InputException($"it has {cells.Length} cells, and the header has {header.Length}. Put quotes round a cell that holds '{layout.Separator}'."));
        }
    }

    protected override string? Cell(string name) => _columns.TryGetValue(name, out int column) && _cells.ElementAtOrDefault(column) is { Length: > 0 } cell ? cell : null;

    protected override IEnumerable<(string Name, string Text)> Cells() => _header.Zip(_cells).Where(cell => cell.Second.Length > 0);

    /// <summary>Python's spelling of a flag marks a row as pandas'. In a row of ours, every digit counts.</summary>
    protected override decimal? Number(string name, string text, bool whole) => whole ? _numbers.Whole(name, text)
        : Cell(Stabilized) is "True" or "False" ? DataFrames.WithoutFloatNoise(_numbers.Fractional(text))
        : _numbers.Fractional(text);

    protected override bool IsRounded(string text) => SpreadsheetNumbers.IsRounded(text);

    /// <summary>R's write.table starts each row with its name, and the header with nothing. The version then stands one cell to the right.</summary>
    private static bool HasUnheadedRowNames(string[] header, string[] row) =>
        row.Length == header.Length + 1 && row[^1].Length > 0 && Array.IndexOf(header, "version") is >= 0 and int version && row[version + 1] is "1" or "2";

    private bool EndsBeforeItsOutcome() => Text("outcome") is not { } cell
        || ResultColumns.OutcomeNames.Values.Any(name => name != cell && name.StartsWith(cell, StringComparison.Ordinal));

    private static IEnumerable<(int Line, string[] Cells)> Rows(TextSource source, CsvLayout layout, string path)
    {
        using TextReader text = source.OpenAt(layout.HeaderLine);
        using SepReader reader = Sep.New(layout.Separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .From(text);
        while (MoveNext(reader, path))
        {
            yield return Current(reader, layout.HeaderLine);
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

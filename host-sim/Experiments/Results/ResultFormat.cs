using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Experiments.Results;

/// <summary>How trials are written: CSV or JSON Lines, one line a trial.</summary>
internal sealed partial class ResultFormat
{
    private readonly Func<TrialRecord, string> _line;

    private ResultFormat(ResultColumns columns, string header, string opening, Func<TrialRecord, string> line) => (Columns, Header, Opening, _line) = (columns, header, opening, line);

    public ResultColumns Columns { get; }

    public string Header { get; }

    /// <summary>What every file of this format starts with.</summary>
    public string Opening { get; }

    public static ResultFormat Of(string path, ResultColumns columns)
    {
        string header = string.Join(',', columns.Names) + "\n";
        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => new(columns, header, header, trial => string.Join(',', columns.Fields.Select(field => Cell(field.Value(trial))))),
            ".jsonl" or ".ndjson" => new(columns, "", $"{{\"version\":{columns.Version},\"protocol\":", trial => JsonSerializer.Serialize(ResultColumns.ToJson(trial))),
            _ => throw new InputException($"--output: '{path}' must end in .csv or .jsonl, which chooses the format."),
        };
    }

    public byte[] Line(TrialRecord trial) => Encoding.UTF8.GetBytes(_line(trial) + "\n");

    public byte[] Render(IEnumerable<TrialRecord> trials)
    {
        using MemoryStream bytes = new();
        bytes.Write(Encoding.UTF8.GetBytes(Header));
        foreach (TrialRecord trial in trials)
        {
            bytes.Write(Line(trial));
        }

        return bytes.ToArray();
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        long?[] milestones => string.Join(',', milestones),

        // Only an edited file can bring other text, and in a cell it could be a formula.
        string name when !PlainText().IsMatch(name) => throw new InputException($"'{Spelling.Excerpt(name)}' is not a name that swarmrank writes. Use the unedited results."),
        string text when text.AsSpan().ContainsAny(",;|") => $"\"{text}\"",
        _ => RunSetting.Text(value),
    };

    [GeneratedRegex(@"\A([a-z0-9][a-zE0-9 =.,;|_-]*)?\z")]
    private static partial Regex PlainText();
}

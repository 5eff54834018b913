using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Engine;

namespace SwarmRank.Experiments.Results;

/// <summary>How trials are written: CSV or JSON Lines, one line a trial. docs/results.md describes the fields.</summary>
internal sealed partial class ResultFormat
{
    public const int Version = 1;

    public static readonly string[] MilestoneColumns = ["milestone1", "milestone2", "milestone3", "milestone4"];

    public static readonly IReadOnlyDictionary<StopReason, string> OutcomeNames =
        Enum.GetValues<StopReason>().ToDictionary(reason => reason, reason => JsonNamingPolicy.KebabCaseLower.ConvertName(reason.ToString()));

    private const string MilestonesField = "milestones";

    // The outcome is last because no cut-off piece of its name is a name: a torn line can never pass for a whole one.
    private static readonly (string Name, Func<TrialRecord, object?> Value)[] Fields =
    [
        ("version", _ => Version),
        ("protocol", trial => trial.Setting.Series.Protocol),
        ("constants", trial => trial.Setting.Series.Constants),
        ("wait", trial => ConstantsLabel.Shortest(trial.Setting.Multipliers.Wait)),
        ("live", trial => ConstantsLabel.Shortest(trial.Setting.Multipliers.Live)),
        ("delay", trial => ConstantsLabel.Shortest(trial.Setting.Multipliers.Delay)),
        ("reset", trial => ConstantsLabel.Shortest(trial.Setting.Multipliers.Reset)),
        ("start", trial => trial.Setting.Series.Start),
        ("engine", trial => trial.Setting.Series.Engine),
        ("until", trial => trial.Setting.Series.Until),
        ("n", trial => trial.Setting.N),
        ("states", trial => trial.Setting.States),
        ("limit", trial => trial.Setting.Limit),
        ("sweep", trial => trial.Place?.Sweep),
        ("job", trial => trial.Place?.Job),
        ("jobs", trial => trial.Place?.Jobs),
        ("shard", trial => trial.Place?.Shard.Index),
        ("shards", trial => trial.Place?.Shard.Count),
        ("trial", trial => trial.Place?.Trial),
        ("seed", trial => trial.Seed),
        ("interactions", trial => trial.Outcome.Interactions),
        ("resets", trial => trial.Outcome.Resets),
        (MilestonesField, trial => trial.Outcome.Milestones),
        ("stabilized", trial => trial.Outcome.Stabilized),
        ("outcome", trial => OutcomeNames[trial.Outcome.Reason]),
    ];

    private readonly Func<TrialRecord, string> _line;

    private ResultFormat(string header, string opening, Func<TrialRecord, string> line) => (Header, Opening, _line) = (header, opening, line);

    public static IReadOnlyList<string> Columns { get; } = [.. Fields.SelectMany(field => field.Name == MilestonesField ? MilestoneColumns : [field.Name])];

    public string Header { get; }

    /// <summary>What every file of this format starts with.</summary>
    public string Opening { get; }

    public static ResultFormat Of(string path)
    {
        string header = string.Join(',', Columns) + "\n";
        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => new(header, header, trial => string.Join(',', Fields.Select(field => Cell(field.Value(trial))))),
            ".jsonl" or ".ndjson" => new("", $"{{\"version\":{Version},\"protocol\":", trial => JsonSerializer.Serialize(ToJson(trial))),
            _ => throw new InputException($"--output: '{path}' must end in .csv or .jsonl, which chooses the format."),
        };
    }

    public static OrderedDictionary<string, object?> ToJson(TrialRecord trial) =>
        new(Fields.Select(field => KeyValuePair.Create(field.Name, field.Value(trial))));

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

    private static string? Cell(object? value) => value switch
    {
        bool flag => flag ? "true" : "false",
        IReadOnlyList<long?> milestones => string.Join(',', milestones),

        // Only an edited file can bring other text, and in a cell it could be a formula.
        string name when !PlainName().IsMatch(name) => throw new InputException($"'{Spelling.Excerpt(name)}' is not a name that simulate writes. Use the unedited results."),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    [GeneratedRegex(@"\A([a-z0-9][a-z0-9 =._-]*)?\z")]
    private static partial Regex PlainName();
}

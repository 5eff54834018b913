using System.Text.Json;
using SwarmRank.Engine;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Experiments.Results;

/// <summary>The fields of a row, in their order. docs/results.md describes them.</summary>
/// <param name="Version">Rows of <c>run</c> have a later one, so that a release which knows only <c>simulate</c>'s says so.</param>
internal sealed record ResultColumns(int Version, string Command, IReadOnlyList<(string Name, Func<TrialRecord, object?> Value)> Fields)
{
    public const string Milestones = "milestones";
    public const string NotRecovered = "none";

    public static readonly string[] MilestoneColumns = ["milestone1", "milestone2", "milestone3", "milestone4"];

    public static readonly IReadOnlyDictionary<StopReason, string> OutcomeNames =
        Enum.GetValues<StopReason>().ToDictionary(reason => reason, reason => JsonNamingPolicy.KebabCaseLower.ConvertName(reason.ToString()));

    public static ResultColumns Ideal { get; } = Around(
        1,
        "simulate",
        [("until", trial => trial.Setting.Series.Until)],
        [(Milestones, trial => Enumerable.Range(0, MilestoneColumns.Length).Select(((IdealTrial)trial).Milestone).ToArray())]);

    public static ResultColumns Radio { get; } = Around(
        2,
        "run",
        [.. RunSetting.All.Select(setting => (setting.JsonName, (Func<TrialRecord, object?>)(trial => trial.Setting.Series.Radio![setting])))],
        [
            ("seconds", trial => ((RadioTrial)trial).Seconds),
            ("changes", trial => ((RadioTrial)trial).Changes),
            ("transmissions", trial => ((RadioTrial)trial).Transmissions),
            ("torn", trial => ((RadioTrial)trial).Torn),
            ("recoveries", trial => string.Join(' ', ((RadioTrial)trial).Recoveries.Select(fault => $"{FaultKinds.NameOf(fault.Kind)}={RunSetting.Text(fault.Seconds ?? (object)NotRecovered)}"))),
        ]);

    /// <summary>In a CSV file.</summary>
    public IReadOnlyList<string> Names { get; } = [.. Fields.SelectMany(field => field.Name == Milestones ? MilestoneColumns : [field.Name])];

    /// <summary>Our name for a column whose words were respelt, as in <c>Max Boards</c> or <c>max_boards</c>. Any other name stays.</summary>
    public static string Respelt(string heading)
    {
        string joined = string.Concat(heading.Where(letter => letter is not (' ' or '_' or '-' or '.')));
        return Radio.Names.FirstOrDefault(name => name.Any(char.IsUpper) && name.Equals(joined, StringComparison.OrdinalIgnoreCase)) ?? heading;
    }

    /// <summary>Whether either format has a field of this name, in any letter case.</summary>
    public bool Has(string name) => Names.Concat(Fields.Select(field => field.Name)).Contains(name, StringComparer.OrdinalIgnoreCase);

    public static ResultColumns Of(Setting setting) => setting.Series.Radio is null ? Ideal : Radio;

    public static OrderedDictionary<string, object?> ToJson(TrialRecord trial) => new(Of(trial.Setting).Fields.Select(field => KeyValuePair.Create(field.Name, field.Value(trial))));

    // The outcome is last because no cut-off piece of its name is a name: a torn line can never pass for a whole one.
    private static ResultColumns Around(int version, string command, (string, Func<TrialRecord, object?>)[] settings, (string, Func<TrialRecord, object?>)[] figures) => new(
        version,
        command,
        [
            ("version", _ => version),
            ("protocol", trial => trial.Setting.Series.Protocol),
            ("constants", trial => trial.Setting.Series.Constants),
            ("wait", trial => ConstantsLabel.Shortest(trial.Setting.Multipliers.Wait)),
            ("live", trial => ConstantsLabel.Shortest(trial.Setting.Multipliers.Live)),
            ("delay", trial => ConstantsLabel.Shortest(trial.Setting.Multipliers.Delay)),
            ("reset", trial => ConstantsLabel.Shortest(trial.Setting.Multipliers.Reset)),
            ("start", trial => trial.Setting.Series.Start),
            ("engine", trial => trial.Setting.Series.Engine),
            .. settings,
            ("n", trial => trial.Setting.N),
            ("states", trial => trial.Setting.States),
            ("limit", trial => ConstantsLabel.Shortest(trial.Setting.Limit)),
            ("sweep", trial => trial.Place?.Sweep),
            ("job", trial => trial.Place?.Job),
            ("jobs", trial => trial.Place?.Jobs),
            ("shard", trial => trial.Place?.Shard.Index),
            ("shards", trial => trial.Place?.Shard.Count),
            ("trial", trial => trial.Place?.Trial),
            ("seed", trial => trial.Seed),
            ("interactions", trial => trial.Interactions),
            ("resets", trial => trial.Resets),
            .. figures,
            ("stabilized", trial => trial.Reason == StopReason.Stabilized),
            ("outcome", trial => OutcomeNames[trial.Reason]),
        ]);
}

using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Experiments.Results;

/// <summary>One trial's fields by name, from a CSV row or a JSON object, and the checks that make a record of them.</summary>
internal abstract class TrialFields(ResultFile file)
{
    private const int MaxNameLength = 200;
    private const int MaxTextLength = 2000;

    protected ResultFile File => file;

    /// <summary>The text of a field, or null when it is absent, empty, or marked as having no value.</summary>
    public string? Text(string name) => Cell(name) is { } text && !DataFrames.MeansNoValue(text) ? text : null;

    /// <summary>The text of a field as it stands, or null when it is absent or empty.</summary>
    protected abstract string? Cell(string name);

    /// <summary>The row's fields that are not empty, by name.</summary>
    protected abstract IEnumerable<(string Name, string Text)> Cells();

    /// <summary>The number in a field that is not empty, or null when it holds none.</summary>
    protected abstract decimal? Number(string name, string text, bool whole);

    /// <summary>Whether a whole number is shown with fewer digits than it has.</summary>
    protected virtual bool IsRounded(string text) => false;

    /// <summary>Null unless the milestones are in one field, as in JSON Lines and what was made from them.</summary>
    protected virtual IReadOnlyList<string?>? MilestoneList() => Text(ResultColumns.Milestones) is not { } list ? null
        : DataFrames.Entries(list) is var entries && entries.Length == ResultColumns.MilestoneColumns.Length ? entries
        : throw Wrong(ResultColumns.Milestones, "a list of four, such as [120, 354, 5799, null]");

    /// <summary>A row that <c>simulate</c> or <c>run</c> saved.</summary>
    public TrialRecord ToRecord()
    {
        bool isRadio = ReadVersion() == ResultColumns.Radio.Version;
        Series series = new(Name("protocol"), Text("constants") is null ? "" : Name("constants"), Name("start"), Name("engine"), isRadio ? Goals.Stable : OneOf("until", Goals.All));
        string outcome = OneOf("outcome", ResultColumns.OutcomeNames.Values);
        StopReason reason = ResultColumns.OutcomeNames.First(known => known.Value == outcome).Key;
        int jobs = (int)Whole("jobs", 1, Place.MaxJobs);
        int job = (int)Whole("job", 0, jobs - 1);
        Shard shard = Shard.Holding(job, (int)Whole("shards", 1, jobs));
        Whole("shard", shard.Index, shard.Index);
        TrialRecord trial = isRadio
            ? ReadRadioTrial(ReadSetting(series with { Radio = ReadConditions(isRow: true) }, Real("limit", 0, long.MaxValue)), reason, ReadRecoveries())
            : new IdealTrial(ReadSetting(series, Whole("limit", 1, long.MaxValue)), new TrialOutcome(reason, Count("interactions"), Count("resets"), ReadMilestones()));
        if (file.LooksForAdditions && Cells().Any(cell => !ResultColumns.Of(trial.Setting).Has(cell.Name) && !DataFrames.IsRowNumber(cell.Name, cell.Text)))
        {
            file.HasAdditions = true;
        }

        return trial with { Seed = Seed(), Place = new Place(Name("sweep"), job, jobs, (int)Whole("trial", 0, job), shard) };
    }

    /// <summary>Null if it was rounded. A large one that is not all digits has been through a double, as has one just past the largest.</summary>
    protected ulong? Seed()
    {
        string text = Required("seed");
        decimal? seed = Number("seed", text, whole: true);
        bool wasDouble = seed is >= DataFrames.SmallestRounded and <= 2m * ulong.MaxValue && (seed > ulong.MaxValue || text.AsSpan().ContainsAny('e', 'E') || text is [.., '.' or ',', '0']);
        if (!wasDouble && !IsRounded(text))
        {
            return (ulong)Whole("seed", 0, ulong.MaxValue);
        }

        file.RoundedCell ??= $"seed {Spelling.Excerpt(text)}";
        return null;
    }

    protected int ReadVersion() => Whole("version", 1, int.MaxValue) is var version && version <= ResultColumns.Radio.Version
        ? (int)version
        : throw new InputException($"these results have format version {version}, and this swarmrank reads up to version {ResultColumns.Radio.Version}. Use a newer swarmrank.");

    protected Setting ReadSetting(Series series, decimal? limit)
    {
        int n = (int)Whole("n", series.Radio is null ? PopulationProtocol.MinAgents : 1, PopulationProtocol.MaxAgents);
        Multipliers multipliers = new(Multiplier("wait"), Multiplier("live"), Multiplier("delay"), Multiplier("reset"));
        return new Setting(series, n, multipliers, (long)Whole("states", n, long.MaxValue), limit);
    }

    /// <param name="isRow">A row has every setting, so a gap in one is an error and no sign of age.</param>
    protected Conditions ReadConditions(bool isRow) => new(setting =>
        Text(setting.JsonName) is null && (!isRow || setting.Default is "") ? (setting.IsUnknownIfAbsent ? null : setting.Default)
        : setting.Range is { IsWhole: true } ? (double)Count(setting.JsonName)
        : setting.Default is double ? (double)Real(setting.JsonName, 0, long.MaxValue)
        : setting.Default is bool ? OneOf(setting.JsonName, ["true", "false"]) == "true"
        : setting.Choices is { } names ? OneOf(setting.JsonName, names)
        : Name(setting.JsonName, MaxTextLength));

    protected RadioTrial ReadRadioTrial(Setting setting, StopReason reason, FaultRecovery[] recoveries)
    {
        long IfRecorded(string name) => Text(name) is null ? RadioTrial.NotRecorded : Count(name);
        return new RadioTrial(setting, reason, Count("interactions"), Count("resets"), (double)Real("seconds", 0, long.MaxValue), IfRecorded("changes"), IfRecorded("transmissions"), Count("torn"), recoveries);
    }

    protected static FaultKind? KindOf(string? name) => Enum.GetValues<FaultKind>().Where(kind => FaultKinds.NameOf(kind) == name).Select(kind => (FaultKind?)kind).FirstOrDefault();

    protected string Name(string name, int maxLength = MaxNameLength)
    {
        string text = Required(name).Replace('\u00A0', ' ').Trim();
        return text.Length <= maxLength && !text.Any(letter => char.IsControl(letter) || letter >= '\uFFFE')
            ? text
            : throw Wrong(name, $"one line of at most {maxLength} characters");
    }

    protected string OneOf(string name, IEnumerable<string> known)
    {
        string text = Required(name).Trim();
        return known.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? throw Wrong(name, $"one of {string.Join(", ", known)}");
    }

    protected decimal Real(string name, decimal min, decimal max) =>
        Number(name, Required(name), whole: false) is { } value && value >= min && value <= max ? value : throw Wrong(name, max >= int.MaxValue ? $"a number of at least {min}" : $"a number from {min} to {max}");

    private long Count(string name) => (long)Whole(name, 0, long.MaxValue);

    private long?[] ReadMilestones()
    {
        IReadOnlyList<string?>? list = MilestoneList();
        return [.. ResultColumns.MilestoneColumns.Select((name, index) => (list is null ? Text(name) : list.ElementAtOrDefault(index)) is { } text ? (long?)Whole(name, text, 0, long.MaxValue) : null)];
    }

    private FaultRecovery[] ReadRecoveries() =>
    [
        .. (Text("recoveries") ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(entry =>
            entry.Split('=') is [string name, string time] && KindOf(name) is { } kind && (time == ResultColumns.NotRecovered || SpreadsheetNumbers.Real(time) >= 0)
                ? new FaultRecovery(kind, (double?)SpreadsheetNumbers.Real(time))
                : throw Wrong("recoveries", "entries such as reboot=2.5")),
    ];

    private decimal? Multiplier(string name) => Text(name) is null ? null : Real(name, 0, Constants.MaxMultiplier);

    private decimal Whole(string name, decimal min, decimal max) => Whole(name, Required(name), min, max);

    private decimal Whole(string name, string text, decimal min, decimal max)
    {
        if (IsRounded(text))
        {
            file.RoundedCell ??= $"{name} {Spelling.Excerpt(text)}";
        }

        return Number(name, text, whole: true) is { } value && decimal.IsInteger(value) && value >= min && value <= max
            ? decimal.Truncate(value)
            : throw Wrong(name, text, min == max ? $"{min} here" : max >= int.MaxValue ? $"a whole number of at least {min}" : $"a whole number from {min} to {max}");
    }

    private string Required(string name) => Cell(name) ?? throw new InputException($"'{name}' has no value. Fill it in, or delete the trial.");

    private InputException Wrong(string name, string expected) => Wrong(name, Required(name), expected);

    private static InputException Wrong(string name, string text, string expected) => new($"'{name}' must be {expected}, not '{Spelling.Excerpt(text)}'.");
}

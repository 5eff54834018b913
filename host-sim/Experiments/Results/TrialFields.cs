using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Protocol;

namespace SwarmRank.Experiments.Results;

/// <summary>One trial's fields by name, from a CSV row or a JSON object, and the checks that make a record of them.</summary>
internal abstract class TrialFields
{
    private const int MaxNameLength = 200;

    /// <summary>The text of a field, or null when it is absent or empty.</summary>
    public abstract string? Text(string name);

    /// <summary>The number in a field that is not empty, or null when it holds none.</summary>
    protected abstract decimal? Number(string name, string text, bool whole);

    protected virtual ulong? Seed() => (ulong)Whole("seed", 0, ulong.MaxValue);

    /// <summary>A trial of <c>simulate</c>.</summary>
    public TrialRecord ToRecord()
    {
        CheckVersion();
        Series series = new(Name("protocol"), Text("constants") is null ? "" : Name("constants"), Name("start"), Name("engine"), OneOf("until", Goals.All));
        string outcome = OneOf("outcome", ResultFormat.OutcomeNames.Values);
        int jobs = (int)Whole("jobs", 1, Place.MaxJobs);
        int job = (int)Whole("job", 0, jobs - 1);
        int shards = (int)Whole("shards", 1, jobs);
        Shard shard = Shard.Holding(job, shards);
        Whole("shard", shard.Index, shard.Index);
        return new TrialRecord(
            ReadSetting(series, (long)Whole("limit", 1, long.MaxValue)),
            Seed(),
            ReadOutcome(ResultFormat.OutcomeNames.First(known => known.Value == outcome).Key),
            new Place(Name("sweep"), job, jobs, (int)Whole("trial", 0, job), shard));
    }

    protected void CheckVersion()
    {
        decimal version = Whole("version", 1, int.MaxValue);
        if (version != ResultFormat.Version)
        {
            throw new InputException($"these results have format version {version}, and this swarmrank reads version {ResultFormat.Version}. Use a newer swarmrank.");
        }
    }

    protected Setting ReadSetting(Series series, long? limit)
    {
        int n = (int)Whole("n", PopulationProtocol.MinAgents, PopulationProtocol.MaxAgents);
        Multipliers multipliers = new(Multiplier("wait"), Multiplier("live"), Multiplier("delay"), Multiplier("reset"));
        return new Setting(series, n, multipliers, (long)Whole("states", n, long.MaxValue), limit);
    }

    protected TrialOutcome ReadOutcome(StopReason reason) => new(
        reason,
        (long)Whole("interactions", 0, long.MaxValue),
        (long)Whole("resets", 0, long.MaxValue),
        [.. ResultFormat.MilestoneColumns.Select(name => Text(name) is null ? null : (long?)Whole(name, 0, long.MaxValue))]);

    protected string Name(string name)
    {
        string text = Required(name).Replace('\u00A0', ' ').Trim();
        return text.Length <= MaxNameLength && !text.Any(letter => char.IsControl(letter) || letter >= '\uFFFE')
            ? text
            : throw Wrong(name, $"one line of at most {MaxNameLength} characters");
    }

    protected string OneOf(string name, IEnumerable<string> known)
    {
        string text = Required(name);
        return known.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? throw Wrong(name, $"one of {string.Join(", ", known)}");
    }

    protected decimal Real(string name, decimal min, decimal max) =>
        Number(name, Required(name), whole: false) is { } value && value >= min && value <= max ? value : throw Wrong(name, $"a number from {min} to {max}");

    private decimal? Multiplier(string name) => Text(name) is null ? null : Real(name, 0, Constants.MaxMultiplier);

    private decimal Whole(string name, decimal min, decimal max) =>
        Number(name, Required(name), whole: true) is { } value && decimal.IsInteger(value) && value >= min && value <= max
            ? decimal.Truncate(value)
            : throw Wrong(name, min == max ? $"{min} here" : max >= int.MaxValue ? $"a whole number of at least {min}" : $"a whole number from {min} to {max}");

    private string Required(string name) => Text(name) ?? throw new InputException($"'{name}' has no value. Fill it in, or delete the trial.");

    private InputException Wrong(string name, string expected) => new($"'{name}' must be {expected}, not '{Spelling.Excerpt(Required(name))}'.");
}

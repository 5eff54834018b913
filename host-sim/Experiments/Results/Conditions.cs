using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Experiments.Results;

/// <summary>The value of every <see cref="RunSetting"/> for a series of <c>run</c>. One that an old file lacks is null.</summary>
internal sealed class Conditions : IEquatable<Conditions>
{
    private readonly Dictionary<string, object?> _values;
    private readonly string _text;

    public Conditions(Func<RunSetting, object?> valueOf)
    {
        _values = RunSetting.All.ToDictionary(setting => setting.Name, valueOf);
        _text = string.Join('\n', RunSetting.All.Where(setting => !setting.Default.Equals(this[setting]))
            .Select(setting => $"{setting.Key} {(this[setting] is { } value ? RunSetting.Text(value) : "unknown")}"));
    }

    public IEnumerable<RunSetting> Unknown => RunSetting.All.Where(setting => this[setting] is null);

    public object? this[RunSetting setting] => _values[setting.Name];

    public static Conditions Of(RunPlan plan) => new(setting => setting.ValueIn(plan));

    /// <summary>As the indexer, but the jitter that follows from the latency is one value, since nobody chose it.</summary>
    public object? Chosen(RunSetting setting) =>
        setting.Key == "jitter" && this[setting] is double jitter && this[RunSetting.Named("latency")] is double latency && Math.Abs(jitter - (MediumSetting.UsualJitter * latency)) < 1e-3
            ? "usual"
            : this[setting];

    public bool Equals(Conditions? other) => _text == other?._text;

    public override bool Equals(object? obj) => Equals(obj as Conditions);

    public override int GetHashCode() => _text.GetHashCode(StringComparison.Ordinal);

    /// <summary>A line for each setting that is not at its default, so a later setting leaves the digests of earlier sweeps as they are.</summary>
    public override string ToString() => _text;
}

using System.Reflection;
using System.Text.Json;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Scenarios;

/// <summary>One property of <see cref="MediumOptions"/> as users see it. Each is a <see cref="RunSetting"/>.</summary>
/// <param name="Unit">P, MS, US or N.</param>
internal sealed record MediumSetting(string Name, string Unit, double Min, double Max, string Help)
{
    /// <summary>The jitter as a share of the latency, unless it is given.</summary>
    public const double UsualJitter = 0.4;

    public const string Milliseconds = "MS";
    public const string Probability = "P";

    private readonly PropertyInfo _property = typeof(MediumOptions).GetProperty(Name)!;

    public static IReadOnlyList<MediumSetting> All { get; } =
    [
        new(nameof(MediumOptions.Loss), Probability, 0, 1, "The chance that a frame is lost."),
        new(nameof(MediumOptions.Duplicate), Probability, 0, 1, "The chance that a frame arrives twice."),
        new(nameof(MediumOptions.Corrupt), Probability, 0, 1, "The chance that a frame arrives damaged."),
        new(nameof(MediumOptions.Latency), Milliseconds, 0, 2000, "A frame's mean travel time. Default: 5."),
        new(nameof(MediumOptions.Jitter), Milliseconds, 0, 2000, "How far that varies, either way. Default: 40% of the latency."),
        new(nameof(MediumOptions.Burst), Milliseconds, 0, 10_000, "Makes each receiver's losses come in outages of this length."),
        new(nameof(MediumOptions.BroadcastLoss), Probability, 0, 1, "A further chance that a broadcast is lost."),
        new(nameof(MediumOptions.UnicastLoss), Probability, 0, 1, "A further chance that a unicast is lost."),
        new(nameof(MediumOptions.Airtime), "US", 0, 100_000, "One shared channel, which a unicast holds this long. Default: 0, no limit."),
        new(nameof(MediumOptions.SendQueue), "N", 1, MediumOptions.LongestQueue, "A board's frames that can wait for that channel. Default: 32."),
        new(nameof(MediumOptions.ReceiveQueue), "N", 1, MediumOptions.LongestQueue, "Frames that can wait for a board to read them. Default: 256."),
        new(nameof(MediumOptions.Beacon), Milliseconds, 0, 2000, "Boards sleep, and frames wait for a beacon that comes this often."),
        new(nameof(MediumOptions.Awake), Milliseconds, 0, 2000, "With --beacon: how long a board stays awake after it sends. Default: 0."),
    ];

    public string Key => JsonNamingPolicy.KebabCaseLower.ConvertName(Name);

    public bool IsWhole => Unit is not (Probability or Milliseconds);

    /// <summary>In the medium's own type and unit.</summary>
    public object RawIn(MediumOptions medium) => _property.GetValue(medium)!;

    public double ValueIn(MediumOptions medium) => RawIn(medium) is int whole ? whole / (Unit == Milliseconds ? 1e3 : 1) : (double)RawIn(medium);

    public void Set(MediumOptions medium, double value) =>
        _property.SetValue(medium, Unit == Probability ? value : (object)(Unit == Milliseconds ? Micros.FromMilliseconds(value) : (int)value));
}

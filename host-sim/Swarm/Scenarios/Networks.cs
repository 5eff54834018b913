namespace SwarmRank.Swarm.Scenarios;

/// <summary>The sets of <see cref="MediumSetting"/> behind <c>--network</c>, by their keys. docs/run.md gives their sources.</summary>
internal static class Networks
{
    private static readonly OrderedDictionary<string, Dictionary<string, double>> ByName = new()
    {
        ["wifi"] = new() { ["loss"] = 0.01, ["broadcast-loss"] = 0.25, ["receive-queue"] = 6 },
        ["wifi-busy"] = new() { ["loss"] = 0.1, ["burst"] = 100, ["broadcast-loss"] = 0.75, ["latency"] = 30, ["receive-queue"] = 6 },
        ["wifi-sleep"] = new() { ["loss"] = 0.01, ["broadcast-loss"] = 0.25, ["receive-queue"] = 6, ["beacon"] = 307, ["awake"] = 50 },
        ["espnow"] = new() { ["loss"] = 0.01, ["airtime"] = 1450, ["latency"] = 1, ["receive-queue"] = 10 },
    };

    public static IReadOnlyList<string> Names => ByName.Keys;

    public static IReadOnlyDictionary<string, double> SettingsOf(string? name) => name is null ? [] : ByName[name];
}

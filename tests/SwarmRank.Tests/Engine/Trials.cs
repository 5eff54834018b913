using SwarmRank.Core.Protocols;
using SwarmRank.Engine;

namespace SwarmRank.Tests.Engine;

internal static class Trials
{
    /// <param name="multipliers">Wait, live, delay and reset, with commas between.</param>
    public static StableModel Model(int n, string multipliers = "2,4,4,4")
    {
        decimal[] values = [.. multipliers.Split(',').Select(decimal.Parse)];
        return new StableModel(n, new Constants(values[0], values[1], values[2], values[3]));
    }

    public static TrialOutcome Run(TrialSpec spec, EngineKind engine = EngineKind.Fast) => Simulator.Run(spec, engine, TestContext.Current.CancellationToken);

    /// <summary>Trial i has the spec's seed + i.</summary>
    public static TrialOutcome[] Run(TrialSpec spec, int count, EngineKind engine = EngineKind.Fast) =>
        [.. Enumerable.Range(0, count).Select(trial => Run(spec with { Seed = spec.Seed + (ulong)trial }, engine))];
}

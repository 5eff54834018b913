using SwarmRank.Core.Protocols;
using SwarmRank.Protocol;
using SwarmRank.Protocol.Stable;

namespace SwarmRank.Web.Teaching;

/// <summary>What a board's integer means.</summary>
internal static class StateWords
{
    public static string Of(ProtocolModel model, int state) => model.Rules.ActivityOf(state) switch
    {
        Activity.Ranked => $"It holds rank {model.Rules.RankOf(state)}.",
        _ when model is StableModel stable => $"{OfUnranked(stable.Space, state)} Its coin shows {(stable.Space.CoinOf(state) == 1 ? "heads" : "tails")}.",
        Activity.Resetting => "It takes part in a reset.",
        Activity.Electing => "It takes part in electing a leader.",
        _ => "It waits for a rank.",
    };

    private static string OfUnranked(StateSpace space, int state) =>
        state < space.FirstWaiting ? $"It waits for a rank in phase {space.PhaseOf(state)}. Its timer, at {space.AliveOf(state)}, starts a reset if no leader winds it up."
        : state < space.FirstElecting ? $"It leads, and counts down from {space.WaitOf(state)} before it hands out ranks."
        : state < space.FirstLost ? $"It is in the election, with {space.HeadsOf(state)} of {space.K} heads still to see."
        : state < space.FirstDormant ? $"It has lost the election. Its timer, at {space.TimerOf(state)}, starts a reset if no leader turns up."
        : state < space.FirstPropagating ? $"It sleeps after a reset, and counts down from {space.DelayOf(state)}."
        : $"It passes a reset on, and counts down from {space.ResetCountOf(state)}.";
}

using SwarmRank.Core.Protocols;
using SwarmRank.Protocol;
using SwarmRank.Protocol.Stable;

namespace SwarmRank.Verification;

/// <summary>
/// StableRanking with the one slip of the paper's Protocol 5 put back: an agent that has lost the lottery returns before
/// it tests its timer. It wraps the real transition, and exists on the host alone.
/// </summary>
internal sealed class PrintedTimeoutModel(StableModel real) : ProtocolModel(real.Name, new PrintedRules((StableRanking)real.Rules))
{
    public override Constants Constants => real.Constants;

    public override string Format(int state) => real.Format(state);

    public override int Parse(string text) => real.Parse(text);

    private sealed class PrintedRules(StableRanking real) : PopulationProtocol(real.AgentCount)
    {
        public override int StateCount => real.StateCount;

        public override int PowerOnState => real.PowerOnState;

        public override int Fingerprint => ~real.Fingerprint;

        public override Activity ActivityOf(int state) => real.ActivityOf(state);

        /// <summary>A timer that nobody reads may as well stay at 1, which keeps the state set as it is.</summary>
        public override void Interact(ref int u, ref int v)
        {
            int before = u;
            bool resetArrives = real.Space.ResetCountOf(v) > 0;
            real.Interact(ref u, ref v);
            if (real.ActivityOf(before) == Activity.Electing && real.ActivityOf(u) == Activity.Resetting && !resetArrives)
            {
                u = before;
            }
        }
    }
}

using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Protocol;
using SwarmRank.Protocol.Stable;

namespace SwarmRank.Reports.Paper;

/// <param name="MeanPhase">Over the phase agents, and 0 when there are none.</param>
internal readonly record struct RecoveryStep(long Interactions, int Ranked, double MeanPhase);

/// <summary>The paper's Figure 2: one run from a ranking that lacks rank 1, watched at every interaction.</summary>
internal sealed record Recovery(ulong Seed, TrialOutcome Outcome, IReadOnlyList<RecoveryStep> Steps)
{
    public const int N = 256;

    /// <summary>When the swarm noticed the missing rank, and the first agent lost its own.</summary>
    public long? FirstReset => Steps.Where(step => step.Ranked < N - 1).Select(step => (long?)step.Interactions).FirstOrDefault();

    public static Recovery Run(ulong seed, CancellationToken cancellation)
    {
        StableModel model = new(N, Constants.Paper);
        int[] states = model.Start(Starts.MissingRank, new SeededRandom(seed));
        Watcher watcher = new(model, states);
        TrialOutcome outcome = Simulator.Run(new TrialSpec(new ProtocolModel(model.Name, watcher), seed) { States = states }, EngineKind.Plain, cancellation);
        return new Recovery(seed, outcome, watcher.Steps);
    }

    /// <summary>The firmware's transition, with a note of each change in the two plotted quantities.</summary>
    private sealed class Watcher : PopulationProtocol
    {
        private readonly PopulationProtocol _rules;
        private readonly StateSpace _space;
        private long _interactions;
        private int _ranked;
        private int _phaseAgents;
        private int _phaseSum;

        public Watcher(StableModel model, int[] states)
            : base(model.N)
        {
            (_rules, _space) = (model.Rules, model.Space);
            Array.ForEach(states, state => Count(state, +1));
            Steps = [Now];
        }

        public List<RecoveryStep> Steps { get; }

        public override int StateCount => _rules.StateCount;

        public override int PowerOnState => _rules.PowerOnState;

        public override int Fingerprint => _rules.Fingerprint;

        private RecoveryStep Now => new(_interactions, _ranked, _phaseAgents == 0 ? 0 : (double)_phaseSum / _phaseAgents);

        public override Activity ActivityOf(int state) => _rules.ActivityOf(state);

        public override void Interact(ref int u, ref int v)
        {
            (int, int, int) before = (_ranked, _phaseAgents, _phaseSum);
            _interactions++;
            Count(u, -1);
            Count(v, -1);
            _rules.Interact(ref u, ref v);
            Count(u, +1);
            Count(v, +1);
            if (before != (_ranked, _phaseAgents, _phaseSum))
            {
                Steps.Add(Now);
            }
        }

        private void Count(int state, int change)
        {
            if (state < _space.N)
            {
                _ranked += change;
            }
            else if (state < _space.FirstWaiting)
            {
                _phaseAgents += change;
                _phaseSum += change * _space.PhaseOf(state);
            }
        }
    }
}

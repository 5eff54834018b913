using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>One setting of a sweep, ready to run.</summary>
internal sealed record Cell(Setting Setting, ProtocolChoice Choice, TrialSpec Spec, EngineKind Engine)
{
    public TrialOutcome Run(ulong seed, Action<long>? progress, CancellationToken cancellation) =>
        Simulator.Run(Spec with { Seed = seed, Progress = progress }, Engine, cancellation);
}

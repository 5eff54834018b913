using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Results;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>Runs one trial of a plan, on virtual or emulated boards.</summary>
internal delegate TrialResult RunBoards(RunPlan plan, ulong seed, CancellationToken cancellation);

/// <summary>One setting of <c>run</c>.</summary>
/// <param name="On">What the boards run on.</param>
internal sealed record RadioCell(ProtocolChoice Choice, RunPlan Plan, string On, RunBoards RunBoards) : Cell(SettingOf(Choice, Plan, On))
{
    public override bool IsCostlyToStart => On != Swarm.Virtual.VirtualBackend.BackendName;

    public override TrialRecord Run(ulong seed, Action<long>? progress, CancellationToken cancellation) => RadioTrial.Of(Setting, RunBoards(Plan, seed, cancellation));

    private static Setting SettingOf(ProtocolChoice choice, RunPlan plan, string on) => new(
        new Series(plan.Model.Name, ConstantsLabel.Of(choice), plan.StartName, on, Goals.Stable) { Radio = Conditions.Of(plan) },
        plan.N,
        plan.Model.Multipliers,
        plan.Model.Rules.StateCount,
        (decimal)plan.LimitSeconds);
}

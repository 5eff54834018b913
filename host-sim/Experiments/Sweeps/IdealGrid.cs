using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>What to simulate: every combination of protocol and constants, start and size.</summary>
internal sealed record IdealGrid(IReadOnlyList<ProtocolChoice> Choices, IReadOnlyList<string> Starts, IReadOnlyList<int> Sizes)
{
    public EngineKind Engine { get; init; }

    public string Until { get; init; } = Goals.Stable;

    /// <summary>The most interactions of a trial, by n.</summary>
    public Func<int, long> Limit { get; init; } = TrialSpec.DefaultLimit;

    /// <summary>Builds every model, so that a bad combination or size is refused before a seed is drawn or a file touched.</summary>
    public SweepPlan Plan(int trials)
    {
        SweepPlan.CheckSettings((double)Choices.Count * Starts.Count * Sizes.Count);
        return new SweepPlan(from choice in Choices from start in Starts from n in Sizes.Order() select CellFor(choice, start, n), trials);
    }

    private IdealCell CellFor(ProtocolChoice choice, string start, int n)
    {
        ProtocolModel model = choice.Build(n);
        if (!model.IsSelfStabilizing && start != Core.Protocols.Starts.Cold)
        {
            // Such a protocol refuses the start, and should do so now and not in the middle of a sweep.
            model.Start(start, new SeededRandom(0));
        }

        Series series = new(model.Name, ConstantsLabel.Of(choice), start, Engine.ToString().ToLowerInvariant(), Until);
        TrialSpec spec = new(model, Seed: 0) { Start = start, Limit = Limit(n), StopAtLastMilestone = Until == Goals.LastMilestone };
        return new IdealCell(new Setting(series, n, model.Multipliers, model.Rules.StateCount, spec.Limit), this, choice, spec);
    }

    private sealed record IdealCell(Setting Setting, IdealGrid Grid, ProtocolChoice Choice, TrialSpec Spec) : Cell(Setting)
    {
        public override TrialRecord Run(ulong seed, Action<long>? progress, CancellationToken cancellation) =>
            new IdealTrial(Setting, Simulator.Run(Spec with { Seed = seed, Progress = progress }, Grid.Engine, cancellation));

        public override Cell Shrunk(int n) => Grid.CellFor(Choice, Spec.Start, n);
    }
}

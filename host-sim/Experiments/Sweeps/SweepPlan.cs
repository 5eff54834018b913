using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>What to simulate: every combination of protocol and constants, start and size.</summary>
internal sealed record SweepPlan(IReadOnlyList<ProtocolChoice> Choices, IReadOnlyList<string> Starts, IReadOnlyList<int> Sizes, int Trials)
{
    public const int MaxSettings = 10_000;

    public EngineKind Engine { get; init; }

    public string Until { get; init; } = Goals.Stable;

    /// <summary>The most interactions of a trial, by n.</summary>
    public Func<int, long> Limit { get; init; } = TrialSpec.DefaultLimit;

    public Cell CellFor(ProtocolChoice choice, string start, int n)
    {
        ProtocolModel model = choice.Build(n);
        if (!model.IsSelfStabilizing && start != Core.Protocols.Starts.Cold)
        {
            // Such a protocol refuses the start, and should do so now and not in the middle of a sweep.
            model.Start(start, new SeededRandom(0));
        }

        Series series = new(model.Name, ConstantsLabel.Of(choice), start, Engine.ToString().ToLowerInvariant(), Until);
        TrialSpec spec = new(model, Seed: 0) { Start = start, Limit = Limit(n), StopAtLastMilestone = Until == Goals.LastMilestone };
        return new Cell(new Setting(series, n, model.Multipliers, model.Rules.StateCount, spec.Limit), choice, spec, Engine);
    }

    /// <summary>Builds every model, so that a bad combination or size is refused before a seed is drawn or a file touched.</summary>
    public void Check(int shards)
    {
        CheckSettings((double)Choices.Count * Starts.Count * Sizes.Count);
        int settings = Cells().Count;
        if ((long)settings * Trials > Place.MaxJobs)
        {
            throw new InputException($"{settings:N0} settings of {Trials:N0} trials each pass the limit of {Place.MaxJobs:N0} trials in a sweep. Split it: report joins the files.");
        }

        if (shards > settings * Trials)
        {
            throw new InputException($"{shards} shards are more than the sweep's {settings * Trials} trials. Use fewer shards, or more --trials.");
        }
    }

    public IReadOnlyList<Cell> Cells() =>
        [.. (from choice in Choices from start in Starts from n in Sizes.Order() select CellFor(choice, start, n)).DistinctBy(cell => cell.Setting)];

    public static void CheckSettings(double count)
    {
        if (count > MaxSettings)
        {
            throw new InputException($"These lists combine to {count:N0} settings, past the limit of {MaxSettings:N0}. Shorten them.");
        }
    }
}

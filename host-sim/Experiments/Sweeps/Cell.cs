using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>One setting of a sweep, ready to run on whatever gives its trials.</summary>
internal abstract record Cell(Setting Setting)
{
    /// <summary>Its trials share a costly start, and so are best run one after another.</summary>
    public virtual bool IsCostlyToStart => false;

    /// <param name="progress">Told now and then of the interactions so far.</param>
    public abstract TrialRecord Run(ulong seed, Action<long>? progress, CancellationToken cancellation);

    /// <summary>The same at a smaller size, to estimate its time from. Null where that would tell nothing.</summary>
    public virtual Cell? Shrunk(int n) => null;
}

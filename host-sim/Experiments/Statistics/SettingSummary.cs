using SwarmRank.Engine;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Statistics;

/// <summary>A figure, or the least that it can be when trials were stopped at the limit.</summary>
internal readonly record struct Estimate(double Value, bool AtLeast);

/// <summary>
/// The trials of one series at one n. A trial stopped at the limit counts with what it had run, which makes the figures that
/// it touches lower bounds. A failed trial has no time at all, and counts in <see cref="Failures"/>.
/// </summary>
internal sealed class SettingSummary
{
    /// <summary>How many of the shortest times no stopped trial could have undercut.</summary>
    private readonly int _exactTimes;

    public SettingSummary(IReadOnlyList<TrialRecord> trials)
    {
        Trials = trials;
        IEnumerable<TrialRecord> timed = trials.Where(trial => trial.Reason != StopReason.Failed);
        Limited = trials.Count(trial => trial.Reason == StopReason.Limit);
        Failures = new Proportion(trials.Count(trial => trial.Reason == StopReason.Failed), trials.Count);
        Interactions = Sample.OfAny(timed.Select(trial => (double)trial.Interactions));
        MeanResets = trials.Average(trial => (double)trial.Resets);
        Radio = trials[0] is RadioTrial ? new RadioSummary(trials) : null;
        long firstStop = timed.Where(trial => trial.Reason == StopReason.Limit).Select(trial => trial.Interactions).DefaultIfEmpty(long.MaxValue).Min();
        _exactTimes = timed.Count(trial => trial.Reason != StopReason.Limit && trial.Interactions <= firstStop);
    }

    public IReadOnlyList<TrialRecord> Trials { get; }

    public Setting Setting => Trials[0].Setting;

    public int N => Setting.N;

    public double NSquared => (double)N * N;

    public int Limited { get; }

    public Proportion Failures { get; }

    public int Finished => Trials.Count - Limited - Failures.Count;

    /// <summary>Null when every trial failed.</summary>
    public Sample? Interactions { get; }

    /// <summary>Null under the ideal scheduler.</summary>
    public RadioSummary? Radio { get; }

    /// <summary>What makes one protocol faster than another: seconds on a radio, and otherwise interactions.</summary>
    public Sample? Time => Radio?.Seconds ?? Interactions;

    public double MeanResets { get; }

    public Estimate? Mean => Interactions is null ? null : new Estimate(Interactions.Mean, Limited > 0);

    /// <summary>Null when the mean is only a bound, or rests on one trial.</summary>
    public Interval? MeanInterval => Limited > 0 ? null : Interactions?.MeanInterval;

    /// <summary>Whether the mean can go into a fit or a ratio.</summary>
    public bool HasExactMean => Mean is { AtLeast: false, Value: > 0 } && Time!.Mean > 0;

    public Estimate? Quantile(double probability) => Interactions is null
        ? null
        : new Estimate(Interactions.Quantile(probability), Math.Ceiling(probability * (Interactions.Count - 1)) >= _exactTimes);

    /// <summary>The times to a milestone, or null unless every trial that did not fail reached it.</summary>
    public Sample? Milestone(int index)
    {
        IEnumerable<long?> times = Trials.Where(trial => trial.Reason != StopReason.Failed).Select(trial => (trial as IdealTrial)?.Milestone(index));
        return times.Contains(null) ? null : Sample.OfAny(times.Select(time => (double)time!));
    }
}

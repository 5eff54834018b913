using SwarmRank.Experiments.Results;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Experiments.Statistics;

/// <param name="Faults">How many of this kind were injected.</param>
/// <param name="Seconds">Of those that the swarm recovered from. Null if there is none.</param>
internal sealed record RecoverySummary(FaultKind Kind, int Faults, Sample? Seconds)
{
    public int Recovered => Seconds?.Count ?? 0;
}

/// <summary>What trials on a radio tell beyond their interactions.</summary>
internal sealed class RadioSummary
{
    public RadioSummary(IReadOnlyList<TrialRecord> all)
    {
        IEnumerable<RadioTrial> trials = all.Cast<RadioTrial>();
        double? MeanOf(Func<RadioTrial, long> count) => trials.Any(trial => count(trial) == RadioTrial.NotRecorded) ? null : trials.Average(trial => (double)count(trial));
        Seconds = new Sample(trials.Select(trial => trial.Seconds));
        MeanChanges = MeanOf(trial => trial.Changes);
        MeanTransmissions = MeanOf(trial => trial.Transmissions);
        Torn = (double)trials.Sum(trial => (decimal)trial.Torn);
        Recoveries =
        [
            .. from fault in trials.SelectMany(trial => trial.Recoveries)
               group fault.Seconds by fault.Kind into kind
               select new RecoverySummary(kind.Key, kind.Count(), Sample.OfAny(kind.OfType<double>())),
        ];
    }

    public Sample Seconds { get; }

    /// <summary>Null for a file of the first release, as is <see cref="MeanTransmissions"/>.</summary>
    public double? MeanChanges { get; }

    public double? MeanTransmissions { get; }

    public double Torn { get; }

    public IReadOnlyList<RecoverySummary> Recoveries { get; }
}

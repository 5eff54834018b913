using System.Diagnostics;
using SwarmRank.Experiments;

namespace SwarmRank.Verification;

/// <summary>Puts into words how far a search that should visit every configuration has come. A trap ends it sooner.</summary>
internal sealed class SearchProgress(long configurations)
{
    /// <summary>The first levels are nearly empty, and their pace says nothing of the rest.</summary>
    private const double LeastShareToForesee = 0.02;

    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public string Describe(long visited) => Describe(visited, _clock.Elapsed);

    public string Describe(long visited, TimeSpan elapsed)
    {
        double share = (double)visited / configurations;
        string done = $"{Math.Floor(1000.0 * visited / configurations) / 10:0.0}%";
        return share is >= LeastShareToForesee and < 1 ? $"{done}, about {Durations.Describe(elapsed * ((1 - share) / share))} left" : $"{done} of {configurations:N0}";
    }
}

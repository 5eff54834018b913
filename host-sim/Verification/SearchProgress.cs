using System.Diagnostics;
using SwarmRank.Experiments;

namespace SwarmRank.Verification;

/// <summary>Puts into words how far a search that should visit every configuration has come. A trap ends it sooner.</summary>
internal sealed class SearchProgress(long configurations)
{
    /// <summary>The first levels are nearly empty and pay for the memory's first use, so the pace is taken from here on.</summary>
    private const double SettledShare = 0.01;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private (double Share, TimeSpan Elapsed)? _settled;

    public string Describe(long visited) => Describe(visited, _clock.Elapsed);

    public string Describe(long visited, TimeSpan elapsed)
    {
        double share = (double)visited / configurations;
        string done = $"{Math.Floor(1000.0 * visited / configurations) / 10:0.0}%";
        _settled ??= share >= SettledShare ? (share, elapsed) : null;
        return _settled is { } start && share - start.Share >= SettledShare && share < 1
            ? $"{done}, about {Durations.Describe((elapsed - start.Elapsed) * ((1 - share) / (share - start.Share)))} left"
            : $"{done} of {configurations:N0}";
    }
}

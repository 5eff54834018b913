namespace SwarmRank.Verification;

/// <param name="Values">The sum of the new values.</param>
/// <param name="Changes">The sum of the changes to them.</param>
internal readonly record struct SweepTotals(double Values, double Changes, double LargestChange);

/// <summary>
/// What converges last is the chance of one more reset. Once a solver's changes shrink at a steady ratio, all the rest
/// of them are a geometric series, which can be added at once.
/// </summary>
internal sealed class GeometricTail
{
    /// <summary>A few units in a double's last place.</summary>
    public const double RoundingError = 1e-15;

    private const double Steadiness = 0.02;
    private const int SteadySweeps = 3;

    private double _lastChanges;
    private double _lastRatio;
    private double _ratio;
    private int _steady;

    /// <summary>The multiple of this sweep's changes that is still to come, or null while the ratio is not steady.</summary>
    public double? After(SweepTotals sweep)
    {
        double latest = sweep.Changes / _lastChanges;

        // Near the end of a very slow solve, rounding hides how far the ratio is from 1. The one used last then stands.
        double noise = RoundingError * Math.Abs(sweep.Values / sweep.Changes);
        double ratio = noise < Steadiness * Math.Abs(1 - latest) ? latest : _ratio;
        bool steady = ratio is > 0 and < 1 && Math.Abs(latest - _lastRatio) < Steadiness * (1 - ratio) * (1 - ratio) + noise;
        _steady = steady ? _steady + 1 : 0;
        (_lastChanges, _lastRatio) = (sweep.Changes, latest);
        if (_steady < SteadySweeps)
        {
            return null;
        }

        (_ratio, _steady) = (ratio, 0);
        return ratio / (1 - ratio);
    }
}

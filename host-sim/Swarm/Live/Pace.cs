using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Live;

/// <summary>Ties virtual time to the wall clock. Boards that cannot keep up run up no debt.</summary>
/// <param name="speed">Simulated seconds a second.</param>
internal sealed class Pace(double speed)
{
    public const double MinSpeed = 0.01;
    public const double MaxSpeed = 1e6;

    private const double SecondsPerMeasurement = 1;

    private long _target;
    private double _measuredSeconds;
    private long _measuredFrom;

    public double Speed { get; private set; } = speed;

    /// <summary>Null while the boards keep up.</summary>
    public double? ActualSpeed { get; private set; }

    /// <summary>Starts afresh from this virtual time, after anything but steady running.</summary>
    public void Reset(long now, double? speed = null)
    {
        (Speed, ActualSpeed) = (speed ?? Speed, null);
        (_target, _measuredFrom, _measuredSeconds) = (now, now, 0);
    }

    /// <summary>The virtual time to run to, now that this much has passed. An emulator's whole quanta may have gone past it already.</summary>
    public long TargetAfter(TimeSpan passed, long now)
    {
        _measuredSeconds += passed.TotalSeconds;
        if (_measuredSeconds >= SecondsPerMeasurement)
        {
            double actual = Micros.ToSeconds(now - _measuredFrom) / _measuredSeconds;
            ActualSpeed = now < _target && actual < 0.8 * Speed ? actual : null;
            (_measuredFrom, _measuredSeconds) = (now, 0);
        }

        return _target = Math.Min(_target, now) + Micros.FromSeconds(passed.TotalSeconds * Speed);
    }
}

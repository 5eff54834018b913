namespace SwarmRank.Link;

/// <summary>A symptom that counts only once it has kept coming back, and that is forgotten when it stops.</summary>
internal sealed class Suspicion
{
    private readonly int _lasting;
    private readonly int _forgotten;
    private bool _isRaised;
    private int _firstAt;
    private int _lastAt;

    /// <param name="lasting">Milliseconds between the first sign and one that confirms it.</param>
    /// <param name="forgotten">Milliseconds without a sign that end it.</param>
    internal Suspicion(int lasting, int forgotten)
    {
        _lasting = lasting;
        _forgotten = forgotten;
    }

    internal void Raise(int now)
    {
        // Kept near the present, so that a symptom of 25 days does not wrap.
        _firstAt = !_isRaised ? now : now - _firstAt > _lasting ? now - _lasting : _firstAt;
        _lastAt = now;
        _isRaised = true;
    }

    internal void Drop() => _isRaised = false;

    internal bool IsConfirmed(int now)
    {
        _isRaised &= (uint)(now - _lastAt) < _forgotten;
        return _isRaised && _lastAt - _firstAt >= _lasting;
    }
}

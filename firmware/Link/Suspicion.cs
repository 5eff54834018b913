namespace SwarmRank.Link;

/// <summary>A symptom that counts only once it has kept coming back, and that is forgotten when it stops.</summary>
internal sealed class Suspicion
{
    private bool _isRaised;
    private int _firstAt;
    private int _lastAt;

    internal void Raise(int now)
    {
        _firstAt = _isRaised ? _firstAt : now;
        _lastAt = now;
        _isRaised = true;
    }

    internal void Drop() => _isRaised = false;

    /// <param name="lasting">Milliseconds between the first sign and one that confirms it.</param>
    /// <param name="forgotten">Milliseconds without a sign that end it.</param>
    internal bool IsConfirmed(int now, int lasting, int forgotten)
    {
        _isRaised &= (uint)(now - _lastAt) < forgotten;

        // Kept near the present, so that a symptom of 25 days does not wrap.
        _firstAt = (uint)(_lastAt - _firstAt) > lasting ? _lastAt - lasting : _firstAt;
        return _isRaised && _lastAt - _firstAt == lasting;
    }
}

using SwarmRank.Link;

namespace SwarmRank.Watch;

/// <summary>What an onlooker knows of one board, from its hellos.</summary>
internal sealed class Sighting(string name)
{
    /// <summary>The weight of the latest hello in the running mean of loss.</summary>
    private const double Smoothing = 0.2;

    /// <summary>A reboot changes the epoch once. Only two boards with one address change it back.</summary>
    private int? _formerEpoch;
    private int? _epoch;
    private int _lastResetCount;

    public string Name => name;

    public double LastHeard { get; private set; }

    /// <summary>How its set-up differs from the watched swarm's, or null.</summary>
    public string? Difference { get; private set; }

    public int State { get; private set; }

    /// <summary>The size that its state belongs to.</summary>
    public int Size { get; private set; }

    public int HeardBoards { get; private set; }

    /// <summary>Since it was first heard, as are <see cref="Restarts"/>.</summary>
    public long Resets { get; private set; }

    public int Restarts { get; private set; }

    /// <summary>The share of its offers that bring no answer.</summary>
    public double Unanswered { get; private set; }

    /// <summary>What the board itself complains of.</summary>
    public Trouble Trouble { get; private set; }

    /// <summary>When a hello last came from a second board with this address, or null.</summary>
    public double? TwinHeard { get; private set; }

    /// <summary>Since when it has heard the number of boards that it hears now.</summary>
    public double CountingSince { get; private set; }

    /// <summary>Whether a hello comes from the same life as the last.</summary>
    public bool Continues(Frame hello) => _epoch == hello.Epoch;

    public void Update(Frame hello, string? difference, double now)
    {
        LastHeard = now;
        Difference = difference;
        if (difference is not null)
        {
            return;
        }

        Trouble = Hello.TroubleOf(hello);
        double unanswered = Trouble == Trouble.None ? Hello.UnansweredPercent(hello) / 100.0 : Unanswered;
        if (Continues(hello))
        {
            // The count wraps at 256. A hello that was overtaken reads as a step back, and adds nothing.
            int step = Math.Max(0, (int)(sbyte)(Hello.Resets(hello) - _lastResetCount));
            Resets += step;
            _lastResetCount += step;
            Unanswered += Smoothing * (unanswered - Unanswered);
        }
        else
        {
            TwinHeard = hello.Epoch == _formerEpoch ? now : TwinHeard;
            Restarts += _epoch is null || hello.Epoch == _formerEpoch ? 0 : 1;
            _formerEpoch = _epoch;
            _lastResetCount = Hello.Resets(hello);
            Unanswered = unanswered;
        }

        _epoch = hello.Epoch;
        State = hello.State;
        Size = Hello.ExpectedBoards(hello);
        CountingSince = Hello.HeardBoards(hello) == HeardBoards ? CountingSince : now;
        HeardBoards = Hello.HeardBoards(hello);
    }
}

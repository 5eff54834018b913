namespace SwarmRank.Watch;

/// <summary>How many of the boards' hellos reach this host, judged by the gaps between them, and so how long a silence must be to mean anything.</summary>
internal sealed class HelloDelivery
{
    /// <summary>The bounds on <see cref="MissableHellos"/>. The upper one is what 80% loss needs.</summary>
    private const int FewestMissed = 10;
    private const int MostMissed = 72;

    /// <summary>The chance that a healthy board's silence is long enough to call it missing.</summary>
    private const double FalseAlarm = 1e-7;

    /// <summary>Short gaps are the first to end, so early figures flatter. This many imagined losses make up for that.</summary>
    private const double Caution = 4;

    /// <summary>The figures follow about this many of the latest gaps.</summary>
    private const double Memory = 200;

    private const int GapsForAFigure = 20;

    private double _heard;
    private double _sent;

    /// <summary>Null until there is enough to go by.</summary>
    public double? Loss => _heard < GapsForAFigure ? null : 1 - (_heard / _sent);

    public double MissableHellos => _heard == 0 ? MostMissed : Math.Clamp(Math.Log(FalseAlarm) / Math.Log(1 - (_heard / (_sent + Caution))), FewestMissed, MostMissed);

    /// <param name="intervals">The time between two hellos of one board, in hello intervals.</param>
    public void NoteGap(double intervals)
    {
        // Hellos after start-up or news come faster, and a board that was away has lost none.
        if (intervals is >= 0.5 and <= MostMissed)
        {
            _heard += 1 - (_heard / Memory);
            _sent += Math.Round(intervals, MidpointRounding.AwayFromZero) - (_sent / Memory);
        }
    }
}

namespace SwarmRank.Swarm.Live;

internal enum OrderKind
{
    Pause,
    Play,
    Step,
    Speed,

    /// <summary>From the start, with the same seed.</summary>
    Restart,

    /// <summary>From the start, with the next seed.</summary>
    Reseed,
    Corrupt,
    Reboot,
    Unplug,
    Plug,
    Add,
    Split,
    Join,
    Loss,
}

/// <summary>What a visitor asks of a live run.</summary>
/// <param name="Board">Numbered from 1.</param>
/// <param name="Value">The speed or the loss.</param>
internal sealed record Order(OrderKind Action, int? Board = null, double? Value = null);

namespace SwarmRank.Node;

/// <summary>A node's clock and source of chance. Bring your own to run nodes in simulated time, or where the runtime's will not do.</summary>
public abstract class NodePlatform
{
    /// <summary>A steady clock. It may start anywhere, and it wraps.</summary>
    public abstract int Milliseconds { get; }

    /// <summary>31 random bits or more. With a key they must differ after each reboot, or a recording of the last start would pass for new.</summary>
    public abstract int DrawSeed();
}

namespace SwarmRank.Link;

/// <summary>Writes one sender's frames into one buffer.</summary>
internal abstract class FrameWriter
{
    internal readonly byte[] Bytes;

    /// <summary>The sender's size and count, as <see cref="Hello.Census"/> packs them. From version 2, every frame has them.</summary>
    internal int Census;

    protected FrameWriter(int length) => Bytes = new byte[length];

    internal abstract void Write(FrameKind kind, int destination, int ticket, int state, int partnerEpoch);
}

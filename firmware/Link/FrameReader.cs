namespace SwarmRank.Link;

/// <summary>Lets through the sound frames of this swarm, and counts the other datagrams by what is wrong with them.</summary>
internal sealed class FrameReader
{
    /// <summary>The last one that was let through.</summary>
    internal readonly Frame Frame = new();

    internal int Damaged;
    internal int Foreign;

    /// <summary>With a key: frames for this swarm id that lack its tag. A damaged frame looks the same as a forged one.</summary>
    internal int Unauthentic;

    private readonly Agent _agent;
    private readonly SipHash? _key;
    private readonly int _format;
    private readonly int _swarmId;
    private readonly int _fingerprint;

    internal FrameReader(SwarmSettings swarm, Agent agent)
    {
        _agent = agent;
        _key = swarm.Key;
        _format = swarm.Key != null ? Frame.KeyedSignature : swarm.ProtocolFor != null ? Frame.CountedSignature : Frame.Signature;
        _swarmId = swarm.SwarmId;
        _fingerprint = swarm.Fingerprint;
    }

    /// <summary>The state of a board with another size means nothing here, and is replaced by <see cref="Pairing.OtherSize"/>.</summary>
    internal bool Read(byte[] bytes, int length)
    {
        Frame frame = Frame;
        bool isShort = _format == Frame.Signature;
        if (!(isShort ? frame.Decode(bytes, length) : frame.DecodeLong(bytes, length, _key)))
        {
            CountUnreadable(bytes, length);
        }
        else if (frame.Format != _format || frame.SwarmId != _swarmId || frame.Fingerprint != _fingerprint)
        {
            Foreign++;
        }
        else if (frame.Kind < FrameKind.Hello || frame.Kind > FrameKind.Refuse || frame.Source == Frame.Broadcast || frame.Epoch < 0)
        {
            Damaged++;
        }
        else if (!isShort && frame.Size != _agent.Size)
        {
            frame.State = Pairing.OtherSize;
            return true;
        }
        else if (frame.State < 0 || frame.State >= _agent.StateCount)
        {
            Damaged++;
        }
        else
        {
            return true;
        }

        return false;
    }

    private void CountUnreadable(byte[] bytes, int length)
    {
        int swarmId = Frame.SwarmIdOf(bytes, length);
        if (_key != null && swarmId == _swarmId)
        {
            Unauthentic++;
        }
        else if (swarmId >= 0 && (_key != null || (bytes[1] & 0xF) != _format >> 8))
        {
            Foreign++;
        }
        else
        {
            Damaged++;
        }
    }
}

namespace SwarmRank.Link;

/// <summary>Writes frames of version 3 with a key, and of version 2 without.</summary>
internal sealed class LongFrameWriter : FrameWriter
{
    private readonly SipHash? _key;
    private readonly int _version;
    private int _serial;

    internal LongFrameWriter(SwarmSettings swarm, int source, int epoch)
        : base(swarm.FrameLength)
    {
        int signature = swarm.Key == null ? Frame.CountedSignature : Frame.KeyedSignature;
        _key = swarm.Key;
        _version = signature >> 8;
        Words.Put(Bytes, 0, signature | (swarm.SwarmId << 16));
        Words.Put(Bytes, 4, swarm.Fingerprint);
        Words.Put(Bytes, 8, source);
        Words.Put(Bytes, 24, epoch);
    }

    internal override void Write(FrameKind kind, int destination, int ticket, int state, int partnerEpoch)
    {
        byte[] bytes = Bytes;
        bytes[1] = (byte)(_version | ((int)kind << 4));
        Words.Put(bytes, 12, destination);
        Words.Put(bytes, 16, ticket);
        Words.Put(bytes, 20, state);
        Words.Put(bytes, 28, partnerEpoch);
        Words.Put(bytes, 32, Census);
        if (_key == null)
        {
            Words.Put(bytes, 36, Words.ChecksumOf(bytes, 36));
            return;
        }

        Words.Put(bytes, 36, ++_serial);
        ulong tag = _key.Tag(bytes, Frame.TagOffset);
        Words.Put(bytes, Frame.TagOffset, (int)tag);
        Words.Put(bytes, Frame.TagOffset + 4, (int)(tag >> 32));
    }
}

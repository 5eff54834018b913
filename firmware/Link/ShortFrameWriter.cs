using System;
using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>
/// Writes frames of version 1, as <see cref="Frame.Encode"/> would, in a third of the steps. What never
/// changes is written and folded into the checksum once. The rest is straight-line code, since nanoCLR pays for every
/// instruction of a loop or a call.
/// </summary>
internal sealed class ShortFrameWriter : FrameWriter
{
    private readonly int _epoch;

    /// <summary>By kind: the checksum after the first three words.</summary>
    private readonly int[] _openings = new int[(int)FrameKind.Refuse + 1];

    internal ShortFrameWriter(int swarmId, int fingerprint, int source, int epoch)
        : base(Frame.Length)
    {
        byte[] bytes = Bytes;
        _epoch = epoch;
        Frame template = new() { SwarmId = swarmId, Fingerprint = fingerprint, Source = source, Epoch = epoch };
        for (template.Kind = FrameKind.Hello; template.Kind <= FrameKind.Refuse; template.Kind++)
        {
            template.Encode(bytes);
            _openings[(int)template.Kind] = Hash.Fold(Hash.Fold(Hash.Fold(Words.ChecksumSeed, BitConverter.ToInt32(bytes, 0)), fingerprint), source);
        }
    }

    internal override void Write(FrameKind kind, int destination, int ticket, int state, int partnerEpoch)
    {
        int hash = (_openings[(int)kind] ^ destination) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ ticket) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ state) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ (_epoch | (partnerEpoch << 16))) * Hash.Multiplier;
        hash ^= (hash >> 15) & 0x1FFFF;

        byte[] bytes = Bytes;
        bytes[1] = (byte)((Frame.Signature >> 8) | ((int)kind << 4));
        bytes[12] = (byte)destination;
        bytes[13] = (byte)(destination >> 8);
        bytes[14] = (byte)(destination >> 16);
        bytes[15] = (byte)(destination >> 24);
        bytes[16] = (byte)ticket;
        bytes[17] = (byte)(ticket >> 8);
        bytes[18] = (byte)(ticket >> 16);
        bytes[19] = (byte)(ticket >> 24);
        bytes[20] = (byte)state;
        bytes[21] = (byte)(state >> 8);
        bytes[22] = (byte)(state >> 16);
        bytes[23] = (byte)(state >> 24);
        bytes[26] = (byte)partnerEpoch;
        bytes[27] = (byte)(partnerEpoch >> 8);
        bytes[28] = (byte)hash;
        bytes[29] = (byte)(hash >> 8);
        bytes[30] = (byte)(hash >> 16);
        bytes[31] = (byte)(hash >> 24);
    }
}

using System;
using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>The fields of one frame and its wire form: eight little-endian words, laid out in docs/link.md.</summary>
internal sealed class Frame
{
    internal const int Length = 32;
    internal const int Broadcast = 0;
    internal const int MaxSwarmId = 0xFFFF;

    /// <summary>The low 12 bits of the first word: the letter S, then the format's version.</summary>
    internal const int Signature = 'S' | (1 << 8);

    internal int Format = Signature;
    internal FrameKind Kind;
    internal int SwarmId;
    internal int Fingerprint;
    internal int Source;
    internal int Destination;

    /// <summary>Numbers the initiator's offers. A hello has its census here: see <see cref="Hello"/>.</summary>
    internal int Ticket;
    internal int State;

    /// <summary>16 bits that the sender drew at start-up, so that a reboot shows.</summary>
    internal int Epoch;

    /// <summary>The epoch that the sender knows the receiver by. A hello has its health here.</summary>
    internal int PartnerEpoch;

    /// <summary>Lets a broadcast radio skip other boards' frames before it pays for a checksum.</summary>
    internal static int DestinationOf(byte[] bytes) => BitConverter.ToInt32(bytes, 12);

    /// <summary>The plain way, which allocates. A link sends through <see cref="FrameWriter"/>.</summary>
    internal void Encode(byte[] bytes)
    {
        int[] words = new int[Length / 4];
        words[0] = Format | ((int)Kind << 12) | (SwarmId << 16);
        words[1] = Fingerprint;
        words[2] = Source;
        words[3] = Destination;
        words[4] = Ticket;
        words[5] = State;
        words[6] = Epoch | (PartnerEpoch << 16);
        Words.Seal(words, bytes);
    }

    /// <summary>False, with the fields untouched, if the length or the checksum is wrong. <see cref="Words.Open"/>, unrolled for nanoCLR.</summary>
    internal bool Decode(byte[] bytes, int length)
    {
        if (length != Length)
        {
            return false;
        }

        int header = BitConverter.ToInt32(bytes, 0);
        int fingerprint = BitConverter.ToInt32(bytes, 4);
        int source = BitConverter.ToInt32(bytes, 8);
        int destination = BitConverter.ToInt32(bytes, 12);
        int ticket = BitConverter.ToInt32(bytes, 16);
        int state = BitConverter.ToInt32(bytes, 20);
        int epochs = BitConverter.ToInt32(bytes, 24);
        int hash = (Words.ChecksumSeed ^ header) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ fingerprint) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ source) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ destination) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ ticket) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ state) * Hash.Multiplier;
        hash = (hash ^ ((hash >> 15) & 0x1FFFF) ^ epochs) * Hash.Multiplier;
        if ((hash ^ ((hash >> 15) & 0x1FFFF)) != BitConverter.ToInt32(bytes, 28))
        {
            return false;
        }

        Format = header & 0xFFF;
        Kind = (FrameKind)((header >> 12) & 0xF);
        SwarmId = (header >> 16) & 0xFFFF;
        Fingerprint = fingerprint;
        Source = source;
        Destination = destination;
        Ticket = ticket;
        State = state;
        Epoch = epochs & 0xFFFF;
        PartnerEpoch = (epochs >> 16) & 0xFFFF;
        return true;
    }
}

using System;
using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>The fields of one frame, and how they are read from its little-endian words. docs/frames.md lays out the three versions.</summary>
internal sealed class Frame
{
    /// <summary>Version 1: a fixed size and no key.</summary>
    internal const int Length = 32;

    /// <summary>Version 2: a swarm that counts itself, with no key.</summary>
    internal const int CountedLength = 40;

    /// <summary>Version 3: a key.</summary>
    internal const int KeyedLength = 48;
    internal const int TagOffset = KeyedLength - SipHash.TagLength;

    internal const int Broadcast = 0;
    internal const int MaxSwarmId = 0xFFFF;

    /// <summary>The low 12 bits of the first word: the letter S, then the format's version.</summary>
    internal const int Signature = 'S' | (1 << 8);
    internal const int CountedSignature = 'S' | (2 << 8);
    internal const int KeyedSignature = 'S' | (3 << 8);

    internal int Format = Signature;
    internal FrameKind Kind;
    internal int SwarmId;
    internal int Fingerprint;
    internal int Source;
    internal int Destination;

    /// <summary>Numbers the initiator's offers. A hello has its census or its clock here: see <see cref="Hello"/>.</summary>
    internal int Ticket;
    internal int State;

    /// <summary>What the sender drew at start-up, so that a reboot shows: 16 bits in version 1, and otherwise 31.</summary>
    internal int Epoch;

    /// <summary>The epoch that the sender knows the receiver by. A hello has its health here.</summary>
    internal int PartnerEpoch;

    /// <summary>From version 2: the size that the sender's state belongs to, and the boards that it counts, itself included.</summary>
    internal int Size;
    internal int Count;

    /// <summary>In version 3: numbers all the frames of one life of the sender's.</summary>
    internal int Serial;

    /// <summary>Lets a broadcast radio skip other boards' frames before it pays for a checksum.</summary>
    internal static int DestinationOf(byte[] bytes) => BitConverter.ToInt32(bytes, 12);

    /// <summary>The swarm id of a datagram that has the signature and the length of some version, unchecked. Otherwise -1.</summary>
    internal static int SwarmIdOf(byte[] bytes, int length)
    {
        int header = length < Length ? 0 : BitConverter.ToInt32(bytes, 0);
        int format = header & 0xFFF;
        bool fits = format == Signature ? length == Length : format == CountedSignature ? length == CountedLength : format == KeyedSignature && length == KeyedLength;
        return fits ? (header >> 16) & 0xFFFF : -1;
    }

    /// <summary>Version 1 the plain way, which allocates. A link sends through a <see cref="FrameWriter"/>.</summary>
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

    /// <summary>Version 1. False, with the fields untouched, if the length or the checksum is wrong. <see cref="Words.Open"/>, unrolled for nanoCLR.</summary>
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

    /// <summary>Version 3 with a key, and version 2 without. False, with the fields untouched, if the length, the tag or the checksum is wrong.</summary>
    internal bool DecodeLong(byte[] bytes, int length, SipHash? key)
    {
        bool isSound = key == null
            ? length == CountedLength && Words.ChecksumOf(bytes, CountedLength - 4) == BitConverter.ToInt32(bytes, CountedLength - 4)
            : length == KeyedLength && key.Tag(bytes, TagOffset) == BitConverter.ToUInt64(bytes, TagOffset);
        if (!isSound)
        {
            return false;
        }

        int header = BitConverter.ToInt32(bytes, 0);
        int census = BitConverter.ToInt32(bytes, 32);
        Format = header & 0xFFF;
        Kind = (FrameKind)((header >> 12) & 0xF);
        SwarmId = (header >> 16) & 0xFFFF;
        Fingerprint = BitConverter.ToInt32(bytes, 4);
        Source = BitConverter.ToInt32(bytes, 8);
        Destination = BitConverter.ToInt32(bytes, 12);
        Ticket = BitConverter.ToInt32(bytes, 16);
        State = BitConverter.ToInt32(bytes, 20);
        Epoch = BitConverter.ToInt32(bytes, 24);
        PartnerEpoch = BitConverter.ToInt32(bytes, 28);
        Size = census & 0xFFFF;
        Count = (census >> 16) & 0xFFFF;
        Serial = BitConverter.ToInt32(bytes, 36);
        return true;
    }
}

using System;
using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>
/// Little-endian words, the last of which is a checksum. It folds whole words, which costs nanoCLR a quarter of the steps
/// of a bytewise CRC. Damage within one word is always caught, and other damage slips by once in 2^32.
/// </summary>
internal static class Words
{
    /// <summary>Not 0, so that all zeros do not pass.</summary>
    internal const int ChecksumSeed = 0x5257524B;

    internal static void Put(byte[] bytes, int at, int word)
    {
        bytes[at] = (byte)word;
        bytes[at + 1] = (byte)(word >> 8);
        bytes[at + 2] = (byte)(word >> 16);
        bytes[at + 3] = (byte)(word >> 24);
    }

    /// <summary><see cref="Hash.Fold"/> over the first <paramref name="length"/> bytes, without a call for each word.</summary>
    internal static int ChecksumOf(byte[] bytes, int length)
    {
        int hash = ChecksumSeed;
        for (int at = 0; at < length; at += 4)
        {
            hash = (hash ^ BitConverter.ToInt32(bytes, at)) * Hash.Multiplier;
            hash ^= (hash >> 15) & 0x1FFFF;
        }

        return hash;
    }

    /// <summary>Writes all words but the last, then their checksum in its place.</summary>
    internal static void Seal(int[] words, byte[] bytes)
    {
        int last = words.Length - 1;
        for (int index = 0; index < last; index++)
        {
            Put(bytes, index << 2, words[index]);
        }

        Put(bytes, last << 2, ChecksumOf(bytes, last << 2));
    }

    /// <summary>Reads all words but the last, and tells whether the last is their checksum.</summary>
    internal static bool Open(byte[] bytes, int[] words)
    {
        int last = words.Length - 1;
        for (int index = 0; index < last; index++)
        {
            words[index] = BitConverter.ToInt32(bytes, index << 2);
        }

        return ChecksumOf(bytes, last << 2) == BitConverter.ToInt32(bytes, last << 2);
    }
}

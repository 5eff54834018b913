using System;

namespace SwarmRank.Link;

/// <summary>
/// SipHash-2-4 (Aumasson and Bernstein, 2012): a MAC with a 128-bit key and a 64-bit tag. An interpreter pays the same for a
/// 64-bit step as for a 32-bit one, so it needs fewer steps here than the MACs that were made for 32-bit chips.
/// </summary>
internal sealed class SipHash
{
    internal const int KeyLength = 16;
    internal const int TagLength = 8;

    private readonly ulong _k0;
    private readonly ulong _k1;

    internal SipHash(byte[] key)
    {
        _k0 = BitConverter.ToUInt64(key, 0);
        _k1 = BitConverter.ToUInt64(key, 8);
    }

    /// <summary>The tag of the first <paramref name="length"/> bytes.</summary>
    internal ulong Tag(byte[] message, int length)
    {
        ulong v0 = _k0 ^ 0x736F6D6570736575;
        ulong v1 = _k1 ^ 0x646F72616E646F6D;
        ulong v2 = _k0 ^ 0x6C7967656E657261;
        ulong v3 = _k1 ^ 0x7465646279746573;
        int whole = length & ~7;
        ulong last = (ulong)length << 56;
        for (int at = whole; at < length; at++)
        {
            last |= (ulong)message[at] << ((at - whole) << 3);
        }

        // Each pass is two rounds: one pass for each word, and two with no word to finish. A call for a round would cost more than the round.
        for (int at = 0; at <= whole + 16; at += 8)
        {
            ulong word = at < whole ? BitConverter.ToUInt64(message, at) : at == whole ? last : 0;
            if (at == whole + 8)
            {
                v2 ^= 0xFF;
            }

            v3 ^= word;

            v0 += v1;
            v2 += v3;
            v1 = ((v1 << 13) | (v1 >> 51)) ^ v0;
            v3 = ((v3 << 16) | (v3 >> 48)) ^ v2;
            v0 = ((v0 << 32) | (v0 >> 32)) + v3;
            v2 += v1;
            v1 = ((v1 << 17) | (v1 >> 47)) ^ v2;
            v3 = ((v3 << 21) | (v3 >> 43)) ^ v0;

            v0 += v1;
            v2 = ((v2 << 32) | (v2 >> 32)) + v3;
            v1 = ((v1 << 13) | (v1 >> 51)) ^ v0;
            v3 = ((v3 << 16) | (v3 >> 48)) ^ v2;
            v0 = ((v0 << 32) | (v0 >> 32)) + v3;
            v2 += v1;
            v1 = ((v1 << 17) | (v1 >> 47)) ^ v2;
            v3 = ((v3 << 21) | (v3 >> 43)) ^ v0;
            v2 = (v2 << 32) | (v2 >> 32);

            v0 ^= word;
        }

        return v0 ^ v1 ^ v2 ^ v3;
    }
}

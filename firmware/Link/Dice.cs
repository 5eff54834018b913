using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>A 32-bit xorshift generator. nanoFramework's Random ignores its seed, and a run must replay.</summary>
internal sealed class Dice
{
    private int _bits;

    /// <summary>Folding spreads neighbouring seeds apart.</summary>
    internal Dice(int seed) => _bits = Hash.Fold(Hash.Fold(seed, 1), 2);

    /// <summary>Uniform on 0..bound-1, to within bound / 2^31.</summary>
    internal int Below(int bound)
    {
        int bits = _bits == 0 ? 1 : _bits; // Zero is the generator's one fixed point.
        bits ^= bits << 13;
        bits ^= (bits >> 17) & 0x7FFF;
        bits ^= bits << 5;
        _bits = bits;
        return (bits & int.MaxValue) % bound;
    }
}

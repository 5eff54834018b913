using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>A 32-bit xorshift generator. nanoFramework's Random ignores its seed, and a run must replay.</summary>
internal sealed class Dice
{
    private int _bits;

    internal Dice(int seed)
    {
        // Folding spreads neighbouring seeds apart. Zero is the generator's one fixed point.
        _bits = Hash.Fold(Hash.Fold(seed, 1), 2);
        if (_bits == 0)
        {
            _bits = 1;
        }
    }

    /// <summary>Uniform on 0..bound-1, to within bound / 2^31.</summary>
    internal int Below(int bound)
    {
        int bits = _bits;
        bits ^= bits << 13;
        bits ^= (bits >> 17) & 0x7FFF;
        bits ^= bits << 5;
        _bits = bits;
        return (bits & int.MaxValue) % bound;
    }
}

using SwarmRank.Core;
using SwarmRank.Node;

namespace SwarmRank.Tests.Node;

internal sealed class TestClock(ulong seed) : NodePlatform
{
    private readonly SeededRandom _random = new(seed);

    public int Now { get; set; }

    public override int Milliseconds => Now;

    public override int DrawSeed() => (int)_random.NextBits();
}

using SwarmRank.Engine.Stable.Sampling;

namespace SwarmRank.Tests.Engine;

/// <summary>Shows which pairs a source would feed to a rule.</summary>
internal readonly struct PairRecorder(List<(int U, int V)> pairs) : IPairRule
{
    public static List<(int U, int V)> Draw(PairSource source, int count, int population)
    {
        List<(int U, int V)> pairs = [];
        PairRecorder recorder = new(pairs);
        Assert.Equal(count, source.Feed(ref recorder, count, population));
        return pairs;
    }

    public bool TryApply(nuint initiator, nuint responder)
    {
        pairs.Add(((int)initiator, (int)responder));
        return true;
    }
}

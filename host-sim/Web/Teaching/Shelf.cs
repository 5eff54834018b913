namespace SwarmRank.Web.Teaching;

/// <summary>A stretch of ranks that go out together.</summary>
/// <param name="Holders">For each rank from <paramref name="First"/> on, how many boards hold it.</param>
internal sealed record Batch(string Name, int First, bool IsOpen, IReadOnlyList<int> Holders);

/// <summary>A part's ranks, in the order in which the leader hands them out.</summary>
internal sealed record Shelf(int? Side, IReadOnlyList<Batch> Batches)
{
    public static Shelf Of(Part part)
    {
        Batch BatchOf(string name, (int First, int Last) ranks, bool isOpen) =>
            new(name, ranks.First, isOpen, [.. Enumerable.Range(ranks.First, ranks.Last - ranks.First + 1).Select(rank => part.Holders[rank].Count())]);

        return new Shelf(part.Side, part.Space is { } space
            ? [.. Enumerable.Range(1, space.K).Select(phase => BatchOf($"phase {phase}", Part.RanksOf(space, phase), phase == part.Phase)), BatchOf("leader", (1, 1), isOpen: false)]
            : [BatchOf("ranks", (1, part.Size), isOpen: false)]);
    }
}

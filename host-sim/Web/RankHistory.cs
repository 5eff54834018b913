using SwarmRank.Swarm.Views;

namespace SwarmRank.Web;

/// <summary>It holds until the next one.</summary>
/// <param name="Ranks">By board name, for the boards that held one.</param>
internal sealed record RankSample(long Number, double Seconds, long Resets, IReadOnlyDictionary<string, int> Ranks);

/// <summary>The latest changes of rank, kept here so that a page opened late still sees them.</summary>
internal sealed class RankHistory
{
    public const int Capacity = 600;

    private readonly Queue<RankSample> _samples = [];
    private RankSample? _latest;
    private bool _wasStable;

    public void Add(SwarmView view)
    {
        // A larger swarm takes longer, so its samples lie further apart and cover at least two rankings.
        double spacing = Math.Max(0.1, view.N / 100.0);
        if (_latest is not null && view.Seconds - _latest.Seconds < spacing && view.IsStable == _wasStable)
        {
            return;
        }

        _wasStable = view.IsStable;
        Dictionary<string, int> ranks = view.Boards.Where(board => board.Rank > 0).DistinctBy(board => board.Name).ToDictionary(board => board.Name, board => board.Rank);
        if (_latest is not null && _latest.Resets == view.Resets && _latest.Ranks.SequenceEqual(ranks))
        {
            return;
        }

        _latest = new RankSample((_latest?.Number ?? 0) + 1, view.Seconds, view.Resets, ranks);
        _samples.Enqueue(_latest);
        if (_samples.Count > Capacity)
        {
            _samples.Dequeue();
        }
    }

    public IReadOnlyList<RankSample> After(long number) => [.. _samples.Where(sample => sample.Number > number)];
}

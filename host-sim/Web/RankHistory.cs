using SwarmRank.Swarm.Views;

namespace SwarmRank.Web;

/// <param name="Ranks">By board name, for the boards that held one.</param>
internal sealed record RankSample(long Number, double Seconds, long Resets, IReadOnlyDictionary<string, int> Ranks);

/// <summary>The latest stretch of ranks over time, kept here so that a page opened late still sees it.</summary>
internal sealed class RankHistory
{
    public const int Capacity = 600;

    private readonly Queue<RankSample> _samples = [];
    private RankSample? _latest;
    private bool _wasStable;

    public void Add(SwarmView view)
    {
        // A larger swarm takes longer, so its samples lie further apart and the window covers about two rankings.
        double spacing = Math.Max(0.1, view.N / 100.0);
        if (_latest is not null && view.Seconds - _latest.Seconds < spacing && view.IsStable == _wasStable)
        {
            return;
        }

        Dictionary<string, int> ranks = view.Boards.Where(board => board.Rank > 0).DistinctBy(board => board.Name).ToDictionary(board => board.Name, board => board.Rank);
        _latest = new RankSample((_latest?.Number ?? 0) + 1, view.Seconds, view.Resets, ranks);
        _wasStable = view.IsStable;
        _samples.Enqueue(_latest);
        if (_samples.Count > Capacity)
        {
            _samples.Dequeue();
        }
    }

    public IReadOnlyList<RankSample> After(long number) => [.. _samples.Where(sample => sample.Number > number)];
}

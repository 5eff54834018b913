namespace SwarmRank.Boards.Logs;

/// <summary>What one port's log has told so far. Each part is null until it has.</summary>
/// <param name="N">The size that it is set up for, or has counted: 0 while it has none.</param>
/// <param name="Rank">0 for a board that says it has none.</param>
internal sealed record LoggedBoard(string Port, bool Connected = true, string? Id = null, int? Swarm = null, int? N = null, int? Rank = null);

/// <summary>The swarm as its boards' logs describe it.</summary>
internal sealed class LoggedSwarm(IEnumerable<string> ports)
{
    private readonly OrderedDictionary<string, LoggedBoard> _boards = new(ports.Select(port => KeyValuePair.Create(port, new LoggedBoard(port))));

    public IReadOnlyList<LoggedBoard> Boards => _boards.Values;

    /// <summary>The boards hold the ranks 1 to their number, and none says that it belongs to a larger swarm, or to another.</summary>
    public bool IsRanked =>
        Boards.Select(board => board.Rank ?? 0).Order().SequenceEqual(Enumerable.Range(1, Boards.Count))
        && Boards.All(board => (board.N ?? Boards.Count) == Boards.Count)
        && Boards.Select(board => board.Swarm).OfType<int>().Distinct().Count() <= 1;

    public void Enter(PortEvent news)
    {
        LoggedBoard board = _boards[news.Port];
        _boards[news.Port] = news.Line switch
        {
            // Another board may be plugged in there next.
            null => new LoggedBoard(news.Port, news.IsConnected),
            { Introduction: { } hello } => new LoggedBoard(news.Port, true, hello.Id, hello.Swarm, hello.IsAuto ? 0 : hello.N),
            { Size: { } size } => board with { N = size, Rank = null },
            { Rank: { } rank } => board with { Rank = rank },
            { IsCrash: true } => board with { Rank = null },
            _ => board,
        };
    }
}

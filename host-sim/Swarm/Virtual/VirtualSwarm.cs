using SwarmRank.Core;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Virtual;

/// <summary>
/// The firmware's nodes in this process. All wake once a tick, each at a phase of its own, so they take turns in a fixed
/// order and the next event is found in constant time at any size.
/// </summary>
internal sealed class VirtualSwarm : IBoards
{
    private readonly RadioMedium _medium;
    private readonly VirtualBoard[] _boards;
    private readonly (int Phase, VirtualBoard Board)[] _turns;
    private readonly int _tick;
    private long _roundStart;
    private int _nextTurn;

    public VirtualSwarm(SwarmSetup setup, Ledger ledger)
    {
        SeededRandom random = new(setup.Seed);
        _tick = setup.Plan.Tick;
        _medium = new RadioMedium(setup.Plan.Seats, setup.Plan.Medium, random.NextBits());
        _boards = [.. Enumerable.Range(0, setup.Plan.Seats).Select(index => new VirtualBoard(index, setup.Plan, _medium, ledger, random))];
        foreach ((int index, VirtualBoard board) in _boards.Take(setup.Plan.N).Index())
        {
            if (index < setup.States.Count)
            {
                board.StartWith(setup.States[index]);
            }
            else
            {
                board.PowerOn(0);
            }
        }

        // Boards that come later draw apart, so that a run is the same however many seats stay empty.
        SeededRandom latecomers = new(~setup.Seed);
        _turns = [.. _boards.Select((board, index) => (Phase: (index < setup.Plan.N ? random : latecomers).Below(_tick), Board: board)).OrderBy(turn => turn.Phase)];
    }

    public long Now { get; private set; }

    public MediumCounts Frames => _medium.Counts;

    public long Transmissions => _medium.Transmissions;

    public DroppedFrames Dropped => _boards.Aggregate(DroppedFrames.None, (sum, board) => sum.Add(board.Dropped));

    public IReadOnlyList<VirtualBoard> Boards => _boards;

    public void RunUntil(long time)
    {
        for (long wake; (wake = _roundStart + _turns[_nextTurn].Phase) <= time;)
        {
            _turns[_nextTurn].Board.Wake(wake);
            if (++_nextTurn == _turns.Length)
            {
                _nextTurn = 0;
                _roundStart += _tick;
            }
        }

        Now = time;
    }

    public void SetState(int board, int size, int state) => _boards[board].SetState(Now, size, state);

    public void PowerOff(int board) => _boards[board].PowerOff();

    public void PowerOn(int board) => _boards[board].PowerOn(Now);

    public void SetGroup(int board, int group) => _medium.SetGroup(board, group);

    public void SetLoss(double loss) => _medium.Loss = loss;

    public void SetLinkLoss(IReadOnlyList<int> senders, IReadOnlyList<int> receivers, double loss)
    {
        foreach ((int from, int to) in senders.SelectMany(_ => receivers, (from, to) => (from, to)))
        {
            _medium.SetLinkLoss(from, to, loss);
        }
    }

    public void ClearLinkLosses() => _medium.ClearLinkLosses();

    public void SetAddress(int board, int owner)
    {
        _boards[board].Address = owner + 1;
        _medium.SetAddress(board, owner);
    }

    public int LightOf(int board) => _boards[board].Light;

    public void Dispose()
    {
    }
}

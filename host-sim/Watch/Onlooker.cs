using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Watch;

/// <summary>Pictures a swarm from the hellos that it broadcasts. The caller brings datagrams and the time in seconds.</summary>
internal sealed class Onlooker(ProtocolModel model, int swarmId)
{
    /// <summary>Boards beyond n that are kept track of. It bounds memory on a network with strangers.</summary>
    public const int SpareBoards = 64;

    private const int MaxOtherSwarms = 8;

    /// <summary>Less loss of hellos is not worth a notice.</summary>
    private const double NotableLoss = 0.2;

    private readonly HelloDelivery _delivery = new();
    private readonly OrderedDictionary<int, Sighting> _boards = [];
    private readonly SortedSet<int> _otherSwarms = [];
    private readonly Frame _frame = new();
    private readonly int _fingerprint = model.Rules.Fingerprint;
    private long _damaged;
    private long _resetsOfForgotten;

    /// <summary>Seconds of silence. They grow with the loss of broadcasts, which on Wi-Fi can be most of them.</summary>
    public double MissingAfter => _delivery.MissableHellos * Interval;

    private double Interval => LinkTiming.HelloInterval(model.N) / 1000.0;

    /// <param name="nameOf">Names a board, given its link address, when it is first heard.</param>
    public void Hear(byte[] datagram, int length, double now, Func<int, string> nameOf)
    {
        Frame frame = _frame;
        if (!frame.Decode(datagram, length))
        {
            _damaged++;
        }
        else if (frame.SwarmId != swarmId)
        {
            if (_otherSwarms.Count < MaxOtherSwarms)
            {
                _otherSwarms.Add(frame.SwarmId);
            }
        }
        else if (frame.Kind == FrameKind.Hello && (_boards.ContainsKey(frame.Source) || Admit(frame.Source, nameOf, now)))
        {
            Sighting board = _boards[frame.Source];
            if (board.Continues(frame) && !IsSilent(board, now))
            {
                _delivery.NoteGap((now - board.LastHeard) / Interval);
            }

            board.Update(frame, DifferenceOf(frame), now);
        }
    }

    public SwarmView View(double now)
    {
        Sighting[] heard = [.. _boards.Values.Where(board => !IsSilent(board, now) && board.Difference is null)];
        RadioFaults faults = new(model.N, now, MissingAfter);

        // A silent board is shown as missing only while no other has taken its place.
        int vacancies = Math.Max(0, model.N - heard.Length);
        HashSet<Sighting> missing = [.. _boards.Values.Where(board => IsSilent(board, now) && board.Difference is null).OrderByDescending(board => board.LastHeard).Take(vacancies)];
        HashSet<Sighting> extra = [.. heard.Skip(model.N)];
        BoardView[] boards =
        [
            .. _boards.Values.Where(board => !IsSilent(board, now) || missing.Contains(board)).Select(board =>
                missing.Contains(board) ? new BoardView(board.Name) { Standing = Standing.Missing, Note = $"silent for {now - board.LastHeard:F0} s" }
                : board.Difference is not null ? new BoardView(board.Name) { Standing = Standing.Different, Note = board.Difference }
                : BoardView.Of(board.Name, model, board.State) with { Standing = extra.Contains(board) ? Standing.Extra : Standing.Member, Note = NoteOn(board, faults.TroubleOf(board)) }),
            .. Enumerable.Repeat(new BoardView("?") { Standing = now > MissingAfter ? Standing.Missing : Standing.Awaited, Note = "not heard yet" }, vacancies - missing.Count),
        ];

        // An answer needs two frames to get through, and a reset sweeps every board.
        double? loss = heard.Length == 0 ? null : 1 - Math.Sqrt(1 - heard.Average(board => board.Unanswered));
        long resets = _boards.Values.Select(board => board.Resets).Append(_resetsOfForgotten).Max();
        SwarmView view = new(model.N, now, IsStable: false, resets, loss, boards) { Notices = [.. Notices(heard, faults)] };
        return view with { IsStable = heard.Length == model.N && view.DistinctRanks == model.N };
    }

    private bool IsSilent(Sighting board, double now) => now - board.LastHeard > MissingAfter;

    private bool Admit(int address, Func<int, string> nameOf, double now)
    {
        if (_boards.Count == model.N + SpareBoards)
        {
            (int oldest, Sighting sighting) = _boards.MinBy(entry => entry.Value.LastHeard);
            if (!IsSilent(sighting, now))
            {
                return false;
            }

            _resetsOfForgotten = Math.Max(_resetsOfForgotten, sighting.Resets);
            _boards.Remove(oldest);
        }

        string name = nameOf(address);
        _boards.Add(address, new Sighting(_boards.Values.Any(board => board.Name == name) ? $"{name} #{address:x8}" : name));
        return true;
    }

    private string? DifferenceOf(Frame hello) =>
        hello.Format != Frame.Signature ? "has firmware with another frame format"
        : Hello.ExpectedBoards(hello) != model.N ? $"set up for {Hello.ExpectedBoards(hello)} boards"
        : hello.Fingerprint != _fingerprint || (uint)hello.State >= model.Rules.StateCount ? "has another protocol or other constants"
        : null;

    private string? NoteOn(Sighting board, Trouble trouble) =>
        board.HeardBoards != model.N || trouble != Trouble.None ? Complaint.Describe(board.HeardBoards, model.N, trouble, "a board")
        : board.Restarts > 0 ? $"restarts: {board.Restarts}"
        : null;

    private IEnumerable<string> Notices(Sighting[] boards, RadioFaults faults)
    {
        int heard = boards.Length;
        if (heard != model.N)
        {
            yield return $"This host {Complaint.DescribeCount(heard, model.N)}.";
        }

        foreach (string cause in faults.Describe(boards))
        {
            yield return cause;
        }

        if (_delivery.Loss is >= NotableLoss and double lost)
        {
            yield return $"This host misses {100 * lost:F0}% of the broadcasts, so the view lags, and a board counts as missing only after {MissingAfter:F0} s.";
        }

        if (heard == 0 && _boards.Values.Any(board => board.Difference is not null))
        {
            yield return "No board matches. Give watch the -n, --protocol and constants that were flashed.";
        }

        if (_otherSwarms.Count > 0)
        {
            yield return $"Also on this port: --swarm {string.Join(", ", _otherSwarms)}.";
        }

        if (_damaged > 0)
        {
            yield return $"Datagrams that were no frame: {_damaged:N0}.";
        }
    }
}

using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Watch;

/// <summary>Pictures a swarm from the hellos that it broadcasts. The caller brings those with its swarm id, and the time in seconds.</summary>
internal sealed class Onlooker(WatchedSwarm swarm)
{
    /// <summary>Boards beyond n that are kept track of. It bounds memory on a network with strangers.</summary>
    public const int SpareBoards = 64;

    /// <summary>Less loss of hellos is not worth a notice.</summary>
    private const double NotableLoss = 0.2;

    private readonly HelloDelivery _delivery = new();
    private readonly OrderedDictionary<int, Sighting> _boards = [];
    private long _resetsOfForgotten;

    /// <summary>The fixed size, or the one that most boards had at the last view.</summary>
    private int _n = swarm.Signature.FixedSize ?? 0;

    public WatchedSwarm Swarm => swarm;

    /// <summary>Seconds of silence. They grow with the loss of broadcasts, which on Wi-Fi can be most of them.</summary>
    public double MissingAfter => _delivery.MissableHellos * Interval;

    private double Interval => LinkTiming.HelloInterval(_n) / 1000.0;

    private bool IsAuto => swarm.Signature.FixedSize is null;

    /// <param name="nameOf">Names a board, given its link address, when it is first heard.</param>
    public void Hear(Frame hello, double now, Func<int, string> nameOf)
    {
        if (_boards.ContainsKey(hello.Source) || Admit(hello.Source, nameOf, now))
        {
            Sighting board = _boards[hello.Source];
            if (board.Continues(hello) && !IsSilent(board, now))
            {
                _delivery.NoteGap((now - board.LastHeard) / Interval);
            }

            board.Update(hello, DifferenceOf(hello), now);
        }
    }

    public int CountHeard(double now) => Heard(now).Count();

    public SwarmView View(double now)
    {
        _n = swarm.Signature.FixedSize ?? CommonSize(now);
        Sighting[] heard = [.. Heard(now)];
        RadioFaults faults = new(_n, now, MissingAfter);

        // A silent board is shown as missing only while no other has taken its place.
        int vacancies = Math.Max(0, _n - heard.Length);
        HashSet<Sighting> missing = [.. _boards.Values.Where(board => IsSilent(board, now) && board.Difference is null).OrderByDescending(board => board.LastHeard).Take(vacancies)];
        HashSet<Sighting> extra = [.. heard.Where(board => board.Size == _n).Skip(_n)];
        BoardView[] boards =
        [
            .. _boards.Values.Where(board => !IsSilent(board, now) || missing.Contains(board)).Select(board =>
                missing.Contains(board) ? new BoardView(board.Name) { Standing = Standing.Missing, Note = $"silent for {now - board.LastHeard:F0} s" }
                : board.Difference is not null ? new BoardView(board.Name) { Standing = Standing.Different, Note = board.Difference }
                : BoardView.Of(board.Name, swarm.ModelFor(board.Size), board.State) with
                {
                    Size = board.Size,
                    Standing = extra.Contains(board) ? Standing.Extra : Standing.Member,
                    Note = NoteOn(board, faults.TroubleOf(board)),
                }),
            .. Enumerable.Repeat(new BoardView("?") { Standing = now > MissingAfter ? Standing.Missing : Standing.Awaited, Note = "not heard yet" }, vacancies - missing.Count),
        ];

        // An answer needs two frames to get through, and a reset sweeps every board.
        double? loss = heard.Length == 0 ? null : 1 - Math.Sqrt(1 - heard.Average(board => board.Unanswered));
        long resets = _boards.Values.Select(board => board.Resets).Append(_resetsOfForgotten).Max();
        SwarmView view = new(_n, now, IsStable: false, resets, loss, boards) { IsAuto = IsAuto, Notices = [.. Notices(heard, faults)] };
        return view with { IsStable = heard.Length == _n && view.DistinctRanks == _n && _n > 0 && heard.All(board => board.Size == _n) };
    }

    private IEnumerable<Sighting> Heard(double now) => _boards.Values.Where(board => !IsSilent(board, now) && board.Difference is null);

    /// <summary>A board that the others no longer count is gone, however many of its hellos this host could have missed.</summary>
    private bool IsSilent(Sighting board, double now) =>
        now - board.LastHeard > MissingAfter || (IsAuto && board.Size > _n && now - board.LastHeard > Census.ShrinkHold / 1000.0);

    /// <summary>Among the boards that have spoken lately. Until they have a size, it is their number.</summary>
    private int CommonSize(double now)
    {
        Sighting[] recent = [.. _boards.Values.Where(board => board.Difference is null && now - board.LastHeard < LinkTiming.Absence(_n) / 1000.0)];
        return recent.Length == 0 ? _n
            : recent.Where(board => board.Size > 0).CountBy(board => board.Size).OrderBy(votes => (votes.Value, votes.Key)).Select(votes => votes.Key).LastOrDefault(recent.Length);
    }

    private bool Admit(int address, Func<int, string> nameOf, double now)
    {
        if (_boards.Count == (swarm.Signature.FixedSize ?? RunPlan.MaxBoards) + SpareBoards)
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

    private string? DifferenceOf(Frame hello)
    {
        (SwarmSignature ours, SwarmSignature theirs, int size) = (swarm.Signature, SwarmSignature.Of(hello), Hello.ExpectedBoards(hello));
        return theirs.FixedSize != ours.FixedSize ? (theirs.FixedSize is null ? "counts its swarm itself" : $"set up for {size} boards")
            : theirs.Format != ours.Format ? "has firmware with another frame format"
            : size > RunPlan.MaxBoards ? $"counts more than {RunPlan.MaxBoards} boards"
            : theirs.Fingerprint != ours.Fingerprint || (uint)hello.State >= swarm.ModelFor(size).Rules.StateCount ? "has another protocol or other constants"
            : null;
    }

    private string? NoteOn(Sighting board, Trouble trouble) =>
        IsAuto && (board.Size != _n || trouble != Trouble.None) ? Complaint.DescribeCounted(board.HeardBoards, trouble, "a board", maxBoards: 0)
        : !IsAuto && (board.HeardBoards != _n || trouble != Trouble.None) ? Complaint.Describe(board.HeardBoards, _n, trouble, "a board")
        : board.Restarts > 0 ? $"restarts: {board.Restarts}"
        : null;

    private IEnumerable<string> Notices(Sighting[] boards, RadioFaults faults)
    {
        int heard = boards.Length;
        if (heard != _n)
        {
            yield return IsAuto ? $"This host hears {heard} of the boards, and the swarm has a size of {_n}." : $"This host {Complaint.DescribeCount(heard, _n)}.";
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
            yield return "No board matches. Leave out -n, or give watch the -n, --protocol and constants that were flashed.";
        }
    }
}

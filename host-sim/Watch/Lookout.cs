using SwarmRank.Link;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Watch;

/// <summary>One swarm that is on the air, as <c>watch --json</c> lists it.</summary>
/// <param name="Protocol">Null if it was not recognized.</param>
internal sealed record FoundSwarm(int Swarm, int Boards, bool Auto, string? Protocol, bool Followed);

/// <summary>Sorts the datagrams on a port by swarm, and shows the one that the user named, or else the largest. The caller brings the time in seconds.</summary>
internal sealed class Lookout
{
    /// <summary>Bounds memory on a network with strangers.</summary>
    private const int MostSwarms = 16;

    private readonly WatchTarget _target;
    private readonly KeyCheck _keys;
    private readonly OrderedDictionary<SwarmSignature, Onlooker> _swarms = [];
    private readonly Frame _frame = new();
    private bool _hasHeardTooLarge;

    public Lookout(WatchTarget target)
    {
        _target = target;
        _keys = new KeyCheck(target.Key?.CreateMac());
        if (target.Nodes is { } nodes)
        {
            Followed = new Onlooker(WatchedSwarm.Of(nodes));
            _swarms.Add(Followed.Swarm.Signature, Followed);
        }
    }

    public Onlooker? Followed { get; private set; }

    public long RejectedFrames => _keys.Rejected;

    /// <param name="nameOf">Names a board, given its link address, when it is first heard.</param>
    public void Hear(byte[] datagram, int length, double now, Func<int, string> nameOf)
    {
        if (!_keys.Read(datagram, length, _frame) || _frame.Kind != FrameKind.Hello)
        {
            return;
        }

        Discover(SwarmSignature.Of(_frame), now);
        foreach (Onlooker swarm in _swarms.Values.Where(swarm => swarm.Swarm.Signature.SwarmId == _frame.SwarmId))
        {
            swarm.Hear(_frame, now, nameOf);
        }
    }

    public SwarmView View(double now)
    {
        if (_target.Nodes is null && _swarms.Values.Where(IsWanted).MaxBy(swarm => swarm.CountHeard(now)) is { } largest && largest.CountHeard(now) > (Followed?.CountHeard(now) ?? 0))
        {
            Followed = largest;
        }

        SwarmView view = Followed?.View(now) ?? new SwarmView(0, now, IsStable: false, Resets: 0, Loss: null, []);
        return view with { Notices = [.. Introduction(), .. view.Notices, .. OtherSwarms(now), .. _keys.Notices()] };
    }

    public IReadOnlyList<FoundSwarm> Found(double now) =>
    [
        .. from swarm in _swarms.Values
           where swarm.CountHeard(now) > 0
           orderby swarm.Swarm.Signature.SwarmId
           select new FoundSwarm(swarm.Swarm.Signature.SwarmId, swarm.CountHeard(now), swarm.Swarm.Signature.FixedSize is null, swarm.Swarm.Protocol, swarm == Followed),
    ];

    private bool IsWanted(Onlooker swarm) =>
        (_target.SwarmId ?? swarm.Swarm.Signature.SwarmId) == swarm.Swarm.Signature.SwarmId && !(_target.OnlyAuto && swarm.Swarm.Signature.FixedSize is not null);

    private void Discover(SwarmSignature signature, double now)
    {
        _hasHeardTooLarge |= signature.FixedSize > RunPlan.MaxBoards;
        bool isReadable = signature.Format is Frame.Signature or Frame.CountedSignature or Frame.KeyedSignature;
        if (!isReadable || signature.FixedSize is < PopulationProtocol.MinAgents or > RunPlan.MaxBoards || _swarms.ContainsKey(signature))
        {
            return;
        }

        if (_swarms.Count == MostSwarms && _swarms.Values.FirstOrDefault(swarm => swarm != Followed && swarm.CountHeard(now) == 0) is { } gone)
        {
            _swarms.Remove(gone.Swarm.Signature);
        }

        if (_swarms.Count < MostSwarms)
        {
            _swarms.Add(signature, new Onlooker(WatchedSwarm.Recognize(signature, _target.Hints)));
        }
    }

    private IEnumerable<string> Introduction()
    {
        if (Followed is null)
        {
            yield return _hasHeardTooLarge ? $"A swarm here is set up for more boards than the {RunPlan.MaxBoards} that watch can show." : "No swarm to follow has been heard yet.";
        }
        else if (_target.Nodes is null)
        {
            WatchedSwarm swarm = Followed.Swarm;
            yield return $"Swarm {swarm.Signature.SwarmId}, {(swarm.Signature.FixedSize is { } n ? $"set up for {n} boards" : "counting its boards")}, "
                + (swarm.Protocol is null ? "with constants of its own. Only ranks can be read: give watch those constants to see the rest." : $"{swarm.Protocol}.");
        }
    }

    private IEnumerable<string> OtherSwarms(double now)
    {
        FoundSwarm[] others = [.. Found(now).Where(swarm => swarm.Swarm != Followed?.Swarm.Signature.SwarmId)];
        if (others.Length > 0)
        {
            yield return $"Also on this port: --swarm {string.Join(", ", others.Select(swarm => swarm.Swarm).Distinct())}.";
        }
    }
}

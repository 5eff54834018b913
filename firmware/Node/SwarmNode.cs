using System;
using System.Threading;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Node;

/// <summary>
/// One board of a swarm. <see cref="Start"/> it on a thread of its own, or <see cref="Tick"/> it from your loop. Any thread may read
/// its properties, and only a handler reads several as of one moment. It takes its tables when constructed.
/// </summary>
public sealed class SwarmNode
{
    /// <summary>The milliseconds between two of <see cref="Beat"/>.</summary>
    public const int BeatInterval = 50;

    /// <summary>Keeps a fault that comes back at once from filling the air and the log.</summary>
    internal const int RestartPause = 1_000;

    /// <summary>Keeps a flood of datagrams from starving the timers and the beat.</summary>
    private const int MaxFramesPerTick = 64;

    /// <summary>The count of beats stops growing here, which is beyond every hold and keeps it from overflowing.</summary>
    private const int ManyBeats = int.MaxValue / BeatInterval - 1;

    /// <summary>Like the other two parts that a restart replaces, it is set in <see cref="Boot"/>.</summary>
    internal EncounterLink Link = null!;

    private readonly SwarmSettings _swarm;
    private readonly Radio _radio;
    private readonly IStorage? _storage;
    private readonly LinkObserver _observer;
    private readonly NodePlatform _platform;

    /// <summary>One byte more than the longest frame, so that a longer datagram shows as such.</summary>
    private readonly byte[] _incoming = new byte[Frame.KeyedLength + 1];
    private SavedRank _savedRank = null!;
    private Complainer _complainer = null!;
    private Thread? _thread;
    private int _nextBeatAt;
    private int _notedState;
    private int _stateBeats;

    /// <summary>Sets a node up and loads its saved rank. It sends nothing until it is started or ticked.</summary>
    /// <exception cref="ArgumentException">An option is out of range. The message names it.</exception>
    public SwarmNode(Radio radio, NodeOptions options)
    {
        _swarm = options.ToSettings();
        _radio = radio;
        _storage = options.Storage;
        _observer = options.Observer;
        _platform = options.Platform;
        Address = options.Address != 0 ? options.Address : _platform.DrawSeed() | 1;
        radio.Attach(Address, PeerTable.CapacityFor(_swarm.MaxBoards) + 1, _swarm.FrameLength);
        Boot();
    }

    /// <summary><see cref="Rank"/>, <see cref="Size"/> or <see cref="IsSettled"/> has changed.</summary>
    public event NodeHandler? Changed;

    /// <summary>Comes every <see cref="BeatInterval"/> ms, for a light or a button that needs no thread of its own.</summary>
    public event NodeHandler? Beat;

    /// <summary>A <see cref="Problem"/> has come or gone, the storage has failed, frames lack the key, or the node restarts. Rare.</summary>
    public event LogHandler? Logged;

    /// <summary>This board's address on the link. The protocol never sees it.</summary>
    public int Address { get; }

    /// <summary>From 1 to <see cref="Size"/>, or 0 for none. Until <see cref="IsSettled"/> it changes often, and another board may have it too.</summary>
    public int Rank { get; private set; }

    /// <summary>The number of boards. When they count themselves it is 0 at first, and while there are too many.</summary>
    public int Size { get; private set; }

    /// <summary>
    /// This board has heard every other rank from a board of its own, nothing has changed since, and it has no <see cref="Problem"/>.
    /// That is strong evidence and no proof: a fault elsewhere shows here only a second or so later.
    /// </summary>
    public bool IsSettled { get; private set; }

    /// <summary>The swarm is settled, and this board has rank 1. Each part of a split swarm gets a leader of its own.</summary>
    public bool IsLeader => IsSettled && Rank == 1;

    /// <summary>What the protocol is doing on this board.</summary>
    public Activity Activity { get; private set; }

    /// <summary>What is wrong with the radio or the number of boards, in words, or null.</summary>
    public string? Problem => _complainer.Problem;

    /// <summary>
    /// Milliseconds on the leader's clock while <see cref="IsSettled"/>, from 0 to int.MaxValue and then from 0 again. It can step
    /// either way. A swarm with a fixed size and no key has no room for it in its frames, so there each board has its own.
    /// </summary>
    public int Time => (_platform.Milliseconds + Link.Clock.Offset) & int.MaxValue;

    /// <summary>Frames dropped for lack of the key: they had none or another, or were altered or damaged.</summary>
    public int UnauthenticFrames => Link.Reader.Unauthentic;

    /// <summary>Frames dropped that had the key and were not known to be new: replays, duplicates, and a few from each newcomer.</summary>
    public int StaleFrames => Link.Gate == null ? 0 : Link.Gate.Stale;

    /// <summary>Runs the node on a new thread until <see cref="Stop"/>. An exception there, from a handler too, is logged, and the node starts afresh after a second.</summary>
    /// <exception cref="InvalidOperationException">It is running already.</exception>
    public void Start()
    {
        if (_thread != null)
        {
            throw new InvalidOperationException("The node is running already.");
        }

        _thread = new Thread(Run);
        _thread.Start();
    }

    /// <summary>Ends that thread, and waits for it unless a handler is the caller. The properties keep their last values.</summary>
    public void Stop()
    {
        Thread? thread = _thread;
        _thread = null;
        if (thread != null && thread != Thread.CurrentThread)
        {
            thread.Join();
        }
    }

    /// <summary>Does all that is due, without waiting. Call it every 10 ms or so: each answer waits for a tick.</summary>
    /// <returns>The milliseconds until more is due, unless a frame comes first.</returns>
    public int Tick()
    {
        int now = _platform.Milliseconds;
        EncounterLink link = Link;
        int length;
        for (int frames = 0; frames < MaxFramesPerTick && (length = _radio.Receive(_incoming)) >= 0; frames++)
        {
            bool answers = link.Receive(_incoming, length, now);
            if (link.SenderPeer != PeerTable.None)
            {
                _radio.RememberSender(link.SenderPeer);
            }

            if (answers)
            {
                _radio.Send(link.Outgoing.Bytes, link.Outgoing.Peer);
            }

            // Compared here, since a call is dear on nanoCLR.
            if (link.Agent.State != _notedState)
            {
                Note();
            }
        }

        while (link.Poll(now))
        {
            _radio.Send(link.Outgoing.Bytes, link.Outgoing.Peer);
        }

        int late = now - _nextBeatAt;
        if (late >= 0)
        {
            _nextBeatAt = now + BeatInterval - late % BeatInterval;
            DoChores();
        }

        int nextPollAt = link.NextPollAt;
        return (nextPollAt - _nextBeatAt < 0 ? nextPollAt : _nextBeatAt) - now;
    }

    /// <summary>Takes any state but the present one, to show the swarm heal. Call it from a handler, or between ticks.</summary>
    public void Scramble()
    {
        Agent agent = Link.Agent;
        if (agent.StateCount > 1)
        {
            int other = new Dice(_platform.DrawSeed()).Below(agent.StateCount - 1);
            SetState(agent.Size, other < agent.State ? other : other + 1);
        }
    }

    /// <summary>Takes this state of the protocol for this size, to test a fault. Call it from a handler, or between ticks.</summary>
    /// <exception cref="ArgumentException">The swarm cannot have that size, or the protocol has no such state.</exception>
    public void SetState(int size, int state) => Link.SetState(size, state, _platform.Milliseconds);

    private void Boot()
    {
        _nextBeatAt = _platform.Milliseconds;
        _savedRank = new SavedRank(_storage, _swarm);
        Link = new EncounterLink(_swarm, Address, _platform.DrawSeed(), _savedRank.Size, _savedRank.State, _nextBeatAt, _observer);
        _complainer = new Complainer(Link, _swarm);
        _stateBeats = 0;
        Note();
    }

    /// <summary>No watchdog covers managed code, so this loop is the last resort.</summary>
    private void Run()
    {
        Thread own = Thread.CurrentThread;
        bool hasCrashed = false;
        while (_thread == own)
        {
            try
            {
                if (hasCrashed)
                {
                    Boot();
                    hasCrashed = false;
                }

                _radio.Wait(Tick());
            }
            catch (Exception error)
            {
                hasCrashed = true;
                IsSettled = false;
                ReportCrash(error);
                Thread.Sleep(RestartPause);
            }
        }
    }

    private void ReportCrash(Exception error)
    {
        try
        {
            Logged?.Invoke("restarts after " + error.GetType().Name + ": " + error.Message);
            _observer.Crashed();
            Changed?.Invoke(this);
        }
        catch (Exception)
        {
            // The log may be the very thing that failed, or memory may be short. The restart matters more.
        }
    }

    private void DoChores()
    {
        Agent agent = Link.Agent;
        int heard = Link.HeardBoards;
        string? news = _complainer.Beat(heard, agent.Size);
        if (news != null)
        {
            Logged?.Invoke(news);
        }

        _stateBeats += _stateBeats < ManyBeats ? 1 : 0;
        Note();
        if (Rank > 0 && heard == agent.Size && !_savedRank.Offer(agent, _stateBeats * BeatInterval))
        {
            Logged?.Invoke("cannot save its rank");
        }

        Beat?.Invoke(this);
    }

    /// <summary>Brings the properties up to date, once any answer has left.</summary>
    private void Note()
    {
        Agent agent = Link.Agent;
        int rank = Rank;
        bool isResized = agent.Size != Size;
        if (agent.State != _notedState || isResized || _stateBeats == 0)
        {
            _notedState = agent.State;
            _stateBeats = 0;
            rank = agent.Protocol.RankOf(_notedState);
            Activity = agent.Protocol.ActivityOf(_notedState);
        }

        bool isSettled = Link.RollCall.IsComplete && !agent.HasNews && _complainer.Problem == null;
        if (rank != Rank || isResized || isSettled != IsSettled)
        {
            IsSettled = false; // So that no other thread reads a new rank as settled.
            Rank = rank;
            Size = agent.Size;
            IsSettled = isSettled;
            Changed?.Invoke(this);
        }
    }
}

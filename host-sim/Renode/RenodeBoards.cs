using SwarmRank.Demo;
using SwarmRank.Link;
using SwarmRank.Stm32;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Renode;

/// <summary>One trial's emulated boards. It boots them, keeps the ledger, and ends the run if one of them dies.</summary>
internal sealed class RenodeBoards : IBoards
{
    private const long BootSlice = 20_000;

    /// <summary>A board boots in 0.4 s.</summary>
    private const long LongestBoot = 3_000_000;

    private readonly EmulatedSwarm _swarm;
    private readonly Ledger _ledger;
    private readonly Action _release;

    /// <summary>Even a board that is alone says hello, so one that sends nothing for this long is dead.</summary>
    private readonly long _longestSilence;

    /// <summary>By board: the frames that it has sent, and since when. Null while it is off.</summary>
    private readonly (long Frames, long Since)?[] _lastHeard;

    private readonly long _origin;

    private RenodeBoards(EmulatedSwarm swarm, SwarmSetup setup, Ledger ledger, Action release)
    {
        _swarm = swarm;
        _ledger = ledger;
        _release = release;
        _longestSilence = Math.Max(LongestBoot, 3_000L * LinkTiming.HelloInterval(setup.Plan.Seats));
        _lastHeard = [.. Enumerable.Repeat(((long, long)?)(0, 0), setup.Plan.Seats)];

        swarm.Tell("Batteries", setup.Plan.SaveRank);
        foreach ((int board, int state) in setup.States.Index())
        {
            SetState(board, setup.Plan.Model.N, state);
        }

        for (int board = setup.Plan.N; board < setup.Plan.Seats; board++)
        {
            PowerOff(board);
        }

        Boot(setup.Plan.N, hasStarts: setup.States.Count > 0);
        swarm.Tell("OpenAir");
        _origin = swarm.Now;
    }

    public long Now => _swarm.Now - _origin;

    public MediumCounts Frames => _swarm.Frames;

    public long Transmissions => _swarm.Transmissions;

    public DroppedFrames? Dropped => null;

    /// <param name="release">Called when the trial is done with <paramref name="renode"/>.</param>
    public static RenodeBoards Start(RenodeProcess renode, SwarmSetup setup, Ledger ledger, Action release, CancellationToken cancellation) =>
        new(new EmulatedSwarm(renode, setup.Plan.Seats, setup.Plan.Medium, setup.Seed, cancellation), setup, ledger, release);

    public void RunUntil(long time)
    {
        foreach (BoardReport report in _swarm.Advance(time - Now))
        {
            ReportReader.Enter(_ledger, report.Time - _origin, report.Board, report.Bytes);
        }

        CheckHealth();
    }

    public void SetState(int board, int size, int state) => _swarm.Tell("SetSizeAndState", board + 1, size, state);

    public void PowerOff(int board)
    {
        _swarm.Tell("PowerOff", board + 1);
        _lastHeard[board] = null;
    }

    public void PowerOn(int board)
    {
        _swarm.Tell("PowerOn", board + 1);
        _lastHeard[board] = (_swarm.Readings[board].FramesSent, _swarm.Now);
    }

    public void SetGroup(int board, int group) => _swarm.Tell("SetGroup", board + 1, group);

    public void SetLoss(double loss) => _swarm.Tell("Loss", loss);

    public void SetLinkLoss(IReadOnlyList<int> senders, IReadOnlyList<int> receivers, double loss)
    {
        foreach ((int from, int to) in senders.SelectMany(_ => receivers, (from, to) => (from, to)))
        {
            _swarm.Tell("SetLinkLoss", from + 1, to + 1, loss);
        }
    }

    public void ClearLinkLosses() => _swarm.Tell("ClearLinkLosses");

    public void SetAddress(int board, int owner) => _swarm.Tell("SetAddress", board + 1, owner + 1);

    public int LightOf(int board) => _swarm.Readings[board] switch
    {
        { IsGreen: true, IsRed: true } => LightPattern.Yellow,
        { IsGreen: true } => LightPattern.Green,
        { IsRed: true } => LightPattern.Red,
        _ => LightPattern.Off,
    };

    public void Dispose() => _release();

    /// <summary>Each board reports its power-on state. If it was sent a start, that follows, and the first is no part of the run.</summary>
    private void Boot(int boards, bool hasStarts)
    {
        int[] statesReported = [.. Enumerable.Repeat(hasStarts ? 0 : 1, boards)];
        while (Array.FindIndex(statesReported, count => count < 2) is >= 0 and int late)
        {
            if (_swarm.Now >= LongestBoot)
            {
                throw BoardFailure.Of(late, $"has not started its firmware after {Micros.ToSeconds(LongestBoot)} s of virtual time");
            }

            foreach (BoardReport report in _swarm.Advance(BootSlice))
            {
                if (report.Bytes[0] != HostWire.StateSet || ++statesReported[report.Board] > 1)
                {
                    ReportReader.Enter(_ledger, 0, report.Board, report.Bytes);
                }
            }
        }
    }

    private void CheckHealth()
    {
        foreach ((int board, BoardReading reading) in _swarm.Readings.Index())
        {
            if (reading.HasResetItself)
            {
                throw BoardFailure.Of(board, $"crashed and reset itself at {Micros.ToSeconds(Now):F2} s");
            }

            if (_lastHeard[board] is not (long frames, long since))
            {
                continue;
            }

            if (reading.FramesSent != frames)
            {
                _lastHeard[board] = (reading.FramesSent, _swarm.Now);
            }
            else if (_swarm.Now - since > _longestSilence)
            {
                throw BoardFailure.Of(board, $"has been silent since {Micros.ToSeconds(Math.Max(0, since - _origin)):F2} s");
            }
        }
    }
}

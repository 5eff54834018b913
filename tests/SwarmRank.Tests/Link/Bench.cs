extern alias released;

using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm.Medium;
using Released = released::SwarmRank.Link;

namespace SwarmRank.Tests.Link;

/// <summary>
/// Bare links on the medium, with no ledger, which would rightly object to damaged memory. As on a board, a link that throws is
/// started afresh. Some can be those of a4dac96.
/// </summary>
internal sealed class Bench
{
    private const int Tick = 10;
    private const int SwarmId = 1;

    private readonly ProtocolModel _model;
    private readonly PairingKind _pairing;
    private readonly SeededRandom _random;
    private readonly Released.EncounterLink[] _old;
    private readonly byte[] _frame = new byte[Frame.Length];

    /// <param name="oldBoards">How many of the last boards run the released link.</param>
    public Bench(ProtocolModel model, PairingKind pairing, MediumOptions medium, ulong seed, int oldBoards = 0)
    {
        (_model, _pairing, _random) = (model, pairing, new SeededRandom(seed));
        Medium = new RadioMedium(model.N, medium, seed);
        Links = [.. Enumerable.Range(0, model.N - oldBoards).Select(Boot)];
        _old =
        [
            .. Enumerable.Range(Links.Length, oldBoards).Select(board =>
                new Released.EncounterLink(model.Rules, SwarmId, board + 1, (int)_random.NextBits(), model.Rules.PowerOnState, 0, new Released.LinkObserver())),
        ];
    }

    public EncounterLink[] Links { get; }

    public RadioMedium Medium { get; }

    public int Now { get; private set; }

    public int Restarts { get; private set; }

    /// <summary>Told of each broadcast, as an onlooker would be.</summary>
    public Action<byte[]>? Overhear { get; set; }

    public bool IsRanked =>
        Links.Select(link => link.State).Concat(_old.Select(link => link.State)).Select(_model.Rules.RankOf).Order().SequenceEqual(Enumerable.Range(1, _model.N));

    public int DroppedByOldBoards => _old.Sum(link => link.DamagedFrames + link.ForeignFrames);

    public void GiveAddress(int board, int owner)
    {
        Medium.SetAddress(board, owner);
        Links[board] = Boot(owner);
    }

    /// <summary>False if the seconds run out first.</summary>
    public bool RunUntil(Func<bool> isDone, int seconds)
    {
        for (int end = Now + (1000 * seconds); Now < end; Now += Tick)
        {
            for (int board = 0; board < _model.N; board++)
            {
                Wake(board);
            }

            if (Now % 100 == 0 && isDone())
            {
                return true;
            }
        }

        return false;
    }

    public void Run(int seconds) => RunUntil(() => false, seconds);

    private EncounterLink Boot(int board) =>
        new(new SwarmSettings(_model.Rules, SwarmId, _pairing), board + 1, (int)_random.NextBits(), _model.N, _model.Rules.PowerOnState, Now, new LinkObserver());

    private void Wake(int board)
    {
        if (board >= Links.Length)
        {
            Released.EncounterLink old = _old[board - Links.Length];
            Serve(board, old.Receive, old.Poll, old.Outgoing);
            return;
        }

        try
        {
            Serve(board, Links[board].Receive, Links[board].Poll, Links[board].Outgoing.Bytes);
        }
        catch (Exception error) when (error is IndexOutOfRangeException or ArithmeticException)
        {
            Links[board] = Boot(board);
            Restarts++;
        }
    }

    private void Serve(int board, Func<byte[], int, int, bool> receive, Func<int, bool> poll, byte[] outgoing)
    {
        for (int length; (length = Medium.Receive(board, _frame, 1000L * Now)) >= 0;)
        {
            if (receive(_frame, length, Now))
            {
                Send(board, outgoing);
            }
        }

        for (int frames = 0; poll(Now); frames++)
        {
            Assert.True(frames < 100, "The link never stops sending.");
            Send(board, outgoing);
        }
    }

    private void Send(int board, byte[] frame)
    {
        int to = Frame.DestinationOf(frame) - 1;
        if (to == RadioMedium.Everyone)
        {
            Overhear?.Invoke(frame);
        }

        if (to >= RadioMedium.Everyone && to < _model.N)
        {
            Medium.Send(board, to, frame, frame.Length, 1000L * Now);
        }
    }
}

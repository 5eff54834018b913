using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Link;

/// <summary>Changes both agents in every interaction, in a way that shows a skipped, repeated or reordered one.</summary>
internal sealed class Scrambler(int n, int fingerprint = 7) : PopulationProtocol(n)
{
    public override int StateCount => 1_000_003;

    public override int PowerOnState => 0;

    public override int Fingerprint => fingerprint;

    public override void Interact(ref int u, ref int v) => (u, v) = ((3 * u + v + 1) % StateCount, (u + 5 * v + 2) % StateCount);
}

internal sealed class Tally : LinkObserver
{
    public int Responses { get; private set; }

    public int Conclusions { get; private set; }

    public int Abandons { get; private set; }

    public override void Responded(int initiator, int ticket, int u, int v, int newV) => Responses++;

    public override void Concluded(int ticket, int u, int v, int newU) => Conclusions++;

    public override void Abandoned(int ticket) => Abandons++;
}

/// <summary>One link with a clock of its own, whose frames a test carries by hand.</summary>
internal sealed class Station
{
    public const int RoundTrip = 20;

    public Station(int address, int n = 2, int seed = 0, int now = 0, int swarmId = 1, int fingerprint = 7, PairingKind pairing = PairingKind.Uniform)
    {
        (Address, Now) = (address, now);
        Link = new EncounterLink(new SwarmSettings(new Scrambler(n, fingerprint), swarmId, pairing), address, seed, n, state: address, now, Tally);
    }

    public int Address { get; }

    public EncounterLink Link { get; }

    public Tally Tally { get; } = new();

    public int Now { get; set; }

    public static Frame Read(byte[] bytes)
    {
        Frame frame = new();
        Assert.True(frame.Decode(bytes, bytes.Length));
        return frame;
    }

    public static bool IsPing(Frame frame) => frame.Kind == FrameKind.Offer && Prober.IsPing(frame.Ticket);

    /// <summary>Has each hear the others, and get an answer to a ping from each, without an offer being opened.</summary>
    public static void Introduce(params Station[] stations)
    {
        byte[][] hellos = [.. stations.Select(station => station.Next(FrameKind.Hello))];
        foreach (Station station in stations)
        {
            Array.ForEach(hellos, hello => station.Hear(hello));
        }

        // A station offers only once a ping has been answered, so all pings leave before any arrives.
        (Station From, byte[] Ping, int SentAt)[] pings =
            [.. stations.SelectMany(station => stations.Skip(1).Select(_ => (station, station.Next(IsPing), station.Now)))];
        foreach ((Station from, byte[] ping, int sentAt) in pings)
        {
            byte[] echo = stations.Single(station => station.Address == Frame.DestinationOf(ping)).Hear(ping)!;
            from.Link.Receive(echo, echo.Length, sentAt + RoundTrip);
        }
    }

    /// <summary>The reply, if there is one.</summary>
    public byte[]? Hear(byte[] frame) => Link.Receive(frame, frame.Length, Now) ? [.. Link.Outgoing.Bytes] : null;

    /// <summary>What is due now, or else moves the clock to the next timer and returns what that sends.</summary>
    public byte[]? Step()
    {
        if (Link.Poll(Now))
        {
            return [.. Link.Outgoing.Bytes];
        }

        Now = Link.NextPollAt - Now > 0 ? Link.NextPollAt : Now;
        return Link.Poll(Now) ? [.. Link.Outgoing.Bytes] : null;
    }

    /// <summary>Lets time pass until a frame of this kind leaves that is no ping. Others are lost.</summary>
    public byte[] Next(FrameKind kind) => Next(frame => frame.Kind == kind && !IsPing(frame));

    public byte[] Next(Func<Frame, bool> isWanted) => Enumerable.Range(0, 10_000).Select(_ => Step()).OfType<byte[]>().First(frame => isWanted(Read(frame)));
}

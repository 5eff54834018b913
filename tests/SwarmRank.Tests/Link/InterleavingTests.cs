using SwarmRank.Core.Protocols;
using SwarmRank.Link;

namespace SwarmRank.Tests.Link;

/// <summary>
/// A bounded model check. Every frame ever sent stays on the air, and each step either has a board send its next
/// offer or held answer, or delivers any such frame, again if need be. That covers every order of loss, repetition and delay. After each step
/// the air is healed on a copy, and the boards must then hold what the encounters give when applied one by one.
/// </summary>
public class InterleavingTests
{
    [Theory]
    [InlineData("uniform", 2, 10)]
    [InlineData("uniform", 3, 7)]
    [InlineData("thrifty", 2, 10)]
    [InlineData("thrifty", 3, 7)]
    public void EveryOrderOfDeliveryIsAtomic(string pairing, int boards, int depth)
    {
        (int worlds, int mostEncounters, int violations) = Explore(Pairings.Parse(pairing), boards, depth, forgetsAnswers: false);
        TestContext.Current.TestOutputHelper?.WriteLine($"{worlds} worlds, up to {mostEncounters} encounters");

        Assert.Equal(0, violations);
        Assert.True(mostEncounters >= 3, "The search is too shallow to overlap encounters.");
    }

    [Fact]
    public void TheSearchCatchesAResponderThatForgetsItsAnswer() => Assert.NotEqual(0, Explore(PairingKind.Uniform, 2, 3, forgetsAnswers: true).Violations);

    private static (int Worlds, int MostEncounters, int Violations) Explore(PairingKind pairing, int boards, int depth, bool forgetsAnswers)
    {
        List<World> frontier = [World.Begin(pairing, boards, forgetsAnswers)];
        HashSet<string> seen = [];
        (int mostEncounters, int violations) = (0, 0);
        for (int step = 0; step < depth; step++)
        {
            frontier = [.. frontier.SelectMany(world => world.Successors()).Where(world => seen.Add(world.Key))];
            mostEncounters = frontier.Select(world => world.Encounters).Append(mostEncounters).Max();
            violations += frontier.Count(world => !world.HealsToTheSerialResult());
        }

        return (seen.Count, mostEncounters, violations);
    }

    /// <summary>Immutable: a step copies the one station that it touches.</summary>
    private sealed record World(Station[] Stations, byte[][] Air, int[] Serial, bool ForgetsAnswers)
    {
        /// <summary>Enough for a cycle of waiting boards to break, and for each held offer to be answered.</summary>
        private const int HealingRounds = 12;

        public int Encounters => Stations.Sum(station => station.Tally.Responses);

        public string Key => string.Join('|', Stations.Select(Snapshot.Describe).Concat(Air.Select(Convert.ToBase64String).Order()).Append(string.Join(',', Serial)));

        public static World Begin(PairingKind pairing, int boards, bool forgetsAnswers)
        {
            Station[] stations = [.. Enumerable.Range(1, boards).Select(address => new Station(address, boards, now: int.MaxValue - 400, pairing: pairing))];
            Station.Introduce(stations);
            return new World(stations, [], [.. stations.Select(station => station.Link.State)], forgetsAnswers);
        }

        public IEnumerable<World> Successors() => Enumerable.Range(0, Stations.Length).Select(board => Fire(board).World).Concat(Air.Select(frame => Deliver(frame).World));

        public bool HealsToTheSerialResult()
        {
            World world = this;
            for (int round = 0; round < HealingRounds; round++)
            {
                foreach (int board in Enumerable.Range(0, Stations.Length).Where(board => world.HasOpenBusiness(board)))
                {
                    (world, byte[]? frame) = world.Fire(board);
                    while (frame is not null)
                    {
                        (world, frame) = world.Deliver(frame);
                    }
                }
            }

            return world.Stations.Select(station => station.Link.State).SequenceEqual(world.Serial)
                && !world.Stations.Any(station => station.Link.IsOffering)
                && world.Encounters == world.Stations.Sum(station => station.Tally.Conclusions);
        }

        private bool HasOpenBusiness(int board) => Stations[board].Link.IsOffering || Snapshot.Part<Responder>(Stations[board].Link).HeldCount > 0;

        private (World World, byte[]? Sent) Fire(int board) => Act(board, station => station.Next(frame => frame.Kind != FrameKind.Hello && !Station.IsPing(frame)));

        private (World World, byte[]? Sent) Deliver(byte[] frame) => Act(Frame.DestinationOf(frame) - 1, station =>
        {
            if (ForgetsAnswers)
            {
                Array.Fill(Snapshot.Part<PeerTable>(station.Link).LastAnswer, PeerTable.NeverAsked);
            }

            return station.Hear(frame);
        });

        /// <summary>An encounter happens at the moment when its responder accepts.</summary>
        private (World World, byte[]? Sent) Act(int board, Func<Station, byte[]?> action)
        {
            Station station = Snapshot.Copy(Stations[board]);
            byte[]? sent = action(station);
            int[] serial = [.. Serial];
            if (station.Tally.Responses > Stations[board].Tally.Responses)
            {
                new Scrambler(Stations.Length).Interact(ref serial[Frame.DestinationOf(sent!) - 1], ref serial[board]);
            }

            return (With(board, station, sent) with { Serial = serial }, sent);
        }

        private World With(int board, Station station, byte[]? sent) => this with
        {
            Stations = [.. Stations[..board], station, .. Stations[(board + 1)..]],
            Air = sent is null || Air.Any(frame => frame.AsSpan().SequenceEqual(sent)) ? Air : [.. Air, sent],
        };
    }
}

using SwarmRank.Swarm.Medium;

namespace SwarmRank.Tests.Swarm;

public class MediumTests
{
    private const int Everyone = RadioMedium.Everyone;

    private readonly MediumOptions _options = new() { Latency = 1000, Jitter = 0 };

    private RadioMedium Medium => field ??= new RadioMedium(3, _options, seed: 1);

    [Fact]
    public void FramesTakeTurnsOnASharedChannelAndAFullSendQueueDrops()
    {
        (_options.Airtime, _options.SendQueue) = (3000, 2);
        Send(0, 2, 1);
        Send(1, Everyone, 2);
        Send(0, 2, 3);
        Send(0, 2, 4);
        Send(0, 2, 5, now: 3000);

        Assert.Equal([(4000, 1), (6000, 2), (9000, 3), (12_000, 5)], Arrivals(2));
        Assert.Equal((5, 6, 1), (Medium.Transmissions, Medium.Counts.Sent, Medium.Counts.Lost));
    }

    [Fact]
    public void FramesWaitForTheBeaconAndAFullReceiveQueueDropsTheLatest()
    {
        (_options.Beacon, _options.ReceiveQueue) = (100_000, 2);
        foreach (byte label in (byte[])[1, 2, 3, 4])
        {
            Send(0, 1, label, now: 1000 * label);
        }

        Send(0, 1, 5, now: 150_000);

        Assert.Equal([(100_000, 1), (100_000, 2), (200_000, 5)], Arrivals(1));
        Assert.Equal(2, Medium.Counts.Lost);
    }

    [Fact]
    public void ABoardThatHasSentGetsUnicastsAtOnceAndBroadcastsAtTheBeacon()
    {
        (_options.Beacon, _options.Awake) = (100_000, 50_000);
        Send(1, 2, 0, now: 1000);
        Send(0, Everyone, 1, now: 2000);
        Send(0, 1, 2, now: 3000);
        Send(0, 1, 3, now: 60_000);

        Assert.Equal([(4000, 2), (100_000, 3), (100_000, 1)], Arrivals(1));
    }

    [Fact]
    public void ALinksLossHoldsInOneDirectionUntilItIsCleared()
    {
        Medium.SetLinkLoss(0, 1, 1);
        Send(0, Everyone, 1);
        Send(1, 0, 2);
        Medium.ClearLinkLosses();
        Send(0, 1, 3);

        Assert.Equal([[2], [3], [1]], Enumerable.Range(0, 3).Select(board => Arrivals(board).Select(frame => frame.Label)));
    }

    [Fact]
    public void TwoBoardsWithOneAddressBothGetItsFrames()
    {
        Medium.SetAddress(2, owner: 1);
        Send(0, 1, 1);
        Send(0, 2, 2);

        Assert.Equal([[], [1], [1]], Enumerable.Range(0, 3).Select(board => Arrivals(board).Select(frame => frame.Label)));
    }

    [Theory]
    [InlineData(Everyone, 0.2, 0.75, 0.0, 0.8)]
    [InlineData(1, 0.2, 0.75, 0.0, 0.2)]
    [InlineData(1, 0.2, 0.0, 0.5, 0.6)]
    public void LossesOfBroadcastsAndUnicastsComeOnTop(int to, double loss, double broadcastLoss, double unicastLoss, double expected)
    {
        (_options.Loss, _options.BroadcastLoss, _options.UnicastLoss) = (loss, broadcastLoss, unicastLoss);

        Assert.Equal(expected, Fates(to).Count(arrived => !arrived) / 50_000.0, 0.01);
    }

    [Fact]
    public void BurstsKeepTheShareOfLossAndGatherItIntoOutages()
    {
        (_options.Loss, _options.Burst) = (0.2, 20_000);

        string fates = string.Concat(Fates(1).Select(arrived => arrived ? ' ' : 'x'));

        Assert.Equal(0.2, fates.Count('x') / 50_000.0, 0.03);
        Assert.All(fates.Split(' ', StringSplitOptions.RemoveEmptyEntries), outage => Assert.Equal(0, outage.Length % 20));
    }

    private void Send(int from, int to, byte label, long now = 0) => Medium.Send(from, to, [label], 1, now);

    /// <summary>Whether board 1 got each of the frames that were sent a millisecond apart.</summary>
    private bool[] Fates(int to) => [.. Enumerable.Range(0, 50_000).Select(step =>
    {
        Send(0, to, 0, 1000L * step);
        return Medium.Receive(1, new byte[1], 1000L * (step + 1)) >= 0;
    })];

    private List<(int Time, int Label)> Arrivals(int board)
    {
        List<(int, int)> arrivals = [];
        byte[] frame = new byte[1];
        for (int now = 0; now <= 300_000; now += 1000)
        {
            while (Medium.Receive(board, frame, now) >= 0)
            {
                arrivals.Add((now, frame[0]));
            }
        }

        return arrivals;
    }
}

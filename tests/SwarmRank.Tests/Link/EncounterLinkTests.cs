using SwarmRank.Link;

namespace SwarmRank.Tests.Link;

public class EncounterLinkTests
{
    // What Scrambler makes of the states 1 and 2.
    private static readonly (int U, int V) AfterOneEncounter = (6, 13);

    private readonly Station _a = new(1);
    private readonly Station _b = new(2);

    public EncounterLinkTests() => Station.Introduce(_a, _b);

    private (int, int) States => (_a.Link.State, _b.Link.State);

    [Fact]
    public void ARepeatedOfferGetsTheSameAnswerAndAppliesOnce()
    {
        byte[] lostAnswer = _b.Hear(_a.Next(FrameKind.Offer))!;
        byte[] answer = _b.Hear(_a.Next(FrameKind.Offer))!;
        _a.Hear(answer);
        _a.Hear(lostAnswer);

        Assert.Equal(lostAnswer, answer);
        Assert.Equal(AfterOneEncounter, States);
    }

    [Fact]
    public void AnOfferToABusyBoardWaitsUntilThatIsFree()
    {
        Station a = new(1, n: 3), b = new(2, n: 3), c = new(3, n: 3);
        Station[] all = [a, b, c];
        Station.Introduce(all);
        byte[] first = a.Next(FrameKind.Offer);
        Station busy = all[Frame.DestinationOf(first) - 1];
        byte[] second = busy.Next(FrameKind.Offer);
        Station third = all[Frame.DestinationOf(second) - 1];
        Assert.NotSame(a, third);

        Assert.Null(busy.Hear(first));
        Assert.Null(busy.Hear(first));
        busy.Hear(third.Hear(second)!);
        a.Hear(busy.Next(FrameKind.Accept));

        Assert.Equal((1, 1, 1, 1), (a.Tally.Conclusions, busy.Tally.Responses, busy.Tally.Conclusions, third.Tally.Responses));
    }

    [Fact]
    public void BoardsThatWaitForEachOtherRefuseAndARefusalStands()
    {
        byte[] fromA = _a.Next(FrameKind.Offer);
        Assert.Null(_a.Hear(_b.Next(FrameKind.Offer)));
        Assert.Null(_b.Hear(fromA));

        _b.Hear(_a.Next(FrameKind.Refuse));
        Assert.Equal(FrameKind.Accept, Station.Read(_b.Next(frame => frame.Kind != FrameKind.Hello && !Station.IsPing(frame))).Kind);
        Assert.Equal(FrameKind.Accept, Station.Read(_b.Hear(fromA)!).Kind);
        Assert.Equal((0, 1), (_a.Tally.Responses, _b.Tally.Responses));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(int.MaxValue - 2000)]
    [InlineData(-2000)]
    public void ASilentPartnerIsGivenUpAndThenUncountedAcrossAClockWrap(int start)
    {
        Station a = new(1, now: start);
        Station.Introduce(a, new Station(2));
        a.Next(FrameKind.Offer);
        int offeredAt = a.Now;
        while (a.Link.HeardBoards > 1)
        {
            a.Step();
            Assert.InRange(a.Now - offeredAt, a.Link.IsOffering ? 0 : LinkTiming.ShortestPatience, 60_000);
        }

        Assert.Equal((1, 1), (a.Tally.Abandons, a.Link.State));
    }

    [Fact]
    public void APeerThatIsHeardButDeafIsPingedAndNeverOfferedTo()
    {
        Station a = new(1, n: 3), b = new(2, n: 3), deaf = new(3, n: 3);
        Station.Introduce(a, b);
        List<Frame> toDeaf = [];
        while (a.Now < 20_000)
        {
            a.Hear(deaf.Next(FrameKind.Hello));
            byte[] sent = a.Next(frame => frame.Kind == FrameKind.Offer);
            if (Frame.DestinationOf(sent) == deaf.Address)
            {
                toDeaf.Add(Station.Read(sent));
            }
            else
            {
                a.Hear(b.Hear(sent)!);
            }
        }

        Assert.NotEmpty(toDeaf);
        Assert.All(toDeaf, frame => Assert.True(Station.IsPing(frame)));
        Assert.Equal((3, Trouble.OneWayLink, deaf.Address, 0), (a.Link.HeardBoards, a.Link.Diagnosis.Trouble, a.Link.Diagnosis.Culprit, a.Tally.Abandons));
    }

    [Fact]
    public void ARebootedResponderDoesNotApplyAnOfferTwice()
    {
        _b.Hear(_a.Next(FrameKind.Offer));
        Station rebooted = new(2, seed: 1);

        _a.Hear(rebooted.Hear(_a.Next(FrameKind.Offer))!);
        Assert.Equal((0, 1), (rebooted.Tally.Responses, _a.Tally.Abandons));

        _a.Hear(rebooted.Hear(_a.Next(Station.IsPing))!);
        _a.Hear(rebooted.Hear(_a.Next(FrameKind.Offer))!);
        Assert.Equal(AfterOneEncounter, (_a.Link.State, rebooted.Link.State));
    }

    [Fact]
    public void AStragglerFromBeforeARebootCannotMakeARepeatLookNew()
    {
        byte[] straggler = _a.Next(FrameKind.Offer);
        Station rebooted = new(1, seed: 1);
        Station.Introduce(rebooted, _b);
        byte[] offer = rebooted.Next(FrameKind.Offer);

        _b.Hear(offer);
        Assert.Null(_b.Hear(straggler));
        rebooted.Hear(_b.Hear(offer)!);

        Assert.Equal(AfterOneEncounter, (rebooted.Link.State, _b.Link.State));
    }

    [Fact]
    public void AStateSetDuringAnOfferStands()
    {
        byte[] answer = _b.Hear(_a.Next(FrameKind.Offer))!;
        _a.Link.SetState(_a.Link.Agent.Size, 99, _a.Now);
        _a.Hear(answer);

        Assert.Equal((99, AfterOneEncounter.V), States);
    }

    [Fact]
    public void ABoardIgnoresItsOwnBroadcastAndOthersOffers()
    {
        Station third = new(3);
        third.Hear(third.Next(FrameKind.Hello));
        Assert.Equal(1, third.Link.HeardBoards);

        Assert.Null(third.Hear(_a.Next(FrameKind.Offer)));
        Assert.Equal((2, 3), (third.Link.HeardBoards, third.Link.State));
    }

    [Fact]
    public void ThePeerTableIsBoundedAndMakesRoomWhenPeersFallSilent()
    {
        Station home = new(1, n: 4);
        for (int wave = 1; wave <= 20; wave++)
        {
            byte[][] hellos = [.. Enumerable.Range(wave * 1000, 30).Select(address => new Station(address, n: 4).Next(FrameKind.Hello))];
            int[] Slots() => [.. hellos.Select(hello => home.Hear(hello) is null ? home.Link.SenderPeer : -2)];
            int[] slots = Slots();

            Assert.Equal(Enumerable.Range(0, PeerTable.CapacityFor(4)), slots.Where(slot => slot != PeerTable.None).Order());
            Assert.Equal(slots, Slots());
            for (int until = home.Now + 3_600_000; home.Link.HeardBoards > 1 && home.Now < until;)
            {
                home.Step();
            }

            Assert.Equal(1, home.Link.HeardBoards);
        }
    }
}

using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Tests.Swarm;

public class LedgerTests
{
    private static readonly ProtocolModel Model = new ProtocolChoice().Build(4);

    // Rank 1 hands out rank 3 and moves on to rank 2. Between the two halves, the four ranks only look complete.
    private static readonly int U = Model.Parse("rank=1"), V = Model.Parse("phase=1,alive=8,coin=1"), NextU = Model.Parse("rank=2"), NextV = Model.Parse("rank=3");

    private readonly Ledger _ledger = new(new RunPlan(Model));

    public LedgerTests()
    {
        foreach ((int board, int state) in new[] { U, V, Model.Parse("rank=2"), Model.Parse("rank=4") }.Index())
        {
            _ledger.StateSet(0, board, Model.N, state);
        }
    }

    [Fact]
    public void RanksAreNotStableWhileAHalfIsDue()
    {
        _ledger.Responded(1, 1, 0, 7, U, V, NextV);

        Assert.Equal([0, 2, 1, 3], Enumerable.Range(0, 4).Select(board => _ledger.StandingOf(board)?.State));
        Assert.Null(_ledger.StableSince);
    }

    [Fact]
    public void AnAbandonedHalfIsTorn()
    {
        _ledger.Responded(1, 1, 0, 7, U, V, NextV);
        _ledger.Abandoned(2, 0);

        Assert.Equal((1, 2), (_ledger.Torn, _ledger.StableSince));
    }

    [Fact]
    public void AConcludedHalfIsNot()
    {
        _ledger.Responded(1, 1, 0, 7, U, V, NextV);
        _ledger.Concluded(2, 0, 7, U, V, NextU);
        _ledger.Abandoned(3, 0);

        Assert.Equal((0, 1, NextU), (_ledger.Torn, _ledger.Interactions, _ledger.StandingOf(0)?.State));
    }

    [Fact]
    public void AWrongTransitionOrALoneHalfIsCaught()
    {
        Assert.Contains("the transition gives rank=3", Assert.Throws<ToolException>(() => _ledger.Responded(1, 1, 0, 7, U, V, V)).Message);
        Assert.Contains("that its partner did not", Assert.Throws<ToolException>(() => _ledger.Concluded(1, 0, 7, U, V, NextU)).Message);

        _ledger.Responded(1, 1, 0, 7, U, V, NextV);
        Assert.Contains("the transition gives rank=2", Assert.Throws<ToolException>(() => _ledger.Concluded(2, 0, 7, U, V, U)).Message);
    }
}

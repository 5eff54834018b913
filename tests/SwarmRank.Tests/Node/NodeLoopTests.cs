using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.Tests.Node;

public class NodeLoopTests
{
    [Fact]
    public void AnExceptionStartsAFreshNodeAfterAPause()
    {
        int polls = 0;
        DeskBoard board = new();
        board.OnReceive = () =>
        {
            if (++polls == 2)
            {
                throw new InvalidOperationException("radio broke");
            }
        };
        TwoTickLoop loop = new();

        loop.Run(new SwarmSettings(board.Model.Rules, board.SwarmId), board);

        Assert.NotSame(loop.Nodes[0], loop.Nodes[1]);
        Assert.Equal(NodeLoop.RestartPause, loop.Slept);
        Assert.Equal(["restarts after InvalidOperationException: radio broke"], board.Log);
    }

    private sealed class TwoTickLoop : NodeLoop
    {
        public List<SwarmNode> Nodes { get; } = [];

        public int Slept { get; private set; }

        protected override bool Idle(SwarmNode node, int milliseconds)
        {
            Nodes.Add(node);
            return Nodes.Count < 2;
        }

        protected override void Sleep(int milliseconds) => Slept += milliseconds;
    }
}

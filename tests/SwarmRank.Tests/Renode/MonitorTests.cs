using SwarmRank.Core;
using SwarmRank.Renode;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Tests.Renode;

/// <summary>The commands that a user types into Renode's monitor.</summary>
[Collection(nameof(RenodeBench))]
public class MonitorTests(RenodeBench bench)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void ValuesOutOfRangeAreRefusedAndChangeNothing()
    {
        EmulatedSwarm swarm = Create();
        swarm.Tell("SetState", 2, 1);
        swarm.Advance(600_000);
        Assert.Equal("2", Answer("swarm Rank 2"));
        int states = RenodeBench.Model.Rules.StateCount;
        (string Command, string Message)[] mistakes =
        [
            ("Loss 7", "Loss is a probability, from 0 to 1, and cannot be 7"),
            ("Latency -1", "from 0 to 2000000, and cannot be -1"),
            ("Latency 0.5", "cannot be 0.5"),
            ("Latency 4294967297", "cannot be 4294967297"),
            ("Advance -4000", "cannot be -4000"),
            ("SetLinkLoss 1 2 1.5", "cannot be 1.5"),
            ("SetLinkLoss 1 4 1", "A board is a whole number from 1 to 3"),
            ("SetGroup 1 -1", "A group is"),
            ("Rank 0", "A board is"),
            ("SetAddress 1 4", "A board is"),
            ("SetState 2 -1", $"from 0 to {states - 1}"),
            ($"SetState 2 {states}", $"from 0 to {states - 1}"),
            ("SetSizeAndState 2 4 0", "A size of this image is a whole number from 3 to 3"),
        ];

        Assert.All(mistakes, mistake => Assert.Contains(mistake.Message, Refusal($"swarm {mistake.Command}")));

        Assert.Contains("cannot be single-stepped", Refusal("mach set \"board1\"; cpu Step"));
        bench.Renode.Execute("mach clear", Cancellation);

        Assert.Equal("0", Answer("swarm Loss"));
        Assert.Equal("5000", Answer("swarm Latency"));
        swarm.Tell("SetState", 2, 2);
        swarm.Advance(20_000);
        Assert.Equal("3", Answer("swarm Rank 2"));
    }

    [Fact]
    public void EachSettingOfTheMediumHasTheRangeThatRunGivesIt()
    {
        EmulatedSwarm swarm = Create();

        Assert.All(MediumSetting.All, setting =>
        {
            double scale = setting.Unit == MediumSetting.Milliseconds ? 1000 : 1;
            (long least, long most) = ((long)(setting.Min * scale), (long)(setting.Max * scale));
            swarm.Tell(setting.Name, least);
            swarm.Tell(setting.Name, most);
            Assert.Contains($"from {least} to {most}", Refusal($"swarm {setting.Name} {least - 1}"));
            Assert.Contains($"from {least} to {most}", Refusal($"swarm {setting.Name} {most + 1}"));
            Assert.Equal($"{most}", Answer($"swarm {setting.Name}"));
        });
    }

    [Fact]
    public void AStartedEmulationRanksItselfAndTakesCommandsAsItRuns()
    {
        Create().Tell("OpenAir");

        bench.Renode.Execute("start", Cancellation);
        try
        {
            bench.Renode.Execute("swarm PowerOff 1", Cancellation);
            bench.Renode.Execute("swarm PowerOn 1", Cancellation);

            Assert.True(SpinWait.SpinUntil(() => Answer("swarm IsRanked") == "True", TimeSpan.FromMinutes(5)));
        }
        finally
        {
            bench.Renode.Execute("pause", Cancellation);
        }

        Assert.Matches("^[1-9][0-9]*$", Answer("swarm Encounters"));
    }

    private EmulatedSwarm Create()
    {
        bench.Renode.Stage(bench.Kit.Image);
        return new EmulatedSwarm(bench.Renode, RenodeBench.Boards, new MediumOptions(), 1, Cancellation);
    }

    private string Refusal(string command) => Assert.Throws<ToolException>(() => bench.Renode.Execute(command, Cancellation)).Message;

    private string Answer(string command) => bench.Renode.Converse(command, Cancellation).Chatter[^1];
}

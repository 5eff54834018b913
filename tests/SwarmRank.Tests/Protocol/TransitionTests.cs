namespace SwarmRank.Tests.Protocol;

/// <summary>One line for each rule in docs/protocols.md.</summary>
public class TransitionTests
{
    [Theory]
    [InlineData("rank=2 rank=2 -> rank=2 rank=3")]
    [InlineData("rank=6 rank=6 -> rank=6 rank=1")]
    [InlineData("rank=2 rank=3 -> rank=2 rank=3")]
    public void CaiIzumiWada(string step) => Check("cai-izumi-wada -n 6", step);

    /// <summary>E = 24, D = 18 and R = 12.</summary>
    [Theory]
    [InlineData("rank=2,children=0 error=5 -> rank=2,children=1 rank=4,children=0")]
    [InlineData("error=1 rank=2,children=1 -> rank=5,children=0 rank=2,children=2")]
    [InlineData("rank=3,children=0 error=5 -> rank=3,children=1 rank=6,children=0")]
    [InlineData("rank=3,children=1 error=5 -> rank=3,children=1 error=4")]
    [InlineData("error=3 error=5 -> error=2 error=4")]
    [InlineData("error=3 error=1 -> reset=12,leader=1 reset=12,leader=1")]
    [InlineData("rank=2,children=0 rank=2,children=2 -> reset=12,leader=1 reset=12,leader=1")]
    [InlineData("rank=1,children=0 rank=2,children=1 -> rank=1,children=0 rank=2,children=1")]
    [InlineData("error=3 reset=5,leader=0 -> reset=4,leader=1 reset=4,leader=0")]
    [InlineData("reset=5,leader=1 delay=9,leader=1 -> reset=4,leader=1 reset=4,leader=0")]
    [InlineData("reset=2,leader=0 reset=7,leader=1 -> reset=6,leader=0 reset=6,leader=1")]
    [InlineData("reset=1,leader=0 rank=4,children=0 -> delay=18,leader=0 delay=17,leader=1")]
    [InlineData("delay=9,leader=1 reset=1,leader=1 -> delay=8,leader=1 delay=18,leader=0")]
    [InlineData("delay=9,leader=1 delay=4,leader=1 -> delay=8,leader=1 delay=3,leader=0")]
    [InlineData("delay=1,leader=1 delay=4,leader=0 -> rank=1,children=1 rank=2,children=0")]
    [InlineData("delay=4,leader=0 delay=1,leader=1 -> delay=3,leader=0 rank=1,children=0")]
    [InlineData("rank=6,children=0 delay=4,leader=0 -> rank=6,children=0 error=23")]
    public void Burman(string step) => Check("burman -n 6", step);

    /// <summary>Two levels, W = 10, and phases that hand out 11..20, 6..10, 4..5, 3 and 2.</summary>
    [Theory]
    [InlineData("climb=0 climb=0 -> climb=1 level=0")]
    [InlineData("climb=0 climb=1 -> level=0 level=1,slow=0,clock=1,heads=0,leader=1")]
    [InlineData("climb=1 climb=1 -> climb=1 level=2,slow=0,clock=1,heads=0,leader=1")]
    [InlineData("level=0 rank=1 -> phase=1 rank=1")]
    [InlineData("wait=10 climb=0 -> wait=9 phase=1")]
    [InlineData("wait=1 phase=2 -> rank=1 phase=2")]
    [InlineData("phase=2 wait=1 -> phase=2 wait=1")]
    [InlineData("rank=3 phase=2 -> rank=4 rank=8")]
    [InlineData("rank=5 phase=2 -> wait=10 rank=10")]
    [InlineData("rank=10 phase=2 -> rank=10 phase=3")]
    [InlineData("phase=3 phase=2 -> phase=3 phase=3")]
    [InlineData("rank=1 phase=5 -> rank=1 rank=2")]
    public void SpaceEfficient(string step) => Check("space-efficient -n 20", step);

    /// <summary>Each agent's five digits are its level, slow, clock (hexadecimal), heads and leader.</summary>
    [Theory]
    [InlineData("21510", "13901", "21510", "21510")] // A higher level recruits.
    [InlineData("20500", "20300", "20500", "20500")] // A follower catches up.
    [InlineData("20500", "20301", "20500", "20601")] // A candidate goes one further.
    [InlineData("20300", "20501", "20300", "20501")]
    [InlineData("20510", "20501", "20510", "20510")] // Tails drop out.
    [InlineData("20510", "20511", "20510", "20611")]
    [InlineData("20F10", "20201", "20F10", "20201")] // Heads from the round before do not count.
    [InlineData("20210", "20F01", "20210", "20001")] // A round ends.
    [InlineData("20F10", "20F11", "20F10", "20001")]
    [InlineData("21001", "21001", "22111", "22101")] // The initiator tosses heads.
    [InlineData("21000", "23500", "23100", "23500")]
    [InlineData("23001", "22500", "23111", "22500")]
    public void JuntaElection(string u, string v, string nextU, string nextV) =>
        SpaceEfficient($"{Clocked(u)} {Clocked(v)} -> {Clocked(nextU)} {Clocked(nextV)}");

    [Fact]
    public void TheSlowClockEndsTheElection() => SpaceEfficient($"{Clocked("23001")} {Clocked("23500")} -> wait=10 {Clocked("23500")}");

    private static string Clocked(string digits) =>
        $"level={digits[0]},slow={digits[1]},clock={Convert.ToInt32(digits[2..3], 16)},heads={digits[3]},leader={digits[4]}";

    private static void Check(string protocol, string step) => Assert.Equal(step + "\n", Tool.Pipe(step, $"step --protocol {protocol}").AssertExit(0).Out);
}

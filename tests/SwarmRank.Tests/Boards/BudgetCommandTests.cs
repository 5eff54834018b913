using System.Text.Json;
using SwarmRank.Boards;
using SwarmRank.Boards.Budget;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Tests.Boards;

public sealed class BudgetCommandTests
{
    [Theory]
    [InlineData(2, 50, 6)]
    [InlineData(16, 502, 9)]
    [InlineData(256, 1998, 11)]
    [InlineData(1 << 24, (1 << 24) + 14_446, 25)]
    public void CountsTheStates(int n, int states, int bits)
    {
        JsonElement budget = Tool.Run($"budget -n {n} --json").AssertExit(0).Json;

        Assert.Equal((states, states - n, bits), (Number(budget, "states"), Number(budget, "overhead"), Number(budget, "bits")));
        Assert.Equal(states, budget.GetProperty("sizes")[0].GetProperty("groups").EnumerateArray().Sum(group => Number(group, "states")));
    }

    [Fact]
    public void ShowsThePapersCountAndOwnsUpToTheOverhead()
    {
        string small = Tool.Run("budget -n 16").AssertExit(0).Out;

        Assert.Matches(@"total\s+502\s+1,490", small);
        Assert.Contains("is larger than n", small);
        Assert.DoesNotContain("is larger than n", Tool.Run("budget -n 65536").AssertExit(0).Out);
    }

    [Theory]
    [InlineData("-n 16 --max-states 502", 0, "largest n that fits is 16.")]
    [InlineData("-n 16 --max-states 501", 1, "largest n that fits is 15.")]
    [InlineData("-n 8,17 --max-bits 9", 1, "n = 17 is over budget")]
    [InlineData("-n 16 --max-bits 9 --max-states 100000", 0, "against a limit of 512")]
    [InlineData("--max-bits 16", 0, "largest n that fits is 58978.")]
    [InlineData("--max-bits 62", 0, "largest n that fits is 16777216,")]
    [InlineData("--max-bits 5", 1, "No n fits.")]
    [InlineData("-n 2000 --board m5-atom", 1, "n = 2000 is over budget")]
    public void ALimitDecidesTheExitCode(string options, int exitCode, string verdict) =>
        Assert.Contains(verdict, Tool.Run($"budget {options}").AssertExit(exitCode).Out);

    [Fact]
    public void TheLargestSwarmAgreesWithTryingEverySize()
    {
        foreach (ProtocolChoice protocol in ProtocolCatalog.Names.Select(name => new ProtocolChoice { Name = name })
                     .Concat(ConstantPresets.Names.Select(preset => new ProtocolChoice { Preset = preset })))
        {
            foreach (int limit in (int[])[300, 777, 2048])
            {
                int? expected = Enumerable.Range(2, limit).Where(n => protocol.Build(n).Rules.StateCount <= limit).Max(n => (int?)n);
                JsonElement found = Tool.Run($"budget --protocol {protocol.Name} --constants {protocol.Preset} --max-states {limit} --json").Json.GetProperty("largestN");

                Assert.Equal(expected, found.Deserialize<int?>());
            }
        }
    }

    [Fact]
    public void OnABoardTheLinkGrowsWithTheSwarmAndTheStateDoesNot()
    {
        JsonElement[] memory = [.. Tool.Run("budget -n 8,128 --board esp32-devkitc --json").AssertExit(0).Json
            .GetProperty("sizes").EnumerateArray().Select(size => size.GetProperty("memory"))];

        Assert.All(memory, parts => Assert.Equal(12, Number(parts, "state")));
        Assert.InRange((Number(memory[1], "link") - Number(memory[0], "link")) / 120.0, 16, 64);
        Assert.All(memory, parts => Assert.Equal(2 * Number(parts, "total"), parts.EnumerateObject().Sum(part => part.Value.GetInt32())));
    }

    [Fact]
    public void TheLargestSwarmOnABoardJustFits()
    {
        int largest = Number(Tool.Run("budget --board m5-atom --json").AssertExit(0).Json, "largestN");

        Tool.Run($"budget --board m5-atom -n {largest}").AssertExit(0);
        Tool.Run($"budget --board m5-atom -n {largest + 1}").AssertExit(1);
        Tool.Run($"budget --board m5-atom -n {largest + 1} --radio espnow").AssertExit(0);
    }

    [Fact]
    public void EspNowCountsItsPeersAndTheBufferOfAPoll()
    {
        static int Radio(int n) => Number(Tool.Run($"budget --board m5-atom --radio espnow -n {n} --json").Json.GetProperty("memory"), "radio");

        Assert.Equal(49, (Radio(128) - Radio(8)) / 120.0);
        Assert.InRange(Radio(2), 1470, 1800);
    }

    [Fact]
    public void TheRulerCountsEachObjectOnceInWholeBlocks()
    {
        int[] shared = new int[5];
        HeapRuler ruler = new();

        // Two fields and a header; then 20 bytes of header and 20 of numbers, rounded up.
        Assert.Equal(36 + 48, ruler.Measure(Tuple.Create(shared, shared)));
        Assert.Equal(48, ruler.Measure(new object[] { shared, shared }));
    }

    [Theory]
    [InlineData("-n 1", "-n")]
    [InlineData("--max-bits 0", "--max-bits")]
    [InlineData("--max-states many", "--max-states")]
    [InlineData("--live 1 --max-bits 16", "--live")]
    [InlineData("--radio udp", "--radio needs --board")]
    [InlineData("--board m5-atom -n 40000", "32000")]
    [InlineData("--board stm32f429-discovery --radio udp", "--radio")]
    public void BadInputIsRefused(string options, string blame) => Tool.Run($"budget {options}").AssertRefused(blame);

    private static int Number(JsonElement element, string name) => element.GetProperty(name).GetInt32();
}

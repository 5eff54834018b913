using System.Text.Json;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Tests.Swarm;

/// <summary>Whole runs on hard radios. Their times are simulated, and so the same on any computer.</summary>
public sealed class RealRadioTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> NetworkNames => [.. Networks.Names];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(NetworkNames))]
    public void BothPairingsRankOnEachNetworkAndTearNothing(string network) =>
        Assert.All((string[])["uniform", "thrifty"], pairing => Assert.Equal(0, Summary($"-n 12 --network {network} --pairing {pairing} --trials 5").GetProperty("torn").GetInt32()));

    [Theory]
    [InlineData("-n 32 --airtime 1450 --latency 1 --limit 600")]
    [InlineData("-n 4 --latency 2000 --loss 0.1 --duplicate 0.1")]
    [InlineData("-n 8 --beacon 307 --receive-queue 6")]
    [InlineData("-n 8 --loss 0.6")]
    [InlineData("-n 8 --loss 0.2 --burst 500")]
    public void NeitherCongestionNorDelayNorLossTearsAnEncounter(string radio) =>
        Assert.All((string[])["uniform", "thrifty"], pairing => Assert.Equal(0, Summary($"{radio} --pairing {pairing} --trials 2").GetProperty("torn").GetInt32()));

    [Theory]
    [InlineData("stable")]
    [InlineData("burman")]
    [InlineData("cai-izumi-wada")]
    public void ThriftyPairingLeavesOutTheIdleEncountersAndNoOthers(string protocol)
    {
        (double Changes, double Encounters) Means(string pairing)
        {
            JsonElement[] trials = [.. Run($"-n 8 --protocol {protocol} --pairing {pairing} --trials 500").AssertExit(0).Json.GetProperty("trials").EnumerateArray()];
            return (trials.Average(trial => trial.GetProperty("changes").GetDouble()), trials.Average(trial => trial.GetProperty("interactions").GetDouble()));
        }

        (double changes, double encounters) = Means("thrifty");

        Assert.InRange(changes / Means("uniform").Changes, 0.85, 1.15);
        Assert.InRange(changes / encounters, protocol == "cai-izumi-wada" ? 0.5 : 0.85, 1);
    }

    [Theory]
    [InlineData("unicast-loss = 1", "board 1 hears 8 boards, set up for 8; none answers: unicasts fail")]
    [InlineData("fault = [{ at = 0, kind = 'link', from = 1, to = 2, loss = 1 }]", "board 1 hears 8 boards, set up for 8; one-way link: board 2 does not hear it")]
    [InlineData("fault = [{ at = 0, kind = 'link', from = [1, 2], to = [1, 2], loss = 1 }]", "board 2 hears 7 boards, set up for 8; others hear more, so a board is out of range")]
    [InlineData("fault = [{ at = 0, kind = 'address', board = 2, same-as = 1 }]", "board 2 hears 7 boards, set up for 8; another board has the same address")]
    public void ARunThatCannotRankNamesTheCause(string fault, string notice)
    {
        // Boards 1 and 2 hold the same rank, which only their meeting could mend.
        string scenario = _folder.Write("fault.toml", $"states = [{string.Join(", ", ((int[])[1, 1, 3, 4, 5, 6, 7, 8]).Select(rank => $"'rank={rank}'"))}]\n{fault}");

        Assert.All((string[])["uniform", "thrifty"], pairing => Assert.Contains(notice, Run($"--limit 20 --pairing {pairing} --scenario", scenario).AssertExit(1).Out));
    }

    [Fact]
    public void AOneWayLinkCostsLittleAndIsStillNamedOnceTheSwarmHasRanked()
    {
        string scenario = _folder.Write("one-way.toml", "n = 8\nfault = [{ at = 0, kind = 'link', from = 1, to = 2, loss = 1 }]");
        foreach (string pairing in (string[])["uniform", "thrifty"])
        {
            JsonElement run = Run($"--pairing {pairing} --trials 101 --limit 60 --scenario", scenario).Json;

            Assert.InRange(run.GetProperty("summary").GetProperty("medianSeconds").GetDouble() / Summary($"-n 8 --pairing {pairing} --trials 101").GetProperty("medianSeconds").GetDouble(), 1, 2);
            Assert.Equal(0, run.GetProperty("summary").GetProperty("torn").GetInt32());
            Assert.Contains(run.GetProperty("trials").EnumerateArray(), trial => trial.GetProperty("stabilized").GetBoolean() && trial.GetProperty("notices").ToString().Contains("one-way link"));
        }
    }

    [Fact]
    public void ASettingOverridesItsNetworkAndANetworkOverridesAScenario()
    {
        string scenario = _folder.Write("radio.toml", "n = 2\nnetwork = 'wifi-sleep'\nbeacon = 100\nduplicate = 0.5\npairing = 'thrifty'");
        (double, double, double) Medium(string options)
        {
            JsonElement medium = Run($"{options} --scenario", scenario).Json.GetProperty("medium");
            return (medium.GetProperty("beacon").GetDouble(), medium.GetProperty("duplicate").GetDouble(), medium.GetProperty("broadcastLoss").GetDouble());
        }

        Assert.Equal([(100, 0.5, 0.25), (200, 0.5, 0.25), (0, 0, 0.5)], ((string[])["", "--beacon 200", "--network espnow --broadcast-loss 0.5"]).Select(Medium));
    }

    [Fact]
    public void RunsThatDifferInPairingOrMediumAreNotPooled()
    {
        string[] files = [.. ((string[])["", "--pairing thrifty", "--airtime 100"]).Select((options, index) => _folder.Write($"{index}.json", Run($"-n 4 {options}").Out))];

        Assert.Equal(3, Tool.Run("report --json --output", [_folder.PathOf("report.html"), .. files]).AssertExit(0).Json.GetProperty("series").GetArrayLength());
    }

    [Theory]
    [InlineData("fault = [{ at = 0, kind = 'link', from = 1, to = 1, loss = 1 }]", "no link to itself")]
    [InlineData("fault = [{ at = 0, kind = 'link', from = 17, loss = 1 }]", "from 1 to 16")]
    [InlineData("fault = [{ at = 0, kind = 'link', from = 1 }]", "loss")]
    [InlineData("fault = [{ at = 0, kind = 'address', board = 1 }]", "same-as")]
    [InlineData("send-queue = 1.5", "whole number")]
    [InlineData("latency = 2001", "0 to 2000")]
    [InlineData("network = 'wlan'", "wifi")]
    public void ABadSettingIsRefusedWithItsLine(string line, string expected) => Tool.Run("run --scenario", _folder.Write("bad.toml", line)).AssertRefused("bad.toml:1", expected);

    private static ToolResult Run(string options, params string[] more) =>
        Tool.Run($"run --seed 1 {(options.Contains("--limit 20 ") ? "" : "--json")} {(options.Contains("--protocol") && !options.Contains("stable") ? "" : "--constants tuned")} {options}", more);

    private static JsonElement Summary(string options) => Run(options).AssertExit(0).Json.GetProperty("summary");
}

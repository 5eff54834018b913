using System.IO.Compression;
using SwarmRank.Boards.Flash;
using SwarmRank.Boards.Logs;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Tests.Boards;

public sealed class FlasherTests : IDisposable
{
    private static readonly Esp32Runtime Runtime = new(RuntimeFiles.Load(), RuntimeFiles.Board);

    private readonly ScratchFolder _folder = new();
    private readonly List<FlashProgress> _progress = [];

    internal static FlashPlan Plan { get; } = new FlashPlan(FlashStep.Runtime, "ESP32_C3", Runtime.Deployment).For(Runtime);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(MockNanoff.Version2)]
    [InlineData(MockNanoff.Version3)]
    public void OneRunOfNanoffWritesEverythingAndTheLogGivesTheBoardsId(string version)
    {
        using MockNanoff nanoff = new(version);
        using FakePort board = Booting("board");

        FlashResult result = Flash(nanoff, Plan, board.Path)[0];

        Assert.Equal((null, "45153810", 1), (result.Error, result.Id, result.Tries));
        Assert.Equal(Esp32RuntimeTests.Image.Bytes, File.ReadAllBytes(nanoff.PathOf("nanoCLR-and-image.bin")).Skip(RuntimeFiles.DeployAddress - 0x10000).Take(Esp32RuntimeTests.Image.Bytes.Length));
        double[] shares = [.. _progress.Where(news => news.Step == FlashStep.Runtime).Select(news => news.Share)];
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[^1], 0.8, 1);

        // With a partition list in the package, nanoff would back the settings up. A 2 MB chip's table has no room for the profile's partition.
        using ZipArchive package = ZipFile.OpenRead(nanoff.PathOf("package.zip"));
        Assert.Equal(["bootloader.bin", "partitions_4mb.bin", "partitions_8mb.bin"], package.Entries.Select(entry => entry.Name).Order());
    }

    [Fact]
    public void PortsAreFlashedSideBySideEachInAPrivateFolderThatIsThenGone()
    {
        using MockNanoff nanoff = new();
        using FakePort one = Booting("one-twin"), other = Booting("other-twin");

        Assert.All(Flash(nanoff, Plan, one.Path, other.Path), result => Assert.Null(result.Error));

        Assert.Equal(2, nanoff.Lines("calls").Select(call => call.Split(' ').SkipWhile(word => word != "--target").ElementAt(1)).Distinct().Count());
        Assert.Equal([3, 3], nanoff.Lines("folders").CountBy(folder => folder).Select(count => count.Value));
        Assert.All(nanoff.Lines("modes"), mode => Assert.StartsWith("drwx------", mode));
        Assert.DoesNotContain(nanoff.Lines("folders"), Directory.Exists);
        Assert.Contains("DOTNET_ROLL_FORWARD=Major", nanoff.Lines("environment"));
    }

    [Fact]
    public void APassingFailureIsTriedAgainMoreSlowly()
    {
        using MockNanoff nanoff = new();
        using FakePort board = Booting("flaky");

        Assert.Equal((null, 3), Flash(nanoff, Plan, board.Path).Select(result => (result.Error, result.Tries)).Single());
        Assert.Equal([null, "460800", "115200"], nanoff.Lines("calls").Select(call => call.Split(' ').SkipWhile(word => word != "--baud").ElementAtOrDefault(1)));
        Assert.Equal(2, _progress.Count(news => news.Setback is not null));
    }

    [Theory]
    [InlineData("asleep", "Cannot reach the chip's boot loader.*No sync response", 3)]
    [InlineData("broken", "The transfer broke off", 3)]
    [InlineData("taken", "Cannot open the port. Close any serial monitor", 3)]
    [InlineData("absent", "There is no such port", 1)]
    public void EachFailureGetsItsOwnAdvice(string name, string advice, int tries)
    {
        using MockNanoff nanoff = new();

        FlashResult result = Flash(nanoff, Plan, name == "absent" ? _folder.PathOf(name) : _folder.Write(name, ""))[0];

        Assert.Equal((FlashStep.Runtime, tries), (result.FailedStep, result.Tries));
        Assert.Matches($"^{advice}", result.Error);
    }

    [Fact]
    public void AnotherChipIsNamedAndNotTriedAgain()
    {
        using MockNanoff nanoff = new();
        using FakePort board = Booting("board");

        FlashResult result = Flash(nanoff, Plan with { Target = "ESP32_REV0", Chip = Esp32Chip.OfTarget("ESP32_REV0") }, board.Path)[0];

        Assert.Equal(("The chip is an ESP32-C3, and ESP32_REV0 is for the ESP32. Flash it with the right --board.", 1), (result.Error, result.Tries));
    }

    [Theory]
    [InlineData("I (497) main_task: Calling app_main()\n", "did not name its swarm")]
    [InlineData("swarmrank: board 45153810 of swarm 2, set up for 3\n", "runs another image, for swarm 2")]
    [InlineData("swarmrank: cannot start, and will reboot. Check the profile's pins.\n", "says that it cannot start")]
    [InlineData("Guru Meditation Error: Core 0 panic'ed (Load access fault)\n", "crashes as it boots (Guru Meditation")]
    public void AWrittenBoardThatDoesNotNameItsSwarmIsNotFlashed(string log, string expected)
    {
        using FakePort board = new FakePort(_folder, "board").Repeating(log);
        BootCheck check = new(Three, BoardPort.UsualBaud) { Patience = TimeSpan.FromSeconds(1) };

        Assert.Contains(expected, Assert.Throws<FlashFailure>(() => check.Await(board.Path, TestContext.Current.CancellationToken)).Message);
    }

    [Theory]
    [InlineData("nanoff 2.5.156+abc", "2.5.156 is not supported")]
    [InlineData(".NET nanoFramework Firmware Flasher v4.0.1", "4.0.1 is not supported")]
    [InlineData("You must install .NET", "--version failed: 'You must install .NET'")]
    public void ANanoffOfUnknownSyntaxIsRefused(string version, string expected)
    {
        using MockNanoff nanoff = new(version);

        Assert.Contains(expected, Assert.Throws<ToolException>(nanoff.Identify).Message);
    }

    private static NodeSetup Three => new(new ProtocolChoice().Build(3));

    internal static Flasher FlasherOf(Nanoff nanoff, FlashPlan plan) => new(nanoff, plan, Runtime, Esp32RuntimeTests.Image, new BootCheck(Three, BoardPort.UsualBaud));

    private FakePort Booting(string name) => new FakePort(_folder, name).Repeating(FakePort.RecordedBoot);

    private FlashResult[] Flash(MockNanoff nanoff, FlashPlan plan, params string[] ports) => FlasherOf(nanoff.Identify(), plan).Flash(
        ports,
        news =>
        {
            lock (_progress)
            {
                _progress.Add(news);
            }
        },
        _ => { },
        TestContext.Current.CancellationToken);
}

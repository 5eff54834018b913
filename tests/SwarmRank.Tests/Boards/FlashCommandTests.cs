using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SwarmRank.Tests.Boards;

public sealed class FlashCommandTests
{
    private const string Demo = "flash --board esp32-devkitc -n 8";

    [Theory]
    [InlineData(MockNanoff.Version2, "--wifi lab --erase", "--update --fromarchive --archivepath . --fwversion 1.0.0.0 --clrfile nanoCLR-and-image.bin", " --masserase")]
    [InlineData(MockNanoff.Version2, "--image-only", "--deploy --image image.bin --address 0x1E0000", "")]
    [InlineData(MockNanoff.Version3, "--radio espnow", "flash --fromarchive --archivepath . --fwversion 1.0.0.0 --image nanoCLR-and-image.bin", "")]
    [InlineData(MockNanoff.Version3, "--image-only", "flash --fromarchive --archivepath . --fwversion 1.0.0.0 --image nanoCLR-and-image.bin", "")]
    public void ADryRunPrintsEachCommandAndRunsNone(string version, string options, string action, string erase)
    {
        using MockNanoff nanoff = new(version);

        ToolResult result = Tool.Run($"{Demo} {options} --target esp32_rev3 --baud 115200 --dry-run --nanoff", nanoff.Program, "--port", "COM3,COM3", "a b;c").AssertExit(0);

        Assert.Equal(
            ((string[])["COM3", "'a b;c'"]).Select((port, index) => $"'{nanoff.Program}' {action} --platform esp32 --target ESP32_REV3.swarmrank-{index + 1} --baud 115200{erase}"
                + $" --serialport {port} --verbosity normal --suppressnanoffversioncheck"),
            result.Out.TrimEnd().Split('\n'));
        Assert.Empty(nanoff.Lines("calls"));
    }

    [Fact]
    public void AFailedBoardDoesNotStopTheOthersAndThePasswordGoesToTheBoardsAlone()
    {
        using MockNanoff nanoff = new();
        using ScratchFolder folder = new();
        using FakePort first = new FakePort(folder, "first").Repeating(FakePort.RecordedBoot), last = new FakePort(folder, "last").Repeating(FakePort.RecordedBoot);

        ToolResult result = Tool.Pipe(
            "open sesame\r\n", "flash --board esp32-c3-devkitm -n 3 --wifi lab --json", "--runtime", RuntimeFiles.Save(folder), "--nanoff", nanoff.Program, "--port", first.Path, "absent", last.Path);
        Assert.SkipWhen(result.Error.Contains("NuGet cannot supply"), result.Error);

        JsonElement[] boards = [.. result.AssertExit(3).Json.GetProperty("boards").EnumerateArray()];
        Assert.Equal([null, "runtime", null], boards.Select(board => board.GetProperty("failedStep").GetString()));
        Assert.Equal(["45153810", null, "45153810"], boards.Select(board => board.GetProperty("id").GetString()));
        Assert.Contains($"{last.Path}: writing the runtime and the image, 50%", result.Error);
        Assert.Contains("open sesame", Encoding.Latin1.GetString(File.ReadAllBytes(nanoff.PathOf("nanoCLR-and-image.bin"))), StringComparison.Ordinal);
        Assert.DoesNotContain("sesame", string.Concat([result.Out, result.Error, .. nanoff.Lines("calls"), .. nanoff.Lines("environment")]));
    }

    [Fact]
    public void ARuntimeThatNoPackageSuitsIsRefusedBeforeAnyBoardIsTouched()
    {
        using MockNanoff nanoff = new();
        using ScratchFolder folder = new();
        string runtime = RuntimeFiles.Save(folder, RuntimeFiles.Package([RuntimeFiles.Natives[0] with { Checksum = 0xBAD, Version = new Version(200, 0, 0, 0) }]));

        ToolResult result = Tool.Run("flash --board esp32-c3-devkitm -n 3 --radio serial --port COM3 --runtime", runtime, "--nanoff", nanoff.Program).AssertExit(3);

        Assert.Matches("no release of nanoFramework.CoreLibrary has its native checksum.*0x00000BAD", result.Error);
        Assert.Empty(nanoff.Lines("calls"));
    }

    [Theory]
    [InlineData("-n 2 --live 2", "trap at n = 2: 580 of the 595 .* With --live (3) there is none", "-n 2 --live {0}")]
    [InlineData("-n 200", "bytes of heap each, and m5-atom has 43,008. What would fit: -n ([0-9]+) or fewer", "-n {0}")]
    [InlineData("-n 200", "--radio (serial)", "-n 200 --radio {0}")]
    public void ASwarmThatWouldNeverRankIsRefusedWithWhatWouldWorkUnlessForced(string options, string reason, string remedy)
    {
        using MockNanoff nanoff = new();
        ToolResult Flash(string more) => Tool.Run($"flash --board m5-atom --image-only --port COM3 {more} --nanoff", nanoff.Program);

        Match advice = Regex.Match(Flash(options).AssertExit(1).Error, reason);

        Assert.True(advice.Success);
        Assert.Single(Flash($"{options} --dry-run --json").AssertExit(1).Json.GetProperty("refused").EnumerateArray());
        Assert.Matches($"Warning: .*{reason}", Flash($"{options} --dry-run --force").AssertExit(0).Error);
        Flash($"{remedy.Replace("{0}", advice.Groups[1].Value)} --dry-run").AssertExit(0);
        Assert.Empty(nanoff.Lines("calls"));
    }

    [Theory]
    [InlineData("-n 10", null)]
    [InlineData("-n 11", "ARP table")]
    [InlineData("-n 11 --radio espnow", "ESP-NOW is experimental")]
    public void ARadiosLimitsAreWarnedOf(string options, string? warning)
    {
        using MockNanoff nanoff = new();

        string said = Tool.Run($"flash --board m5-atom --image-only --port COM3 --dry-run {options} --nanoff", nanoff.Program).AssertExit(0).Error;

        Assert.Equal(warning is not null, Regex.IsMatch(said, $"Warning: .*{warning}"));
    }

    [Theory]
    [InlineData("", "--port COM3", "needs --wifi")]
    [InlineData("", "--port COM3 --radio espnow --wifi lab", "joins no network")]
    [InlineData("", "--port COM3 --image-only --erase", "--erase would do nothing")]
    [InlineData("", "--port COM3 --wifi sixteen-letters-éééééééé", "1 to 31 bytes")]
    [InlineData("", "--port COM3 --wifi a-name-of-thirty-two-characters!", "1 to 31")]
    [InlineData("", "--port COM3 --wifi lab --target ESP32_C3", "ESP32_REV0, ESP32_REV3")]
    [InlineData("", "--port COM3 --wifi lab --runtime-version 1.17", "four numbers")]
    [InlineData("", "--port COM3 --wifi lab --runtime absent.zip --dry-run", "absent.zip does not exist")]
    [InlineData("", "--wifi lab --port COM3 --masserase", "neither a port nor an option")]
    [InlineData("", "--wifi lab --port /dev/ttyUSB*", "found nothing")]
    [InlineData("", "--wifi lab --port ,", "from 1 to 256")]
    [InlineData("", "--port COM3 --wifi lab", "holds no Wi-Fi password")]
    [InlineData("short\n", "--port COM3 --wifi lab", "8 to 63")]
    [InlineData("pässwörter\n", "--port COM3 --wifi lab", "printable ASCII")]
    [InlineData("0123456789012345678901234567890123456789012345678901234567890123", "--port COM3 --wifi lab", "8 to 63")]
    [InlineData("y\n", "--port COM3 --wifi lab --erase", "Pass --yes")]
    public void BadInputIsRefusedBeforeAnyBoardIsTouched(string input, string options, string expected)
    {
        using MockNanoff nanoff = new();

        Tool.Pipe(input, $"{Demo} {options} --nanoff", nanoff.Program).AssertRefused(expected);

        Assert.Empty(nanoff.Lines("calls"));
    }

    [Fact]
    public void ABoardOfAnotherFamilyIsRefused() => Tool.Run("flash --board stm32f429-discovery -n 8 --port COM3").AssertRefused("ESP32", "swarmrank image");
}

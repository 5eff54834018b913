using System.Text;
using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Tools;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Tests.Boards;

public sealed class ImageBuilderTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("stable", "tuned", "StableRanking", "Burman")]
    [InlineData("burman", "paper", "BurmanRanking", "StableRanking")]
    public void ANewFamilyRunsOnNanoClrWithItsSettingsAndNothingElseInside(string protocol, string constants, string inside, string outside)
    {
        _ = NanoTools.NanoClr;
        string sources = NanoTools.CopyFirmware(_folder);
        Directory.CreateDirectory(Path.Combine(sources, "Desk"));
        _folder.Write("firmware/Desk/Family.props", """
            <Project><ItemGroup>
              <Compile Include="$(MSBuildThisFileDirectory)Program.cs" />
              <PackageReference Include="nanoFramework.System.Text" Version="1.3.42" />
            </ItemGroup></Project>
            """);
        _folder.Write("firmware/Desk/Program.cs", """
            using static SwarmRank.Firmware.ImageSettings;
            static class Program
            {
            #if RADIO_ESPNOW && LED_ADDRESSABLE
                static void Main() => System.Console.WriteLine(
                    "settings " + CreateProtocol(3).Fingerprint + " " + CreateProtocol(700).Fingerprint + " " + SwarmId + " " + UdpPort + " " + LedPin + " " + LedCount + " " + ButtonPin + " " + SerialPort);
            #endif
            }
            """);
        AutoSizing auto = new(new ProtocolChoice { Name = protocol, Preset = constants, Live = 7.3m });
        BoardProfile board = BoardCatalog.Load("m5-atom-matrix") with { Family = "desk" };

        DeploymentImage image = NanoTools.Build(new ImageRequest(board, NodeSetup.Counting(auto) with { SwarmId = 513 }) { Radio = Radios.EspNow, UdpPort = 6 }, sources);

        Assert.Contains($"settings {auto.RulesFor(3).Fingerprint} {auto.RulesFor(700).Fingerprint} 513 6 27 25 39 COM2", NanoTools.Run(image, _folder).Lines);
        Assert.Equal(["mscorlib", "nanoFramework.Runtime.Native", ImageBuilder.ProgramName], image.Assemblies.Select(assembly => assembly.Name));
        Assert.Equal((0x1549C856u, 0u), (image.Assemblies[0].NativeChecksum, image.Assemblies[^1].NativeChecksum));
        Assert.Contains(inside, Encoding.Latin1.GetString(image.Bytes));
        Assert.DoesNotContain(outside, Encoding.Latin1.GetString(image.Bytes));
    }

    [Fact]
    public void EverySettingIsFilledIn()
    {
        string template = File.ReadAllText(Repository.PathOf("firmware", "Image", "ImageSettings.cs"));
        ImageRequest request = new(BoardCatalog.Load("stm32f429-discovery"), new NodeSetup(new ProtocolChoice().Build(16)) { SwarmId = 7 }) { UdpPort = 9 };

        string source = SettingsSource.Fill(template, request);

        Assert.All(
            (string[])["SwarmId = 7;", "IsAuto = false;", " Boards = 16;", "Key() => null;", "UdpPort = 9;", " LedPin = 109;", "SecondLedPin = 110;", "ButtonActiveLow = false;", "SerialTxPin = -1;", "StableRanking(16, 8, 16, 16, 16);"],
            expected => Assert.Contains(expected, source));
    }

    [Theory]
    [InlineData("/t/F.csproj : error NU1101: Unable to find package nanoFramework.System.Net. No packages exist with this id in source(s): x", "cannot supply nanoFramework.System.Net (NU1101)")]
    [InlineData("/t/F.csproj : error NU1301: Unable to load the service index for source x.", "check the network")]
    [InlineData("/t/Desk/Program.cs(3,9): error CS0103: The name 'x' does not exist [/t/F.csproj]", "did not build: Program.cs(3,9): CS0103 The name 'x' does not exist")]
    [InlineData("The command could not be loaded, possibly because:", "need the .NET 10 SDK")]
    public void AFailedBuildBecomesOneMessage(string output, string expected) =>
        Assert.Contains(expected, NanoBuild.Explain(new ToolOutput(1, output)).Message);

    [Theory]
    [InlineData("-n 8 --board stm32f429-discovery --radio udp", "--radio", "Choose from: serial")]
    [InlineData("-n 8 --board atom", "--board", "m5-atom")]
    [InlineData("-n 40000 --board m5-atom", "-n", "32000")]
    [InlineData("-n 8 --board m5-atom --swarm 65536", "--swarm", "65535")]
    public void BadOptionsAreRefusedBeforeAnyBuild(string options, string name, string advice) =>
        Tool.Run($"image {options} --output", _folder.PathOf("out.bin")).AssertRefused(name, advice);

    [Fact]
    public void AFileThatIsNoImageIsNeverReplaced()
    {
        string path = _folder.Write("thesis.txt", "years of work");

        Tool.Run("image -n 8 --board m5-atom --output", path).AssertRefused("not a deployment image");
        Tool.Run("image -n 8 --board m5-atom --output", _folder.Root).AssertRefused("is a folder");
        Tool.Run("image -n 8 --board m5-atom --output", _folder.PathOf("absent/out.bin")).AssertRefused("does not exist");

        Assert.Equal("years of work", File.ReadAllText(path));
    }
}

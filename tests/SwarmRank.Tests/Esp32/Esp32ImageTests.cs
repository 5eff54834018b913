using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Core.Protocols;
using SwarmRank.Tests.Boards;

namespace SwarmRank.Tests.Esp32;

public sealed class Esp32ImageTests
{
    private const string EspNowLibrary = "nanoFramework.EspNow";

    /// <summary>From upstream's own build, in nanoframework/Home issue 1848.</summary>
    private const uint PublishedEspNowChecksum = 0x1B1730D1;

    /// <summary>Profiles differ only in constants and the kind of LED, so these three compile every source file.</summary>
    private static readonly (string Board, string Radio)[] Always =
        [("esp32-devkitc", Radios.Udp), ("m5-atom-matrix", Radios.EspNow), ("esp32-c3-devkitm", Radios.Serial)];

    /// <summary>A build takes seconds, so the other pairs run only with <c>-explicit on</c>.</summary>
    public static IEnumerable<TheoryDataRow<string, string>> Pairs() =>
        from board in Profiles()
        from radio in board.Radios
        select new TheoryDataRow<string, string>(board.Name, radio) { Explicit = !Always.Contains((board.Name, radio)) };

    [Theory]
    [MemberData(nameof(Pairs))]
    public void AnImageBuildsFitsAndMatchesTheSourceOfItsRuntimes(string name, string radio)
    {
        BoardProfile board = BoardCatalog.Load(name);

        DeploymentImage image = NanoTools.Build(new ImageRequest(board, new NodeSetup(new ProtocolChoice().Build(8))) { Radio = radio });

        Assert.True(image.Fits);
        Assert.Equal(radio == Radios.EspNow, image.Assemblies.Any(assembly => assembly.Name == EspNowLibrary));
        TestContext.Current.TestOutputHelper?.WriteLine($"{image.Bytes.Length} of {image.PartitionSize} bytes");
        RuntimeSource source = RuntimeSource.Require();
        foreach (PeAssembly assembly in image.Assemblies.Where(assembly => assembly.NativeChecksum != 0))
        {
            if (assembly.Name == EspNowLibrary && !source.Checksums.Contains(EspNowLibrary))
            {
                Assert.Equal(PublishedEspNowChecksum, assembly.NativeChecksum);
                TestContext.Current.AddWarning("This runtime source predates ESP-NOW, so that one library was compared with its published checksum.");
                continue;
            }

            Assert.True(source.Checksums[assembly.Name].Contains(assembly.NativeChecksum), $"The source does not declare 0x{assembly.NativeChecksum:X8} for {assembly.Name}.");
            Assert.All(board.Targets, target => Assert.True(source.Includes(target, assembly.Name), $"{target} lacks {assembly.Name}."));
        }
    }

    [Fact]
    public void EachProfileHasThePartitionOfItsRuntimes()
    {
        RuntimeSource source = RuntimeSource.Require();

        Assert.All(Profiles(), board => Assert.All(board.Targets, target => Assert.Equal(source.DeploymentPartition(target), (board.DeployAddress, board.DeploySize))));
    }

    private static IEnumerable<BoardProfile> Profiles() => BoardCatalog.Names.Select(name => BoardCatalog.Load(name)).Where(board => board.Family == "esp32");
}

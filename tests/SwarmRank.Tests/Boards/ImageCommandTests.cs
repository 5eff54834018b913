using System.Text;
using System.Text.Json;
using SwarmRank.Boards.Runtimes;

namespace SwarmRank.Tests.Boards;

public sealed class ImageCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AMergedImageHoldsTheRuntimeAndTheNetworkAndWarnsOfBothThePasswordAndATrap()
    {
        const string Network = "Ann’s \"; //";
        const string Password = """pass"word\1""";
        string path = _folder.PathOf("swarm.bin");

        ToolResult result = Tool.Pipe(Password, "image --merged --board esp32-c3-devkitm -n 2 --live 2 --json", "--wifi", Network, "--runtime", RuntimeFiles.Save(_folder), "--output", path);
        Assert.SkipWhen(result.Error.Contains("NuGet cannot supply"), result.Error);

        JsonElement report = result.AssertExit(0).Json;
        byte[] merged = File.ReadAllBytes(path);
        Assert.True(Esp32Runtime.IsMergedImage(merged) && report.GetProperty("merged").GetBoolean() && report.GetProperty("holdsPassword").GetBoolean());
        Assert.All((string[])[Network, Password], text => Assert.Contains($"\0{text}\0", Encoding.UTF8.GetString(merged.AsSpan(RuntimeFiles.DeployAddress)), StringComparison.Ordinal));
        Assert.Matches("(?s)Warning: These constants have a trap.*Warning: .* holds the Wi-Fi password", result.Error);
        Assert.DoesNotContain("word\\1", result.Out + result.Error);
    }

    [Theory]
    [InlineData("--board stm32f429-discovery --merged", "for ESP32 boards")]
    [InlineData("--board m5-atom --runtime a.zip --runtime-version 1.17.0.1", "Drop one")]
    [InlineData("--board m5-atom --runtime absent.zip", "absent.zip does not exist")]
    [InlineData("--board m5-atom --radio serial --wifi lab", "joins no network")]
    public void BadOptionsAreRefused(string options, string expected) => Tool.Run($"image -n 8 {options} --output", _folder.PathOf("out.bin")).AssertRefused(expected);
}

using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Core.Protocols;
using SwarmRank.Tests.Boards;

namespace SwarmRank.Tests.Drivers;

public sealed class PixelFrameTests
{
    [Fact]
    public void OnNanoClrEveryPixelGetsTheLastColourDimmedAndGreenFirst()
    {
        _ = NanoTools.NanoClr;
        using ScratchFolder folder = new();
        string sources = NanoTools.CopyFirmware(folder);
        Directory.CreateDirectory(Path.Combine(sources, "Pixels"));
        folder.Write("firmware/Pixels/Family.props", """
            <Project><ItemGroup>
              <Compile Include="$(MSBuildThisFileDirectory)Program.cs;$(MSBuildThisFileDirectory)../Drivers/PixelFrame.cs" />
            </ItemGroup></Project>
            """);
        folder.Write("firmware/Pixels/Program.cs", """
            static class Program
            {
                static void Main()
                {
                    foreach (int pixels in new[] { 1, 25 })
                    {
                        SwarmRank.Drivers.PixelFrame frame = new(pixels);
                        frame.Fill(0xFFFFFF);
                        frame.Fill(0xFFA030);
                        string hex = "";
                        foreach (byte pulses in frame.Bytes)
                        {
                            hex += pulses.ToString("X2");
                        }

                        System.Console.WriteLine("frame " + hex);
                    }
                }
            }
            """);
        DeploymentImage image = NanoTools.Build(new ImageRequest(BoardCatalog.Load("m5-atom") with { Family = "pixels" }, new NodeSetup(new ProtocolChoice().Build(8))), sources);

        byte[][] levels = [.. NanoTools.Run(image, folder).Lines.Where(line => line.StartsWith("frame ", StringComparison.Ordinal)).Select(line => Decode(line[6..]))];

        Assert.Equal([[0x14, 0x1F, 0x06], [.. Enumerable.Repeat<byte[]>([0x0A, 0x0F, 0x03], 25).SelectMany(pixel => pixel)]], levels);
    }

    /// <summary>Reads the line as a pixel does: after a long low, a short pulse is a 0 and a long one is a 1.</summary>
    private static byte[] Decode(string hex)
    {
        string line = string.Concat(Convert.FromHexString(hex).Select(pulses => $"{pulses:B8}"));
        Assert.Matches("^0{750,}(100|110)+0{750,}$", line);
        return [.. line.Split('0', StringSplitOptions.RemoveEmptyEntries).Chunk(8).Select(pulses => (byte)pulses.Aggregate(0, (level, pulse) => (2 * level) + pulse.Length - 1))];
    }
}

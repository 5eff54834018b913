using System.IO.Compression;
using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Core;

namespace SwarmRank.Tests.Boards;

public sealed class Esp32RuntimeTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    internal static DeploymentImage Image { get; } =
        DeploymentImage.Link("Main", [new PeAssembly("Main", new Version(1, 0), 0, [], "NFMRK1 SwarmRank.Firmware..."u8.ToArray())], 0x1F0000);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryNativeLibraryIsFoundWhateverItsVersionAndNothingElse()
    {
        NativeAssembly[] natives = [.. RuntimeFiles.Natives, new("System.Later", new Version(200, 0, 0, 1), 7)];

        Assert.Contains(natives, native => native is { Name: "System.IO.FileSystem", Version.Major: 1 });
        Assert.Equal(natives, RuntimeFiles.Load(natives).Assemblies);
    }

    [Fact]
    public void ARealRuntimeIsReadAsItsOwnListHasIt()
    {
        string? zip = RuntimeCache.OfUser.Find("ESP32_C3");
        Assert.SkipWhen(zip?.EndsWith(".zip", StringComparison.Ordinal) != true, "Needs a runtime: swarmrank doctor --board esp32-c3-devkitm --fetch");
        using ZipArchive archive = ZipFile.OpenRead(zip!);
        using StreamReader list = new(archive.GetEntry("native_assemblies.csv")!.Open());

        RuntimeImage runtime = RuntimeImage.Load(zip!, RuntimeFiles.Board);

        Assert.All(list.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')), row =>
            Assert.Equal(new NativeAssembly(row[0], Version.Parse(row[1]), Convert.ToUInt32(row[2], 16)), runtime.Find(row[0])));
        Assert.Equal(Partition.Of(RuntimeFiles.Board), new Esp32Runtime(runtime, RuntimeFiles.Board).Deployment);
    }

    [Fact]
    public void AMergedImageHasEachPartAtItsAddressAndStopsShortOfTheStoredFiles()
    {
        Dictionary<string, byte[]> files = RuntimeFiles.Package();
        files["partitions_4mb.bin"] = RuntimeFiles.Table(0x1C0000, 0x1E0000);

        byte[] merged = Open(files).Merge(Image);

        byte[] expected = [.. Enumerable.Repeat((byte)0xFF, 0x1C0000 + (256 << 10))];
        files["bootloader.bin"].CopyTo(expected, 0);
        files["partitions_4mb.bin"].CopyTo(expected, 0x8000);
        files["nanoCLR.bin"].CopyTo(expected, 0x10000);
        Image.Bytes.CopyTo(expected, 0x1C0000);
        Assert.True(expected.AsSpan().SequenceEqual(merged));
    }

    [Fact]
    public void AMergedImageMayBeReplacedAndABackupOfAChipMayNot()
    {
        byte[] merged = Open(RuntimeFiles.Package()).Merge(Image);
        File.WriteAllBytes(_folder.PathOf("merged.bin"), merged);
        File.WriteAllBytes(_folder.PathOf("backup.bin"), [.. merged, .. new byte[(4 << 20) - merged.Length]]);

        ImageFile.Save(_folder.PathOf("merged.bin"), [1], isSecret: true);

        Assert.Equal([1], File.ReadAllBytes(_folder.PathOf("merged.bin")));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(_folder.PathOf("merged.bin")) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        Assert.Throws<InputException>(() => ImageFile.Save(_folder.PathOf("backup.bin"), [1], isSecret: false));
    }

    [Fact]
    public void NoBlockOfWhatNanoffWritesExpandsToMoreThanAChipCanWriteInTime()
    {
        const int Block = 16 << 10;
        byte[] flash = Open(RuntimeFiles.Package()).JoinClrAndImage(Image);

        Assert.All(flash.Chunk(8 * Block).SkipLast(1), stretch =>
        {
            using MemoryStream packed = new();
            using (DeflateStream deflate = new(packed, CompressionLevel.Optimal, leaveOpen: true))
            {
                deflate.Write(stretch);
            }

            Assert.True(packed.Length > Block, $"128 KiB pack into {packed.Length} bytes.");
        });
    }

    [Fact]
    public void AnUnpackedRuntimeServesAsItsZipDoes()
    {
        foreach ((string name, byte[] bytes) in RuntimeFiles.Package())
        {
            File.WriteAllBytes(_folder.PathOf(name), bytes);
        }

        Assert.All((string[])[_folder.Root, _folder.PathOf("nanoCLR.bin")], path =>
            Assert.Equal(RuntimeFiles.DeployAddress, new Esp32Runtime(RuntimeImage.Load(path, RuntimeFiles.Board), RuntimeFiles.Board).Deployment.Address));
    }

    [Fact]
    public void ARuntimeThatCannotBeFlashedIsRefusedByName()
    {
        Assert.Contains("comes without bootloader.bin", Refusal(files => files.Remove("bootloader.bin")));
        Assert.Contains("does not go with", Refusal(files => files["partitions_4mb.bin"] = RuntimeFiles.Table(0x10100, 0x1000)));
        Assert.Contains("does not go with", Refusal(files => files["partitions_4mb.bin"] = RuntimeFiles.Table(int.MaxValue, int.MaxValue)));
        Assert.Contains("does not go with", Refusal(files => files["bootloader.bin"] = [1, 2, 3]));
        Assert.Contains("for the ESP32-C3, and m5-atom has an ESP32.", Assert.Throws<InputException>(() => new Esp32Runtime(RuntimeFiles.Load(), BoardCatalog.Load("m5-atom"))).Message);

        string Refusal(Action<Dictionary<string, byte[]>> damage)
        {
            Dictionary<string, byte[]> files = RuntimeFiles.Package();
            damage(files);
            return Assert.Throws<InputException>(() => Open(files)).Message;
        }
    }

    private Esp32Runtime Open(Dictionary<string, byte[]> files) => new(RuntimeImage.Load(RuntimeFiles.Save(_folder, files), RuntimeFiles.Board), RuntimeFiles.Board);
}

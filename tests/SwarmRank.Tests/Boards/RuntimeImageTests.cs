using System.Text;
using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Core;

namespace SwarmRank.Tests.Boards;

/// <summary>The readers of runtimes and images, on the few bytes of each format that they look at.</summary>
public sealed class RuntimeImageTests : IDisposable
{
    private const uint Address = 0x08008000;

    private static readonly BoardProfile Board = BoardCatalog.Load("stm32f429-discovery");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("raw")]
    [InlineData("hex")]
    [InlineData("hex in UTF-16")]
    [InlineData("zip")]
    [InlineData("esp")]
    public void EveryFormGivesTheNativeChecksums(string form)
    {
        byte[] flash = NativeTable(0xCAFE1234);
        string path = Write(form switch
        {
            "raw" => flash,
            "hex" => Encoding.ASCII.GetBytes(ToHex(flash)),
            "hex in UTF-16" => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(ToHex(flash))],
            "zip" => Zip("nanoCLR.bin", flash),
            _ => [0xE9, 1, .. new byte[22], .. BitConverter.GetBytes(Address), .. BitConverter.GetBytes(flash.Length), .. flash],
        });

        RuntimeImage runtime = RuntimeImage.Load(path, Board);

        Assert.Equal([new NativeAssembly("mscorlib", new Version(100, 5, 0, 24), 0xCAFE1234)], runtime.Assemblies);
        Assert.Equal(flash, Assert.Single(runtime.Flash).Bytes);
    }

    [Fact]
    public void AMismatchNamesBothChecksumsAndAnAbsentLibrary()
    {
        PeAssembly[] assemblies = [Assembly("mscorlib", 0x11), Assembly("Gpio", 0x22, "mscorlib"), Assembly("Unused", 0x33), Assembly("Main", 0, "Gpio", "mscorlib")];
        DeploymentImage image = DeploymentImage.Link("Main", assemblies, 11);

        IReadOnlyList<ChecksumMismatch> mismatches = RuntimeImage.Load(Write(NativeTable(0x12)), Board).Mismatches(image.Assemblies);

        Assert.Equal(
            ["mscorlib 1.2.3 needs native checksum 0x00000011, and the runtime has 0x00000012", "Gpio is not in the runtime"],
            mismatches.Select(mismatch => mismatch.ToString()));
        Assert.Equal((12, false), (image.Bytes.Length, image.Fits));

        static PeAssembly Assembly(string name, uint checksum, params string[] references) => new(name, new Version(1, 2, 3, 0), checksum, references, new byte[3]);
    }

    [Fact]
    public void DamageIsRefusedAndNeverCrashes()
    {
        byte[] flash = NativeTable(1);
        Assert.Contains("line 2 is a damaged", Refusal(Encoding.ASCII.GetBytes(ToHex(flash).Replace("6D73", "6D74"))));
        Assert.Contains("cut short", Refusal(Encoding.ASCII.GetBytes(ToHex(flash).Replace(":00000001FF", ""))));
        Assert.Contains("cut short", Refusal([0xE9, 3, 0, 0]));
        Assert.Contains("holds no nanoCLR.hex", Refusal(Zip("other.bin", flash)));
        Assert.Contains("is not a nanoCLR runtime", Refusal(Zip("nanoCLR.bin", flash)[..40]));
        Assert.Contains("no native mscorlib", Refusal(new byte[4096]));
        Assert.Contains("empty", Refusal([]));

        string Refusal(byte[] file) => Assert.Throws<InputException>(() => RuntimeImage.Load(Write(file), Board)).Message;
    }

    [Fact]
    public void TheCacheGivesTheRuntimeThatCameLast()
    {
        Assert.Null(RuntimeCache.FindIn(_folder.PathOf("absent")));
        Assert.Equal(_folder.Write("nanoCLR.bin", ""), RuntimeCache.FindIn(_folder.Root));
        File.SetLastWriteTimeUtc(_folder.Write("T-1.17.0.9.zip", ""), DateTime.UtcNow.AddDays(-1));
        Assert.Equal(_folder.Write("T-1.16.0.1.zip", ""), RuntimeCache.FindIn(_folder.Root));
    }

    internal static byte[] NativeTable(uint checksum) =>
        [.. "mscorlib\0\0\0\0"u8, .. BitConverter.GetBytes(Address), .. BitConverter.GetBytes(checksum), .. BitConverter.GetBytes(Address + 8), 100, 0, 5, 0, 0, 0, 24, 0];

    private static string ToHex(byte[] flash) =>
        string.Concat(((byte[][])[[2, 0, 0, 4, 0x08, 0x00], [16, 0x80, 0x00, 0, .. flash[..16]], [16, 0x80, 0x10, 0, .. flash[16..]], [0, 0, 0, 1]])
            .Select(record => $":{Convert.ToHexString(record)}{(byte)-record.Sum(value => value):X2}\r\n"));

    private static byte[] Zip(string name, byte[] content) => RuntimeFiles.Zip(new() { [name] = content });

    private string Write(byte[] bytes)
    {
        File.WriteAllBytes(_folder.PathOf("runtime"), bytes);
        return _folder.PathOf("runtime");
    }
}

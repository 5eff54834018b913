using System.IO.Compression;
using System.Text;
using SwarmRank.Boards;
using SwarmRank.Boards.Runtimes;

namespace SwarmRank.Tests.Boards;

/// <summary>Files with the few parts of a runtime that our readers look at, filled with the figures of upstream's ESP32_C3.</summary>
internal static class RuntimeFiles
{
    public const int DeployAddress = 0x1B0000;

    private const uint DataAddress = 0x3C0F0020;

    public static BoardProfile Board { get; } = BoardCatalog.Load("esp32-c3-devkitm");

    /// <summary>The native_assemblies.csv that a build of nf-interpreter a3e8139a wrote.</summary>
    public static IReadOnlyList<NativeAssembly> Natives { get; } =
    [
        .. File.ReadLines(Repository.TestData("esp32-c3-natives.csv")).Select(line => line.Split(','))
            .Select(row => new NativeAssembly(row[0], Version.Parse(row[1]), Convert.ToUInt32(row[2], 16))),
    ];

    public static byte[] BootLoader { get; } = EspImage([1, 2, 3, 4]);

    public static byte[] Clr(IEnumerable<NativeAssembly> natives)
    {
        const int NameSize = 64;
        NativeAssembly[] all = [.. natives];
        IEnumerable<byte> names = all.SelectMany(native => Encoding.ASCII.GetBytes(native.Name.PadRight(NameSize, '\0')));

        // The runtime's table of common strings also points at "mscorlib", and comes first.
        uint[] strings = [DataAddress, DataAddress + NameSize, DataAddress + (2 * NameSize), DataAddress + 1, DataAddress + 2];
        IEnumerable<byte> records = all.SelectMany((native, index) => (byte[])
        [
            .. ((uint[])[DataAddress + (uint)(index * NameSize), native.Checksum, DataAddress]).SelectMany(BitConverter.GetBytes),
            .. ((int[])[native.Version.Major, native.Version.Minor, native.Version.Build, native.Version.Revision]).SelectMany(part => BitConverter.GetBytes((ushort)part)),
        ]);
        return EspImage([.. names, .. strings.SelectMany(BitConverter.GetBytes), .. records]);
    }

    public static byte[] Table(int deployAddress, int deploySize) =>
        [.. Entry("factory", 0x10000, deployAddress - 0x10000), .. Entry("deploy", deployAddress, deploySize), .. Entry("config", 0x3C0000, 0x40000), 0xEB, 0xEB];

    public static Dictionary<string, byte[]> Package(IEnumerable<NativeAssembly>? natives = null) => new()
    {
        ["bootloader.bin"] = BootLoader,
        ["nanoCLR.bin"] = Clr(natives ?? Natives),
        ["partitions_2mb.bin"] = Table(DeployAddress, 0x40000),
        ["partitions_4mb.bin"] = Table(DeployAddress, 0x1F0000),
        ["partitions_8mb.bin"] = Table(DeployAddress, 0x1F0000),
        ["partitions_nanoclr_4mb.csv"] = "config,   data, littlefs,  0x3C0000, 0x40000,"u8.ToArray(),
    };

    public static byte[] Zip(Dictionary<string, byte[]> files)
    {
        using MemoryStream bytes = new();
        using (ZipArchive archive = new(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static string Save(ScratchFolder folder, Dictionary<string, byte[]>? files = null)
    {
        File.WriteAllBytes(folder.PathOf("ESP32_C3-1.17.0.1.zip"), Zip(files ?? Package()));
        return folder.PathOf("ESP32_C3-1.17.0.1.zip");
    }

    public static RuntimeImage Load(IEnumerable<NativeAssembly>? natives = null) => RuntimeImage.Read(RuntimePackage.Unzip("runtime.zip", Zip(Package(natives))), Board);

    private static byte[] EspImage(byte[] segment) =>
        [0xE9, 1, .. new byte[10], 5, 0, .. new byte[10], .. BitConverter.GetBytes(DataAddress), .. BitConverter.GetBytes(segment.Length), .. segment];

    private static byte[] Entry(string name, int address, int size) =>
        [0xAA, 0x50, 1, 0x84, .. BitConverter.GetBytes(address), .. BitConverter.GetBytes(size), .. Encoding.ASCII.GetBytes(name.PadRight(20, '\0'))];
}

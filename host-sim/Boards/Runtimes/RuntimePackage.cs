using System.IO.Compression;
using System.Text.RegularExpressions;
using SwarmRank.Boards.Images;

namespace SwarmRank.Boards.Runtimes;

/// <summary>The files of one release of a runtime: those in its zip, or those beside a lone nanoCLR.</summary>
/// <param name="Name">The file's name, for messages.</param>
/// <param name="BootFiles">An ESP32's boot loader and partition tables, by their names.</param>
internal sealed partial record RuntimePackage(string Name, byte[] Clr, IReadOnlyDictionary<string, byte[]> BootFiles)
{
    public const string BootLoaderFile = "bootloader.bin";

    /// <summary>A boot loader ends before the partition table, at 32 KiB.</summary>
    private const int LargestBootFile = 0x8000;

    /// <summary>What a runtime is called in an official package, the form that carries its own addresses first.</summary>
    public static IReadOnlyList<string> ClrFiles { get; } = ["nanoCLR.hex", "nanoCLR.bin"];

    /// <exception cref="InvalidDataException">The file is a zip that is damaged or holds no runtime.</exception>
    public static RuntimePackage Open(string path, byte[] file)
    {
        string name = Path.GetFileName(path);
        return file.AsSpan().StartsWith("PK\x03\x04"u8) ? Unzip(name, file) : new RuntimePackage(
            name,
            file,
            new FileInfo(path).Directory!.EnumerateFiles("*.bin")
                .Where(beside => IsBootFile(beside.Name, beside.Length))
                .ToDictionary(beside => beside.Name, beside => File.ReadAllBytes(beside.FullName)));
    }

    /// <exception cref="InvalidDataException">The zip is damaged or holds no runtime.</exception>
    public static RuntimePackage Unzip(string name, byte[] zip)
    {
        using ZipArchive archive = new(new MemoryStream(zip));
        ZipArchiveEntry clr = ClrFiles.SelectMany(clr => archive.Entries.Where(entry => entry.Name == clr && entry.Length is > 0 and <= BinaryFile.MaxBytes)).FirstOrDefault()
            ?? throw new InvalidDataException($"the zip holds no {string.Join(" or ", ClrFiles)}");
        return new RuntimePackage(
            name,
            Extract(clr),
            archive.Entries.Where(entry => IsBootFile(entry.Name, entry.Length)).DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name, Extract));
    }

    private static bool IsBootFile(string name, long length) => length is > 0 and <= LargestBootFile && (name == BootLoaderFile || TableName().IsMatch(name));

    private static byte[] Extract(ZipArchiveEntry entry)
    {
        using BinaryReader reader = new(entry.Open());
        byte[] bytes = reader.ReadBytes((int)entry.Length);
        return bytes.Length == entry.Length ? bytes : throw new InvalidDataException("it is cut short");
    }

    [GeneratedRegex(@"^partitions_\d{1,2}mb\.bin\z")]
    private static partial Regex TableName();
}

using System.Buffers.Binary;
using System.Text;
using SwarmRank.Boards.Images;

namespace SwarmRank.Boards.Runtimes;

/// <summary>The native half of a library, as a runtime carries it.</summary>
internal sealed record NativeAssembly(string Name, Version Version, uint Checksum);

/// <param name="Runtime">Null when the runtime lacks the library.</param>
internal sealed record ChecksumMismatch(PeAssembly Assembly, NativeAssembly? Runtime)
{
    public override string ToString() => Runtime is null
        ? $"{Assembly.Name} is not in the runtime"
        : $"{Assembly.Name} {Assembly.Version.ToString(3)} needs native checksum 0x{Assembly.NativeChecksum:X8}, and the runtime has 0x{Runtime.Checksum:X8}";
}

/// <summary>A nanoCLR binary for a 32-bit chip, read for the native checksums that decide which images it accepts.</summary>
internal sealed class RuntimeImage
{
    /// <summary>CLR_RT_NativeAssemblyData: a pointer to the name, the checksum, a pointer to the methods, and the version.</summary>
    private const int RecordSize = 20;

    /// <summary>Native versions start at 1, 100 or 200. A pointer's upper half is larger, which tells a record from a table of pointers.</summary>
    private const int LargestVersionPart = 999;

    private const int MaxNameLength = 128;

    private RuntimeImage(RuntimePackage package, IReadOnlyList<FlashSegment> flash, IReadOnlyList<NativeAssembly> assemblies) =>
        (Package, Flash, Assemblies) = (package, flash, assemblies);

    public RuntimePackage Package { get; }

    public IReadOnlyList<FlashSegment> Flash { get; }

    public IReadOnlyList<NativeAssembly> Assemblies { get; }

    /// <param name="path">nanoCLR.bin, nanoCLR.hex, or the zip or folder that holds one.</param>
    public static RuntimeImage Load(string path, BoardProfile board)
    {
        string file = Directory.Exists(path) ? RuntimeCache.FindIn(path) ?? path : path;
        return BinaryFile.Parse(file, $"a nanoCLR runtime for {board.Name}", bytes => Read(RuntimePackage.Open(file, bytes), board));
    }

    /// <exception cref="InvalidDataException">The package holds no runtime.</exception>
    public static RuntimeImage Read(RuntimePackage package, BoardProfile board)
    {
        List<FlashSegment> flash = FlashSegments.Read(package.Clr, board.RuntimeAddress);
        List<NativeAssembly> assemblies = [.. flash.SelectMany(segment => FindRecords(segment, flash))];
        return assemblies.Any(assembly => assembly.Name == "mscorlib")
            ? new RuntimeImage(package, flash, assemblies)
            : throw new InvalidDataException("it holds no native mscorlib. Name nanoCLR.bin, nanoCLR.hex or the zip that they come in");
    }

    /// <summary>Null when the runtime lacks the library.</summary>
    public NativeAssembly? Find(string name) => Assemblies.FirstOrDefault(native => native.Name == name);

    /// <summary>Empty when the runtime can run them all.</summary>
    public IReadOnlyList<ChecksumMismatch> Mismatches(IEnumerable<PeAssembly> assemblies) =>
    [
        .. assemblies
            .Where(assembly => assembly.NativeChecksum != 0)
            .Select(assembly => new ChecksumMismatch(assembly, Find(assembly.Name)))
            .Where(pair => pair.Runtime?.Checksum != pair.Assembly.NativeChecksum),
    ];

    private static IEnumerable<NativeAssembly> FindRecords(FlashSegment segment, List<FlashSegment> flash)
    {
        for (int at = (int)(-segment.Address & 3); at + RecordSize <= segment.Bytes.Length; at += 4)
        {
            if (ReadRecord(segment.Bytes.AsSpan(at, RecordSize), flash) is { } assembly)
            {
                yield return assembly;
            }
        }
    }

    private static NativeAssembly? ReadRecord(ReadOnlySpan<byte> record, List<FlashSegment> flash)
    {
        if (!IsVersion(record[12..]))
        {
            return null;
        }

        uint nameAt = BinaryPrimitives.ReadUInt32LittleEndian(record);
        uint methodsAt = BinaryPrimitives.ReadUInt32LittleEndian(record[8..]);
        if (flash.Find(segment => segment.Holds(nameAt)) is not { } home || !flash.Exists(segment => segment.Holds(methodsAt)))
        {
            return null;
        }

        ReadOnlySpan<byte> text = home.Bytes.AsSpan((int)(nameAt - home.Address));
        int length = text.IndexOfAnyExceptInRange((byte)'.', (byte)'z');
        return length is > 0 and <= MaxNameLength && text[length] == 0
            ? new NativeAssembly(Encoding.ASCII.GetString(text[..length]), PeAssembly.ReadVersion(record[12..]), BinaryPrimitives.ReadUInt32LittleEndian(record[4..]))
            : null;
    }

    private static bool IsVersion(ReadOnlySpan<byte> bytes)
    {
        for (int at = 0; at < bytes.Length; at += sizeof(ushort))
        {
            if (BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]) > LargestVersionPart)
            {
                return false;
            }
        }

        return BinaryPrimitives.ReadUInt16LittleEndian(bytes) > 0;
    }
}

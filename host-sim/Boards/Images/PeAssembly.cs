using System.Buffers.Binary;
using System.Text;
using SwarmRank.Boards.Budget;

namespace SwarmRank.Boards.Images;

/// <summary>One assembly in nanoCLR's format. The offsets follow CLR_RECORD_ASSEMBLY in nf-interpreter's nanoCLR_Types.h.</summary>
/// <param name="NativeChecksum">What the runtime's native half must carry. It is 0 when the assembly has no native methods.</param>
internal sealed record PeAssembly(string Name, Version Version, uint NativeChecksum, IReadOnlyList<string> References, ReadOnlyMemory<byte> Bytes)
{
    private const int ChecksumAt = 20;
    private const int VersionAt = 28;
    private const int NameAt = 36;
    private const int TablesAt = 40;
    private const int HeaderSize = 124;
    private const int ReferenceSize = 12;

    private enum Table
    {
        References = 0,
        TypeReferences = 1,
        Types = 4,
        Fields = 5,
        Methods = 6,
        Attributes = 7,
        Strings = 11,
        End = 15,
    }

    public static ReadOnlySpan<byte> Marker => "NFMRK1"u8;

    /// <summary>The heap that a 32-bit nanoCLR takes to load this assembly, as CLR_RT_Assembly::CreateInstance adds it up.</summary>
    public long HeapSize
    {
        get
        {
            const int Descriptor = 168, TypeSize = 24, StaticCountAt = 20;
            ReadOnlySpan<byte> file = Bytes.Span;
            int staticFields = 0;
            for (int at = StartOf(file, Table.Types); at + TypeSize <= StartOf(file, Table.Fields); at += TypeSize)
            {
                staticFields += file[at + StaticCountAt];
            }

            return HeapRuler.RoundUp(
                Descriptor + (4 * References.Count) + (HeapRuler.Block * staticFields)
                + (4 * Count(Table.TypeReferences, Table.Types, 8)) + (8 * Count(Table.Types, Table.Fields, TypeSize))
                + (2 * Count(Table.Fields, Table.Methods, 8)) + (3 * Count(Table.Methods, Table.Attributes, 16)));

            int Count(Table first, Table after, int recordSize) => (StartOf(Bytes.Span, after) - StartOf(Bytes.Span, first)) / recordSize;
        }
    }

    /// <summary>Reads the assembly that <paramref name="bytes"/> begin with.</summary>
    /// <exception cref="InvalidDataException">They hold none, or one that is cut short.</exception>
    public static PeAssembly Read(ReadOnlyMemory<byte> bytes)
    {
        ReadOnlySpan<byte> file = bytes.Span;
        if (!file.StartsWith(Marker) || file.Length < HeaderSize || StartOf(file, Table.End) < HeaderSize)
        {
            throw new InvalidDataException("it holds something other than nanoFramework assemblies");
        }

        try
        {
            file = file[..StartOf(file, Table.End)];
            List<string> references = [];
            for (int at = StartOf(file, Table.References); at + ReferenceSize <= StartOf(file, Table.TypeReferences); at += ReferenceSize)
            {
                references.Add(StringAt(file, at));
            }

            uint checksum = BinaryPrimitives.ReadUInt32LittleEndian(file[ChecksumAt..]);
            return new PeAssembly(StringAt(file, NameAt), ReadVersion(file[VersionAt..]), checksum, references, bytes[..file.Length]);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new InvalidDataException("an assembly in it is cut short", error);
        }
    }

    public static Version ReadVersion(ReadOnlySpan<byte> bytes) => new(Half(bytes, 0), Half(bytes, 2), Half(bytes, 4), Half(bytes, 6));

    private static int StartOf(ReadOnlySpan<byte> file, Table table) => BinaryPrimitives.ReadInt32LittleEndian(file[(TablesAt + (4 * (int)table))..]);

    private static ushort Half(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private static string StringAt(ReadOnlySpan<byte> file, int at)
    {
        // The highest indexes point into a table inside the runtime, in which two entries are also assemblies' names.
        switch (Half(file, at))
        {
            case 0xFCD2:
                return "mscorlib";
            case 0xFE28:
                return "System.Threading";
            case ushort index:
                ReadOnlySpan<byte> text = file[(StartOf(file, Table.Strings) + index)..];
                return Encoding.UTF8.GetString(text[..text.IndexOf((byte)0)]);
        }
    }
}

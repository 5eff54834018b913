using System.Buffers.Binary;
using System.Text;
using SwarmRank.Boards.Images;
using SwarmRank.Core;

namespace SwarmRank.Boards.Runtimes;

/// <summary>An entry of ESP-IDF's binary partition table: a magic number, two type bytes, address, size, name and flags.</summary>
internal sealed record Partition(int Address, int Size)
{
    private const int EntrySize = 32;

    /// <summary>The image's partition, as a profile has it.</summary>
    public static Partition Of(BoardProfile board) => Checked(board.DeployAddress, board.DeploySize) is { Address: > 0 } partition
        ? partition
        : throw new InputException($"{board.Name}: deploy-address and deploy-size do not lie within an ESP32's flash. Mend the profile.");

    /// <summary>Null if the table has no such entry, or one that lies beyond any flash.</summary>
    public static Partition? Find(ReadOnlySpan<byte> table, string name)
    {
        for (; table is [0xAA, 0x50, ..] && table.Length >= EntrySize; table = table[EntrySize..])
        {
            if (Encoding.ASCII.GetString(table[12..28]).TrimEnd('\0') == name)
            {
                return Checked(BinaryPrimitives.ReadUInt32LittleEndian(table[4..]), BinaryPrimitives.ReadUInt32LittleEndian(table[8..]));
            }
        }

        return null;
    }

    private static Partition? Checked(long address, long size) => address + size <= BinaryFile.MaxBytes ? new Partition((int)address, (int)size) : null;
}

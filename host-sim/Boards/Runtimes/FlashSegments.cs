using System.Buffers.Binary;
using SwarmRank.Core.Input;

namespace SwarmRank.Boards.Runtimes;

internal sealed record FlashSegment(long Address, byte[] Bytes)
{
    public bool Holds(long address) => address >= Address && address < Address + Bytes.Length;
}

/// <summary>The forms in which nanoFramework ships a runtime: Intel HEX, an ESP-IDF application image, or raw bytes.</summary>
internal static class FlashSegments
{
    public const byte EspMagic = 0xE9;
    public const int EspHeaderSize = 24;

    public static List<FlashSegment> Read(byte[] file, uint? rawAddress)
    {
        // Raw Cortex-M code starts with a stack pointer, whose lowest byte is a multiple of 4.
        if (file[0] == EspMagic)
        {
            return ReadEsp(file);
        }

        if (TextFile.Decode(file.AsSpan(0, Math.Min(file.Length, 16))).TrimStart().StartsWith(':'))
        {
            return ReadHex(TextFile.Decode(file));
        }

        return [new FlashSegment(rawAddress ?? throw new InvalidDataException("it is neither Intel HEX nor an ESP-IDF image, and the profile gives no runtime address"), file)];
    }

    private static List<FlashSegment> ReadEsp(byte[] file)
    {
        List<FlashSegment> segments = [];
        try
        {
            int at = EspHeaderSize;
            for (int left = file.ElementAtOrDefault(1); left > 0; left--)
            {
                byte[] bytes = file.AsSpan(at + 8, BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(at + 4))).ToArray();
                segments.Add(new FlashSegment(BinaryPrimitives.ReadUInt32LittleEndian(file.AsSpan(at)), bytes));
                at += 8 + bytes.Length;
            }
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new InvalidDataException("it is cut short", error);
        }

        return segments;
    }

    private static List<FlashSegment> ReadHex(string text)
    {
        const byte Data = 0, EndOfFile = 1, SegmentBase = 2, LinearBase = 4;
        List<(long Address, List<byte> Bytes)> runs = [];
        long upper = 0;
        foreach ((int index, string line) in text.Split('\n', StringSplitOptions.TrimEntries).Index().Where(line => line.Item != ""))
        {
            byte[] record = line is [':', .. string digits] && digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits) : [];
            if (record.Length < 5 || record.Length != record[0] + 5 || (byte)record.Sum(value => value) != 0)
            {
                throw new InvalidDataException($"line {index + 1} is a damaged Intel HEX record");
            }

            switch (record)
            {
                case [_, byte high, byte low, Data, .. byte[] data, _]:
                    long address = upper + (high << 8) + low;
                    if (runs.Count == 0 || runs[^1].Address + runs[^1].Bytes.Count != address)
                    {
                        runs.Add((address, []));
                    }

                    runs[^1].Bytes.AddRange(data);
                    break;
                case [_, _, _, SegmentBase or LinearBase, byte high, byte low, _]:
                    upper = (long)((high << 8) + low) << (record[3] == LinearBase ? 16 : 4);
                    break;
                case [_, _, _, EndOfFile, _]:
                    return [.. runs.Select(run => new FlashSegment(run.Address, [.. run.Bytes]))];
            }
        }

        throw new InvalidDataException("it is cut short");
    }
}

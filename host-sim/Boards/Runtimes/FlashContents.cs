using SwarmRank.Boards.Images;

namespace SwarmRank.Boards.Runtimes;

/// <summary>Lays parts out in one stretch of flash.</summary>
internal static class FlashContents
{
    private const byte Erased = 0xFF;

    /// <summary>About twice our largest image.</summary>
    private const int ClearedBytes = 256 << 10;

    /// <summary>One byte in this many is noise, which then compresses about as well as code.</summary>
    private const int NoiseSpacing = 6;

    /// <summary>
    /// How much of its partition is written for an image. nanoCLR searches on past the image's end, and could load what a longer
    /// one had left there. The whole partition would take a real chip many seconds more.
    /// </summary>
    public static int ExtentOf(DeploymentImage image) => Math.Max(image.Bytes.Length, Math.Min(ClearedBytes, image.PartitionSize));

    public static byte[] WithErasedGaps(int length, params (int Offset, byte[] Bytes)[] parts) => Lay([.. Enumerable.Repeat(Erased, length)], parts);

    /// <summary>
    /// For nanoff, which gives each compressed block a fixed time, as little as 3 s. A long run of one byte would fit one block,
    /// and take the chip longer than that to erase and write.
    /// </summary>
    public static byte[] WithNoisyGaps(int length, params (int Offset, byte[] Bytes)[] parts)
    {
        Random noise = new(Seed: 1);
        return Lay([.. Enumerable.Range(0, length).Select(at => at % NoiseSpacing == 0 ? (byte)noise.Next(256) : Erased)], parts);
    }

    private static byte[] Lay(byte[] flash, (int Offset, byte[] Bytes)[] parts)
    {
        foreach ((int offset, byte[] bytes) in parts)
        {
            bytes.CopyTo(flash, offset);
        }

        return flash;
    }
}

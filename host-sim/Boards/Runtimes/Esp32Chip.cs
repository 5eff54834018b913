using System.Buffers.Binary;

namespace SwarmRank.Boards.Runtimes;

/// <param name="Name">As nanoff prints it.</param>
/// <param name="Id">As the header of an ESP-IDF image gives it.</param>
internal sealed record Esp32Chip(string Name, int Id, int BootLoaderAddress)
{
    private const int IdAt = 12;

    private static readonly Esp32Chip Classic = new("ESP32", 0, 0x1000);

    private static readonly Esp32Chip[] Later =
    [
        new("ESP32-S2", 2, 0x1000), new("ESP32-C3", 5, 0), new("ESP32-S3", 9, 0), new("ESP32-C61", 20, 0), new("ESP32-C6", 13, 0),
        new("ESP32-H2", 16, 0), new("ESP32-P4", 18, 0x2000), new("ESP32-C5", 23, 0x2000),
    ];

    /// <summary>Null if the file is no ESP-IDF image for one of these chips.</summary>
    public static Esp32Chip? Of(byte[] image) => image is [FlashSegments.EspMagic, ..] && image.Length >= FlashSegments.EspHeaderSize
        ? Later.Append(Classic).FirstOrDefault(chip => chip.Id == BinaryPrimitives.ReadUInt16LittleEndian(image.AsSpan(IdAt)))
        : null;

    /// <summary>Null if the name does not tell, as with runtimes that are named after a board.</summary>
    public static Esp32Chip? OfTarget(string target) => ((string[])["ESP32_REV", "ESP32_PICO", "ESP32_PSRAM"]).Any(start => target.StartsWith(start, StringComparison.Ordinal))
        ? Classic
        : Later.FirstOrDefault(chip => target.StartsWith(chip.Name.Replace('-', '_'), StringComparison.Ordinal));
}

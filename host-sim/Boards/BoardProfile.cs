using SwarmRank.Core;

namespace SwarmRank.Boards;

internal enum LedKind
{
    None,
    Plain,
    Addressable,
}

/// <param name="Count">The pixels in an addressable chain.</param>
internal sealed record LedProfile(LedKind Kind, IReadOnlyList<int> Pins, int Count)
{
    /// <summary>Two unconnected pins for the SPI bus that drives an addressable LED: its clock, then its input.</summary>
    public IReadOnlyList<int> SparePins { get; init; } = [];
}

internal sealed record ButtonProfile(int Pin, bool ActiveLow);

/// <summary>The serial radio's port. The pins are null on a chip that fixes them.</summary>
internal sealed record SerialProfile(string Port, int Baud, int? TxPin, int? RxPin);

/// <summary>What the tool knows of one board. docs/firmware.md describes the file that it comes from.</summary>
internal sealed record BoardProfile
{
    public required string Name { get; init; }

    public required string Title { get; init; }

    /// <summary>The folder under firmware/ that holds the entry point, in lower case.</summary>
    public required string Family { get; init; }

    /// <summary>The first is the default.</summary>
    public required IReadOnlyList<string> Radios { get; init; }

    /// <summary>nanoFramework's names for the runtimes that suit the board. The first is the default.</summary>
    public required IReadOnlyList<string> Targets { get; init; }

    /// <summary>Where nanoCLR.bin goes, on a chip whose binaries do not say.</summary>
    public required uint? RuntimeAddress { get; init; }

    public required uint DeployAddress { get; init; }

    public required int DeploySize { get; init; }

    public required int HeapSize { get; init; }

    /// <summary>The heap in use that does not depend on the swarm: nanoCLR's own, the libraries' and the drivers'.</summary>
    public required int FixedHeap { get; init; }

    public required LedProfile Led { get; init; }

    public required ButtonProfile? Button { get; init; }

    public required SerialProfile? Serial { get; init; }

    public bool IsEsp32 => Family == "esp32";

    /// <summary>The radio that the user named, or the default for null.</summary>
    public string ChooseRadio(string? name) => name is null || Radios.Contains(name)
        ? name ?? Radios[0]
        : throw new InputException($"--radio: {Name} has no {name} radio. Choose from: {string.Join(", ", Radios)}.");
}

using System.IO.Compression;
using System.Text;
using SwarmRank.Boards.Images;
using SwarmRank.Core;

namespace SwarmRank.Boards.Runtimes;

/// <summary>An ESP32's whole runtime, with the boot loader and the partition tables, and where each lies in flash.</summary>
internal sealed class Esp32Runtime
{
    private const int TableAddress = 0x8000;
    private const int ClrAddress = 0x10000;
    private const string DeployPartition = "deploy";

    /// <summary>Every boot loader that upstream builds says 4 MB, and works with that table on any larger flash too.</summary>
    private const string CommonTable = "partitions_4mb.bin";

    private readonly RuntimePackage _package;
    private readonly byte[] _bootLoader;

    /// <exception cref="InputException">The runtime lacks a part, or is for another chip than the board's.</exception>
    public Esp32Runtime(RuntimeImage runtime, BoardProfile board)
    {
        _package = runtime.Package;
        Chip = Esp32Chip.Of(_package.Clr) ?? throw new InputException($"{_package.Name} is not a runtime for an ESP32 that swarmrank knows. Name one for {board.Targets[0]}.");
        if (Esp32Chip.OfTarget(board.Targets[0]) is { } expected && expected != Chip)
        {
            throw new InputException($"{_package.Name} is a runtime for the {Chip.Name}, and {board.Name} has an {expected.Name}. Name one for {board.Targets[0]}.");
        }

        if (!_package.BootFiles.TryGetValue(RuntimePackage.BootLoaderFile, out _bootLoader!) || !_package.BootFiles.TryGetValue(CommonTable, out byte[]? table))
        {
            throw new InputException($"{_package.Name} comes without {RuntimePackage.BootLoaderFile} and {CommonTable}. Name the zip that holds all three.");
        }

        if (Partition.Find(table, DeployPartition) is not { } deploy || ClrAddress + _package.Clr.Length > deploy.Address
            || Esp32Chip.Of(_bootLoader) != Chip || Chip.BootLoaderAddress + _bootLoader.Length > TableAddress)
        {
            throw new InputException($"{_package.Name} does not go with its {RuntimePackage.BootLoaderFile} and {CommonTable}. Download the runtime's zip again.");
        }

        Deployment = deploy with { Size = Math.Min(deploy.Size, board.DeploySize) };
    }

    public Esp32Chip Chip { get; }

    /// <summary>Where the image goes. The runtime's own table decides, whatever the profile says.</summary>
    public Partition Deployment { get; }

    /// <summary>Whether a file is what <see cref="Merge"/> makes. A backup of a chip is not, since it goes on past the image's partition.</summary>
    public static bool IsMergedImage(ReadOnlySpan<byte> file) =>
        file.Length > ClrAddress && Partition.Find(file[TableAddress..], DeployPartition) is { } deploy
        && file.Length > deploy.Address && file.Length <= deploy.Address + deploy.Size
        && file[deploy.Address..].IndexOf(Encoding.ASCII.GetBytes(ImageBuilder.ProgramName)) >= 0;

    /// <summary>Everything from address 0 to the image. The board's stored files lie beyond its partition.</summary>
    public byte[] Merge(DeploymentImage image) => FlashContents.WithErasedGaps(
        Deployment.Address + FlashContents.ExtentOf(image),
        (Chip.BootLoaderAddress, _bootLoader),
        (TableAddress, _package.BootFiles[CommonTable]),
        (ClrAddress, _package.Clr),
        (Deployment.Address, image.Bytes));

    /// <summary>The same from nanoCLR's address on.</summary>
    public byte[] JoinClrAndImage(DeploymentImage image) => FlashContents.WithNoisyGaps(
        Deployment.Address + FlashContents.ExtentOf(image) - ClrAddress, (0, _package.Clr), (Deployment.Address - ClrAddress, image.Bytes));

    /// <summary>A package with only the boot loader, and the table of each flash size that has room for the image where we put it.</summary>
    public byte[] ZipBootFiles()
    {
        using MemoryStream zip = new();
        using (ZipArchive archive = new(zip, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in _package.BootFiles.Where(file => file.Key == RuntimePackage.BootLoaderFile || HasRoom(file.Value)))
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return zip.ToArray();
    }

    private bool HasRoom(byte[] table) => Partition.Find(table, DeployPartition) is { } deploy && deploy.Address == Deployment.Address && deploy.Size >= Deployment.Size;
}

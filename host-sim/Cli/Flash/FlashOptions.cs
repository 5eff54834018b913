using System.CommandLine;
using SwarmRank.Boards;
using SwarmRank.Boards.Flash;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;

namespace SwarmRank.Cli.Flash;

/// <summary>The options that say how the boards are written.</summary>
internal sealed class FlashOptions
{
    private readonly Option<bool> _imageOnly = new("--image-only") { Description = "Keep each board's runtime, and without --wifi its Wi-Fi settings." };
    private readonly Option<int?> _baud = Options.Number("--baud", "The speed for writing. Default: 1500000, and less after a failure.", 9600, 5_000_000);
    private readonly Option<bool> _erase = new("--erase") { Description = "Erase each board's whole flash first. Asks for consent." };

    public FlashOptions(Command command)
    {
        command.Options.Add(_imageOnly);
        command.Options.Add(_baud);
        command.Options.Add(_erase);
    }

    /// <summary>The plan as far as the profile tells. The runtime, once it is at hand, has the last word on the chip and the partition.</summary>
    public FlashPlan Plan(ParseResult parsed, BoardProfile board, string target)
    {
        if (!board.IsEsp32)
        {
            throw new InputException($"--board: flash handles ESP32 boards, and {board.Name} is not one. Build its image with 'swarmrank image', and deploy that with nanoff.");
        }

        if (parsed.GetValue(_imageOnly) && parsed.GetValue(_erase))
        {
            throw new InputException("--erase would do nothing but harm with --image-only, since it removes the runtime. Drop one of them.");
        }

        return new FlashPlan(parsed.GetValue(_imageOnly) ? FlashStep.Image : FlashStep.Runtime, target, Partition.Of(board))
        {
            Chip = Esp32Chip.OfTarget(target),
            Baud = parsed.GetValue(_baud),
            Erases = parsed.GetValue(_erase),
        };
    }
}

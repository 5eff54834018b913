using System.Globalization;
using System.Text.RegularExpressions;
using SwarmRank.Boards.Logs;
using SwarmRank.Boards.Tools;

namespace SwarmRank.Boards.Flash;

/// <summary>Reads what nanoff prints at normal verbosity.</summary>
internal static partial class NanoffReport
{
    private const int LongestQuote = 200;

    /// <summary>The exit code does not tell. With its output redirected, 2.5 fails after a good write, as it moves the cursor.</summary>
    public static bool HasWritten(ToolOutput run) => run.Lines.Contains("Flash write complete.");

    /// <summary>The chip that nanoff has found, in the line that names it.</summary>
    public static string? ChipIn(string line) => Chip().Match(line) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>The address that is being written, in a line of progress.</summary>
    public static long? AddressIn(string line) =>
        Writing().Match(line) is { Success: true } match ? long.Parse(match.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture) : null;

    public static FlashFailure Explain(ToolOutput run, string port)
    {
        // The code is read from the output, since Unix keeps only the low 8 bits of an exit code.
        string? line = run.Lines.LastOrDefault(ErrorCode().IsMatch);
        string said = line ?? run.Lines.LastOrDefault() ?? "";

        // E4000 stands for any exception, so its cause is told by its text and by how far nanoff got.
        (string advice, bool mayPass) = (line is null ? "" : ErrorCode().Match(line).Value) switch
        {
            "E4005" or "E6000" or "E6002" => (BoardPort.AdviceOn(port), !BoardPort.IsAbsent(port)),
            "E4000" when said.Contains("Unable to open serial port", StringComparison.Ordinal) => (BoardPort.AdviceOn(port), true),
            "E4000" when said.Contains("partitions_", StringComparison.Ordinal) => (NoRoom, false),
            "E4001" => (NoRoom, false),
            "E4000" when !run.Lines.Any(printed => ChipIn(printed) is not null) =>
                ("Cannot reach the chip's boot loader. Hold BOOT while you plug the board in, or try another cable.", true),
            "E4000" or "E4002" or "E4003" or "E4004" => ("The transfer broke off. Use a powered hub and a shorter cable.", true),
            "E9000" => ("nanoff refused its arguments. See them with --dry-run.", false),
            "E9006" => ("nanoff cannot write to its cache, .nanoFramework in your home folder.", true),
            _ => ($"nanoff exited with {run.ExitCode} before it had written everything.", true),
        };
        string quote = string.Concat(said.Where(letter => !char.IsControl(letter)).Take(LongestQuote));
        return new FlashFailure(quote.Length == 0 ? advice : $"{advice} (nanoff: {quote})", mayPass);
    }

    private static string NoRoom => "The runtime has no room for the image in this size of flash. Check deploy-size in the board's profile.";

    [GeneratedRegex(@"\bE\d{4}\b")]
    private static partial Regex ErrorCode();

    [GeneratedRegex(@"^(ESP32(-\w+)?)( \(.*)?$")]
    private static partial Regex Chip();

    [GeneratedRegex("Writing at 0x([0-9A-F]{8})")]
    private static partial Regex Writing();
}

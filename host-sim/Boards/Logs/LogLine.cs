using System.Globalization;
using System.Text.RegularExpressions;
using SwarmRank.Demo;

namespace SwarmRank.Boards.Logs;

/// <summary>What a board says of itself when it has booted.</summary>
/// <param name="N">The fixed size, or for a board that counts its swarm the largest.</param>
internal sealed record Introduction(string Id, int Swarm, int N, bool IsAuto = false);

/// <summary>One line from a board's port, in the wording of <see cref="LogText"/>.</summary>
/// <param name="Text">Printable, so that a board cannot drive the terminal.</param>
/// <param name="IsOurs">The firmware wrote it. Other lines are the runtime's, the boot loader's, or noise.</param>
internal sealed partial record LogLine(string Text, bool IsOurs)
{
    public Introduction? Introduction => IsOurs && IntroductionPattern().Match(Text) is { Success: true } match
        ? new Introduction(match.Groups[1].Value, Number(match.Groups[2]), Number(match.Groups[4]), match.Groups[3].Success)
        : null;

    /// <summary>0 when the board has lost its rank, and null in a line about something else.</summary>
    public int? Rank => !IsOurs ? null
        : Text == LogText.DescribeRank(0) ? 0
        : RankPattern().Match(Text) is { Success: true } match ? Number(match.Groups[1])
        : null;

    /// <summary>The size that a board has counted: 0 when it has none, and null in a line about something else.</summary>
    public int? Size => !IsOurs ? null
        : Text == LogText.DescribeSize(0) ? 0
        : SizePattern().Match(Text) is { Success: true } match ? Number(match.Groups[1])
        : null;

    /// <summary>The chip has crashed, or lost its supply.</summary>
    public bool IsCrash => !IsOurs && CrashPattern().IsMatch(Text);

    public static LogLine Parse(string line)
    {
        // The ROM speaks at another speed, so noise can come before our first line.
        int start = line.IndexOf(LogText.Prefix, StringComparison.Ordinal);
        string text = start < 0 ? line : line[(start + LogText.Prefix.Length)..];
        return new LogLine(string.Concat(text.Where(letter => letter is >= ' ' and <= '~')).Trim(), start >= 0);
    }

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^board ([0-9A-F]{8}) of swarm (\d{1,5}), set up for (at most )?(\d{1,5})$")]
    private static partial Regex IntroductionPattern();

    [GeneratedRegex(@"^has rank (\d{1,5})$")]
    private static partial Regex RankPattern();

    [GeneratedRegex(@"^is in a swarm of (\d{1,5})$")]
    private static partial Regex SizePattern();

    [GeneratedRegex(@"Guru Meditation|abort\(\) was called|Brownout detector")]
    private static partial Regex CrashPattern();
}

using System.Text.RegularExpressions;

namespace SwarmRank.Cli.Shell.Numbers;

/// <summary>What the commas in a text could be, by its shape alone. A space after a comma always makes a list.</summary>
internal sealed partial class CommaText(string text)
{
    public string[] Items { get; } = text.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>The text as one number without its thousands separators, if it has that shape.</summary>
    public string? AsThousands { get; } = Thousands().IsMatch(text) ? text.Replace(",", "") : null;

    /// <summary>The text as one number with a decimal point, if it has that shape.</summary>
    public string? AsDecimal { get; } = Decimal().IsMatch(text) ? text.Replace(',', '.') : null;

    /// <summary>Nobody lists 96 as 096, so the comma before it is inside a number.</summary>
    public bool HasPaddedGroup => PaddedGroup().IsMatch(text);

    /// <summary>As in 0,5 and 0,125.</summary>
    public bool IsShortFraction => AsDecimal is not null && Items[0] == "0" && Items[1].Count(char.IsAsciiDigit) <= 3;

    /// <summary>As in 1,05.</summary>
    public bool HasPaddedFraction => AsDecimal is not null && Items[1] is ['0', >= '0' and <= '9', ..];

    /// <summary>Whether any comma stands where a thousands separator could.</summary>
    public bool HasGroup => Group().IsMatch(text);

    public bool IsDigitsAndCommas => text.All(letter => char.IsAsciiDigit(letter) || letter == ',');

    public string WithPaddedGroupsJoined => PaddedGroup().Replace(text, number => number.Value.Replace(",", ""));

    [GeneratedRegex(@"\A[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)? ?[\p{L}%]*\z")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\A(0|[1-9][0-9]*),(?!000\b)[0-9]+ ?[\p{L}%]*\z")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"(?<![0-9.])[1-9][0-9]{0,2}(,0[0-9]{2})+(?![0-9])")]
    private static partial Regex PaddedGroup();

    [GeneratedRegex(@"(?<![0-9.])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")]
    private static partial Regex Group();
}

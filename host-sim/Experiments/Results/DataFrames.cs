using System.Globalization;
using System.Text.RegularExpressions;

namespace SwarmRank.Experiments.Results;

/// <summary>What R and pandas do to a table that passes through them.</summary>
internal static partial class DataFrames
{
    /// <summary>Programs that hold numbers as doubles keep 15 digits for sure.</summary>
    public const ulong SmallestRounded = 1_000_000_000_000_000;

    public static bool MeansNoValue(string text) => text is "NA" or "NaN" or "nan" or "<NA>";

    /// <summary>Both number the rows, in a column that gets a name when they read it back.</summary>
    public static bool IsRowNumber(string column, string cell) => RowNumberColumn().IsMatch(column) && cell.All(char.IsAsciiDigit);

    /// <summary>The entries of a list in one cell, as in <c>[1, 2, None]</c>, <c>c(1, 2, NA)</c> or <c>1|2|NA</c>. One with no value is null.</summary>
    public static string?[] Entries(string cell) =>
        [.. ListEntry().Matches(cell.StartsWith("c(", StringComparison.Ordinal) ? cell[1..] : cell).Select(entry => entry.Value is "None" or "null" || MeansNoValue(entry.Value) ? null : entry.Value)];

    /// <summary>
    /// Whether this is how R writes a round number in full, as in 1e+05: with a small e, and only where that is shorter.
    /// Six digits are what %g leaves of any number.
    /// </summary>
    public static bool IsExactPower(string text) =>
        ShortPower().Match(text) is { Success: true } match && text.Length <= int.Parse(match.Groups["exponent"].ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>pandas reads 0.3 as 0.30000000000000004. The conversion from a double keeps 15 digits.</summary>
    public static decimal? WithoutFloatNoise(decimal? value) => value is { } number && !decimal.IsInteger(number) ? (decimal)(double)number : value;

    /// <summary>Python's json module writes NaN, which is no JSON.</summary>
    public static string NanToNull(string json) => json.Contains("NaN", StringComparison.Ordinal) ? StringOrNan().Replace(json, match => match.Value == "NaN" ? "null" : match.Value) : json;

    [GeneratedRegex(@"\A(|X(\.[0-9]+)?|\.\.\.[0-9]+|V1|_row|index|level_0|Unnamed: [0-9.]+)\z")]
    private static partial Regex RowNumberColumn();

    [GeneratedRegex(@"[^\[\](),;|\s]+")]
    private static partial Regex ListEntry();

    [GeneratedRegex(@"\A[1-9]([.,][0-9]{0,3}[1-9])?e\+?(?<exponent>[0-9]{1,2})\z")]
    private static partial Regex ShortPower();

    [GeneratedRegex("""
        "(?>[^"\\\n]+|\\.)*"?|NaN
        """)]
    private static partial Regex StringOrNan();
}

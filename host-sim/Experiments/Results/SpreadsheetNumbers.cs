using System.Globalization;
using System.Text.RegularExpressions;
using SwarmRank.Core;

namespace SwarmRank.Experiments.Results;

/// <summary>Reads numbers as spreadsheets of any locale show them: 0,5 or 1.234.567 or 1,23457E+11.</summary>
/// <param name="wholeCells">The file's cells that hold whole numbers. They are read only to settle whether 1.000 is one or a thousand.</param>
internal sealed partial class SpreadsheetNumbers(IEnumerable<string> wholeCells)
{
    private readonly Lazy<HashSet<string>> _provenGroupMarks = new(() =>
        [.. wholeCells.Where(cell => !Ambiguous().IsMatch(cell)).Select(cell => Grouped().Match(cell).Groups["mark"].Value)]);

    public static decimal? Real(string text) =>
        decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    /// <summary>Whether a whole number is shown with fewer digits than it has.</summary>
    public static bool IsRounded(string text) => text.AsSpan().ContainsAny('e', 'E') && Scientific().Match(text) is { Success: true } match
        && match.Groups["fraction"].Length < int.Parse(match.Groups["exponent"].ValueSpan, CultureInfo.InvariantCulture) && !DataFrames.IsExactPower(text);

    /// <summary>A number that may have a fraction. A point or a comma groups thousands only where a whole number shows that it does.</summary>
    public decimal? Fractional(string text) =>
        Grouped().Match(text) is { Success: true } grouped && grouped.Groups["mark"].Value is var mark && (mark is not ("." or ",") || _provenGroupMarks.Value.Contains(mark))
            ? Real(grouped.Groups["digits"].Value.Replace(mark, ""))
            : Real(text);

    public decimal? Whole(string name, string text)
    {
        if (ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong plain))
        {
            return plain;
        }

        if (Grouped().Match(text) is not { Success: true } grouped)
        {
            return Real(text);
        }

        string mark = grouped.Groups["mark"].Value;
        return Ambiguous().IsMatch(text) && !_provenGroupMarks.Value.Contains(mark)
            ? throw new InputException($"'{name}' is {text}, which could be {text[..^4]} or {text.Replace(mark, "")}. Save whole numbers with no decimals or thousands separators.")
            : Real(grouped.Groups["digits"].Value.Replace(mark, ""));
    }

    [GeneratedRegex(@"\A(?<digits>[1-9][0-9]{0,2}(?<mark>[.,'’ \u00A0\u202F])([0-9]{2,3}\k<mark>)*[0-9]{3})((?!\k<mark>)[.,]0+)?\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"\A[1-9][0-9]{0,2}[.,]000\z")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"\A[0-9]([.,](?<fraction>[0-9]+))?[eE]\+?(?<exponent>[0-9]{1,3})\z")]
    private static partial Regex Scientific();
}

using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using SwarmRank.Core.Input;

namespace SwarmRank.Cli.Shell.Numbers;

/// <summary>The numbers that one option takes. It reads one value with its unit, and leaves commas to <see cref="CommaReader{T}"/>.</summary>
internal sealed partial record NumberRule<T>(string Name, T Min, T Max, Unit Unit)
    where T : struct, INumber<T>
{
    /// <summary>Beyond every range, and small enough to convert without overflow.</summary>
    private const decimal LargestAmount = 1e18m;

    public bool IsWhole { get; } = T.IsZero(T.One / (T.One + T.One));

    /// <summary>Null if the text is not a value of this option.</summary>
    public T? Read(string text)
    {
        (string digits, string suffix) = Split(text);
        if (!Unit.Takes(suffix) || HasThousandsPoint(digits, suffix))
        {
            return null;
        }

        // In decimal, so that 7% is the very number that 0.07 is.
        string plain = !Unit.Scales(suffix) ? digits
            : decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount) && Math.Abs(amount) <= LargestAmount
                ? Unit.Convert(amount, suffix).ToString(CultureInfo.InvariantCulture)
                : "";
        return T.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && value >= Min && value <= Max ? value : null;
    }

    /// <summary>Whether the text ends in a unit other than the option's own.</summary>
    public bool IsScaled(string text) => Unit.Scales(Split(text).Suffix);

    /// <summary>The message for a text that <see cref="Read"/> does not take.</summary>
    public string Refusal(string text)
    {
        (string digits, string suffix) = Split(text);
        string typed = Spelling.Excerpt(text);
        if (HasThousandsPoint(digits, suffix))
        {
            return $"{Name} takes whole numbers, and the point in {typed} could separate thousands. Write {typed.Replace(".", "")} if it does, or else leave out the decimals.";
        }

        string remedy = !Unit.Takes(suffix) ? $" {Unit.Advice}"
            : Unit == Unit.Chance && Read($"{text}%") is { } chance ? $" For a percentage, write {typed}% or {chance}."
            : "";
        return $"{Name} must be {(IsWhole ? "a whole number" : "a number")} from {Min} to {Unit.Format(Max)}, not '{typed}'.{remedy}";
    }

    private static (string Digits, string Suffix) Split(string text) => Quantity().Match(text) is { Success: true } match
        ? (match.Groups["digits"].Value.Replace("_", ""), match.Groups["suffix"].Value)
        : (text, "");

    [GeneratedRegex(@"\A\s*(?<digits>[-+]?[0-9.]+(_[0-9]+)*(\.[0-9]*)?([eE][-+]?[0-9]+)?)\s*(?<suffix>[\p{L}%×]*)\s*\z")]
    private static partial Regex Quantity();

    [GeneratedRegex(@"\A[1-9][0-9]{0,2}(\.[0-9]{3})+\z")]
    private static partial Regex PointedThousands();

    /// <summary>.NET would read 10.000 as the whole number 10.</summary>
    private bool HasThousandsPoint(string digits, string suffix) => IsWhole && !Unit.Scales(suffix) && PointedThousands().IsMatch(digits);
}

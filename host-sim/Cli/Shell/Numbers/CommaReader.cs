using System.Numerics;
using SwarmRank.Core.Input;

namespace SwarmRank.Cli.Shell.Numbers;

/// <summary>Tells a list from thousands separators and from a decimal comma, by the rules in docs/cli.md.</summary>
internal sealed class CommaReader<T>
    where T : struct, INumber<T>
{
    private readonly NumberRule<T> _rule;
    private readonly string _text;
    private readonly CommaText _commas;

    /// <summary>The ways to write the text as one number, whether or not the option takes that number.</summary>
    private readonly string[] _spellings;

    /// <summary>Those that it takes.</summary>
    private readonly string[] _validSpellings;

    public CommaReader(NumberRule<T> rule, string text)
    {
        (_rule, _text, _commas) = (rule, text.Trim(), new CommaText(text.Trim()));
        _spellings = [.. ((string?[])[_commas.AsThousands, HasFractions ? _commas.AsDecimal : null]).OfType<string>()];
        _validSpellings = [.. _spellings.Where(spelling => rule.Read(spelling) is not null)];
    }

    private bool HasFractions => !_rule.IsWhole || _rule.IsScaled(_commas.Items[^1]);

    /// <summary>In 1,5s the unit may be meant for both numbers, for the last, or for one.</summary>
    private bool IsScaledAtEnd => _rule.IsScaled(_commas.Items[^1]) && _commas.Items[..^1].All(item => item is [.., >= '0' and <= '9']);

    private string Typed => $"{_rule.Name} {Spelling.Excerpt(_text)}";

    /// <summary>For an option that takes no list.</summary>
    public Reading<T> One()
    {
        if (_commas.Items.Length == 1)
        {
            return Plain(_text);
        }

        if (_commas.AsThousands is { } thousands && _validSpellings.All(spelling => spelling == thousands))
        {
            return AsOneNumber(thousands);
        }

        // Other commands take a list for the same option, so 1,5 need not be a decimal here.
        return _validSpellings.Length > 1 ? RefuseAsTwoNumbers()
            : Refuse($"{_rule.Name} takes one number, not '{Spelling.Excerpt(_text)}'. {(_validSpellings is [string one] ? $"If that is a decimal comma, write {one}." : "Run the command once for each.")}");
    }

    public Reading<T> List()
    {
        if (_commas.Items.Length == 1)
        {
            return Plain(_text);
        }

        if (_commas.HasPaddedGroup || (HasFractions && _commas.HasPaddedFraction))
        {
            return NotAList();
        }

        if (Array.Find(_commas.Items, item => _rule.Read(item) is null) is { } bad)
        {
            // 5,3000 is sooner a list with a value out of range than 5.3.
            return IsScaledAtEnd && _validSpellings.Length > 0 ? RefuseAsNumberOrList()
                : _validSpellings is [string only] && (only == _commas.AsThousands || _commas.IsShortFraction) ? AsOneNumber(only)
                : Refuse($"{_rule.Refusal(bad)} The commas in '{Spelling.Excerpt(_text)}' make a list{(HasFractions ? ", and decimals take a point" : "")}.");
        }

        T[] values = [.. _commas.Items.Select(item => _rule.Read(item)!.Value)];
        return _validSpellings.Any(spelling => IsAsLikelyAsList(_rule.Read(spelling)!.Value, values))
            ? RefuseAsNumberOrList()
            : new Reading<T>([.. values.Distinct()], NoteOn(values));
    }

    private static Reading<T> Refuse(string message) => new([], Refusal: message);

    /// <summary>65,536 is a size that people ask for, and 0,1 a chance.</summary>
    private bool IsAsLikelyAsList(T number, T[] list) =>
        IsScaledAtEnd || (_rule.IsWhole ? ulong.IsPow2(ulong.CreateSaturating(number)) : _rule.Unit == Unit.Chance && !list.Contains(number));

    private Reading<T> Plain(string text) => _rule.Read(text) is { } value ? new Reading<T>([value]) : Refuse(_rule.Refusal(text));

    private Reading<T> AsOneNumber(string spelling) => _rule.Read(spelling) is { } value
        ? new Reading<T>([value], _commas.HasPaddedGroup && !HasFractions ? null : $"{Typed} was read as the one number {_rule.Unit.Format(value)}.")
        : Refuse($"{_rule.Refusal(spelling)} That is how '{Spelling.Excerpt(_text)}' was read.");

    private Reading<T> NotAList() => _validSpellings.Length > 1 ? RefuseAsTwoNumbers()
        : _validSpellings.Concat(_spellings).FirstOrDefault() is { } spelling ? AsOneNumber(spelling)
        : Refuse($"{Typed} seems to have thousands separators inside a list. Leave them out, as in {Spelling.Excerpt(_commas.WithPaddedGroupsJoined)}.");

    private Reading<T> RefuseAsTwoNumbers() => Refuse($"{Typed} could have a thousands separator or a decimal comma. Write {string.Join(" or ", _validSpellings)}.");

    private Reading<T> RefuseAsNumberOrList()
    {
        string unit = _commas.Items[^1].TrimStart("0123456789. ".ToCharArray());
        string list = IsScaledAtEnd ? string.Join($"{unit},", _commas.Items).Replace(" ", "") : $"\"{string.Join(", ", _commas.Items)}\"";
        return Refuse($"{Typed} could be one number or a list. Write {string.Join(" or ", _validSpellings)} for one value, or {list} for a list.");
    }

    private string? NoteOn(T[] values)
    {
        string read = $"{Typed} was read as the list {Spelling.Excerpt(string.Join(", ", values.Select(_rule.Unit.Format)))}.";

        // A list that goes up and down, as 8,192,16,384 does, may be fewer numbers with commas inside.
        bool isOrdered = values.SequenceEqual(values.Order()) || values.SequenceEqual(values.OrderDescending());
        return _validSpellings.Length > 0 ? $"{read} For one number, write {string.Join(" or ", _validSpellings)}."
            : _commas.AsThousands is not null && values.Length == 2 ? read
            : IsScaledAtEnd && values[..^1].Any(value => !T.IsZero(value)) ? $"{read} A unit counts for its own number alone."
            : !isOrdered && (_commas.HasGroup || (HasFractions && _commas.IsDigitsAndCommas)) ? $"{read} Every comma in it starts a new number."
            : null;
    }
}

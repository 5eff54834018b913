using System.CommandLine;
using System.CommandLine.Parsing;

namespace SwarmRank.Cli.Shell.Numbers;

internal interface INumberOption
{
    /// <summary>How a text was read, if it could have been meant otherwise.</summary>
    string? NoteOn(string text);
}

/// <summary>An option whose value is a number or a list of them.</summary>
internal sealed class NumberOption<TNumber, TValue> : Option<TValue>, INumberOption
{
    private readonly Func<string, Reading<TNumber>> _read;

    public NumberOption(string name, Func<string, Reading<TNumber>> read, Func<TNumber[], TValue> toValue)
        : base(name)
    {
        _read = read;
        Arity = ArgumentArity.ExactlyOne;
        CustomParser = result => Parse(result) is { } numbers ? toValue(numbers) : default;
    }

    public string? NoteOn(string text) => _read(text).Note;

    private TNumber[]? Parse(ArgumentResult result)
    {
        Reading<TNumber> reading = _read(result.Tokens[0].Value);
        if (reading.Refusal is not null)
        {
            result.AddError(reading.Refusal);
            return null;
        }

        return reading.Values;
    }
}

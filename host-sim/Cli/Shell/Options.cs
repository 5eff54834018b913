using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using SwarmRank.Core.Input;
using SwarmRank.Protocol;

namespace SwarmRank.Cli.Shell;

/// <summary>Options that check their own range and name themselves when they refuse. Each is null when not given.</summary>
internal static class Options
{
    public const int MaxSizes = 1000;

    public static Option<T?> Number<T>(string name, string description, T min, T max, string helpName = "N")
        where T : struct, INumber<T> => new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => ParseNumber(result, name, result.Tokens[0].Value, min, max),
        };

    /// <summary>One of a few names, in any letter case.</summary>
    public static Option<string?> Choice(string name, string description, IReadOnlyList<string> names) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', names),
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            string typed = result.Tokens[0].Value;
            string? chosen = names.FirstOrDefault(known => known.Equals(typed, StringComparison.OrdinalIgnoreCase));
            if (chosen is null)
            {
                result.AddError($"{name}: unknown value '{Spelling.Excerpt(typed)}'. {Spelling.Advise(typed, names)}");
            }

            return chosen;
        },
    };

    public static Option<string?> Path(string name, string description, string helpName = "FILE") => new(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            if (string.IsNullOrWhiteSpace(result.Tokens[0].Value))
            {
                result.AddError($"{name} needs a path.");
            }

            return result.Tokens[0].Value;
        },
    };

    public static Option<string?> Text(string name, string description, string helpName) =>
        new(name) { Description = description, HelpName = helpName, Arity = ArgumentArity.ExactlyOne };

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    public static Option<int?> Size(string description, int max = PopulationProtocol.MaxAgents) =>
        Number("-n", description, PopulationProtocol.MinAgents, max);

    /// <summary><c>-n 128,256</c>. The value is null or empty when the option is not given.</summary>
    public static Option<int[]?> Sizes(string description, int max = PopulationProtocol.MaxAgents) => new("-n")
    {
        Description = description,
        HelpName = "N[,N...]",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            string[] sizes = result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries);
            if (sizes.Length > MaxSizes)
            {
                result.AddError($"-n takes at most {MaxSizes} sizes.");
                return null;
            }

            return [.. sizes.Select(size => ParseNumber(result, "-n", size, PopulationProtocol.MinAgents, max) ?? 0).Distinct()];
        },
    };

    private static T? ParseNumber<T>(ArgumentResult result, string name, string text, T min, T max)
        where T : struct, INumber<T>
    {
        // Float leaves out thousands separators, so 0,5 is refused and not read as 5.
        if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && value >= min && value <= max)
        {
            return value;
        }

        string kind = T.IsZero(T.One / (T.One + T.One)) ? "a whole number" : "a number";
        result.AddError($"{name} must be {kind} from {min} to {max}, not '{Spelling.Excerpt(text)}'.");
        return null;
    }
}

using System.CommandLine;
using System.Numerics;
using SwarmRank.Cli.Shell.Numbers;
using SwarmRank.Core.Input;
using SwarmRank.Protocol;

namespace SwarmRank.Cli.Shell;

/// <summary>Options that check their own range and name themselves when they refuse. Each is null when not given.</summary>
internal static class Options
{
    private const int MaxSizes = 1000;

    /// <param name="helpName">The placeholder, which also decides the units that the option takes. See <see cref="Unit.Named"/>.</param>
    public static Option<T?> Number<T>(string name, string description, T min, T max, string helpName = "N")
        where T : struct, INumber<T>
    {
        NumberRule<T> rule = new(name, min, max, Unit.Named(helpName));
        return new NumberOption<T, T?>(name, text => new CommaReader<T>(rule, text).One(), values => values[0]) { Description = description, HelpName = helpName };
    }

    /// <summary>As <see cref="Number"/>, for a list. The value is null or empty when the option is not given.</summary>
    public static Option<T[]?> Numbers<T>(string name, string description, T min, T max, string helpName = "N")
        where T : struct, INumber<T>
    {
        NumberRule<T> rule = new(name, min, max, Unit.Named(helpName));
        return new NumberOption<T, T[]?>(name, text => new CommaReader<T>(rule, text).List(), values => values) { Description = description, HelpName = $"{helpName},..." };
    }

    /// <summary>One of a few names, in any letter case.</summary>
    /// <param name="refusedLater">Names that are not offered, and get through so that the command can say why it refuses them.</param>
    public static Option<string?> Choice(string name, string description, IReadOnlyList<string> names, IEnumerable<string>? refusedLater = null) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', names),
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            string typed = result.Tokens[0].Value;
            string? chosen = names.Concat(refusedLater ?? []).FirstOrDefault(known => known.Equals(typed, StringComparison.OrdinalIgnoreCase));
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

    /// <summary><c>-n 128,256</c>.</summary>
    public static Option<int[]?> Sizes(string description, int max = PopulationProtocol.MaxAgents)
    {
        Option<int[]?> sizes = Numbers("-n", description, PopulationProtocol.MinAgents, max);
        sizes.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value.Count(',') >= MaxSizes))
            {
                result.AddError($"-n takes at most {MaxSizes} sizes.");
            }
        });
        return sizes;
    }
}

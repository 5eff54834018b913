using System.CommandLine;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Cli.Sweeps;

/// <summary>Options that take several names, for a sweep. <see cref="Options.Numbers"/> does so for numbers.</summary>
internal static class Lists
{
    public static Option<string[]?> OfNames(string name, string description, IReadOnlyList<string> names) => Of(Options.Choice(name, description, names));

    /// <summary>Names with commas between, each checked as <paramref name="single"/> checks it.</summary>
    public static Option<string[]?> Of(Option<string?> single)
    {
        Command checker = new("list") { single };
        return new Option<string[]?>(single.Name)
        {
            Description = single.Description,
            HelpName = $"{single.HelpName},...",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                ParseResult[] items = [.. result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries).Distinct()
                    .Select(item => checker.Parse([single.Name, item], new ParserConfiguration { ResponseFileTokenReplacer = null }))];
                if (items.SelectMany(item => item.Errors).FirstOrDefault() is { } error)
                {
                    result.AddError(error.Message);
                    return null;
                }

                return [.. items.Select(item => item.GetValue(single)!)];
            },
        };
    }
}

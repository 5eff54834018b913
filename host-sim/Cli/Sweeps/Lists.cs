using System.CommandLine;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Cli.Sweeps;

/// <summary>Options that take several values, for a sweep.</summary>
internal static class Lists
{
    public static Option<string[]?> OfNames(string name, string description, IReadOnlyList<string> names) => Of<string>(Options.Choice(name, description, names)!);

    /// <summary>Values with commas between, each checked as <paramref name="single"/> checks it.</summary>
    public static Option<T[]?> Of<T>(Option<T> single)
    {
        Command checker = new("list") { single };
        return new Option<T[]?>(single.Name)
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

using System.CommandLine;
using SwarmRank.Cli.Export;
using SwarmRank.Cli.Shell.Numbers;

namespace SwarmRank.Cli.Help;

/// <summary><c>swarmrank help COMMAND</c>.</summary>
internal static class CommandHelp
{
    public static void Write(Command command, HelpPage page)
    {
        page.Paragraph(command.Description!);
        page.Heading("Usage");
        page.CommandLine(string.Join(' ', [command.Name, .. command.Options.Where(option => option.Required).Select(TermOf), .. command.Arguments.Select(TermOf), "[options]"]));
        page.Examples("Examples", Example.Of(command.Name));
        if (command.Arguments.Count > 0)
        {
            page.Terms("Arguments", command.Arguments.Select(argument => (TermOf(argument), argument.Description ?? "")));
        }

        foreach (IGrouping<string, Option> group in OptionGroups.Of(command))
        {
            page.Terms(group.Key, group.Select(option => (TermOf(option), option.Required ? $"{option.Description} Required." : option.Description ?? "")));
        }

        foreach (ShippedKind kind in ShippedKind.All.Where(kind => command.Options.Any(option => option.Name == kind.Option)))
        {
            page.Terms($"{kind.Title} ('swarmrank export NAME' writes one out)", kind.Files().Select(file => (file.Name, file.Summary)));
        }

        if (NumberAdvice(command) is { Length: > 0 } advice)
        {
            page.Gap();
            page.Paragraph(advice);
        }
    }

    private static string TermOf(Option option) => option.HelpName is null ? option.Name : $"{option.Name} {option.HelpName}";

    private static string TermOf(Argument argument) =>
        argument.Arity.MinimumNumberOfValues == 0 ? $"[{argument.Name}]" : argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name;

    /// <summary>How to write the kinds of value that this command takes.</summary>
    private static string NumberAdvice(Command command)
    {
        string[] placeholders = [.. command.Options.Where(option => option is INumberOption).Select(option => option.HelpName!)];
        IEnumerable<string> units = placeholders.Select(placeholder => Unit.Named(placeholder.Split(',')[0]).Hint).OfType<string>().Distinct();
        return string.Join(' ', placeholders.Any(placeholder => placeholder.Contains(','))
            ? units.Prepend("An option with ',...' takes a list, as in 8,16, so write 4096 and 0.5 without a comma.")
            : units);
    }
}

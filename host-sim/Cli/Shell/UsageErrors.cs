using System.CommandLine;
using System.CommandLine.Parsing;
using SwarmRank.Cli.Help;
using SwarmRank.Cli.Shell.Numbers;
using SwarmRank.Core.Input;

namespace SwarmRank.Cli.Shell;

/// <summary>The one message for a command line that does not parse.</summary>
internal static class UsageErrors
{
    public static string Describe(ParseResult parsed) => parsed.UnmatchedTokens is [string stray, ..]
        ? DescribeSplitNumber(parsed, stray) ?? DescribeStray(parsed.CommandResult.Command, stray)
        : parsed.Errors[0].Message;

    public static string DescribeStray(Command command, string stray)
    {
        bool isRoot = command is RootCommand;
        IEnumerable<string> known = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(subcommand => subcommand.Name));
        string kind = stray.StartsWith('-') ? "option" : isRoot ? "command" : "argument";
        string advice = Spelling.Closest(stray, isRoot ? known.Append(ShowHelp.Word) : known) is { } closest ? $"Did you mean '{closest}'?"
            : isRoot ? "See 'swarmrank --help'."
            : $"See 'swarmrank {command.Name} --help'.";
        return $"unknown {kind} '{Spelling.Excerpt(stray)}'. {advice}";
    }

    /// <summary>The shell splits <c>-n 4, 8</c> and <c>--latency 30 ms</c> at the space.</summary>
    private static string? DescribeSplitNumber(ParseResult parsed, string stray)
    {
        Token? before = parsed.Tokens.Zip(parsed.Tokens.Skip(1)).Where(pair => pair.Second.Value == stray).Select(pair => pair.First).LastOrDefault();
        OptionResult? number = parsed.CommandResult.Children.OfType<OptionResult>()
            .FirstOrDefault(given => given.Option is INumberOption && given.Tokens.Any(token => ReferenceEquals(token, before)));
        return number is null || stray.StartsWith('-') ? null
            : $"unknown argument '{Spelling.Excerpt(stray)}' after {number.Option.Name} {Spelling.Excerpt(before!.Value)}. Write a number, its unit or a list without spaces, as in 4096, 30ms or 8,16.";
    }
}

using System.CommandLine;
using System.CommandLine.Invocation;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;

namespace SwarmRank.Cli.Help;

/// <summary>What <c>--help</c> does, in place of System.CommandLine's one flat list.</summary>
internal sealed class ShowHelp(Terminal terminal) : SynchronousCommandLineAction
{
    public const string Word = "help";

    private const string Option = "--help";

    public override bool ClearsParseErrors => true;

    /// <summary>Turns <c>help run</c> and <c>run help</c> into <c>run --help</c>.</summary>
    public static string[] SpellAsOption(string[] args, RootCommand root)
    {
        bool IsCommand(string name) => root.Subcommands.Any(command => command.Name == name);
        return args switch
        {
            [] or [Word] or [Word, Word or ['-', ..], ..] => [Option],
            [Word, string name, ..] => IsCommand(name) ? [name, Option] : throw new InputException(UsageErrors.DescribeStray(root, name)),

            // To report and merge, a file of that name is an input.
            [string name, Word] when IsCommand(name) && !File.Exists(Word) => [name, Option],
            _ => args,
        };
    }

    public override int Invoke(ParseResult parseResult)
    {
        HelpPage page = new(terminal);
        if (parseResult.CommandResult.Command is RootCommand root)
        {
            RootHelp.Write(root, page);
        }
        else
        {
            CommandHelp.Write(parseResult.CommandResult.Command, page);
        }

        return ExitCode.Done;
    }
}

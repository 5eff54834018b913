using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using SwarmRank.Cli.Help;
using SwarmRank.Cli.Shell.Numbers;
using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Cli.Shell;

/// <summary>Parses a command line, runs it, and turns every failure into one message and an exit code.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        using InputWarnings warnings = InputWarnings.SendTo(warning => terminal.Error.WriteLine($"Warning: {warning}"));
        List<string> notes = [];
        try
        {
            ParseResult parsed = Parse(CreateRoot(terminal), args);
            notes.AddRange(NotesOnNumbers(parsed));

            // A person can stop a run that was misread. A log gets the notes last, so that an error stays one line.
            if (terminal.ErrorIsScreen)
            {
                Tell(notes, terminal);
            }

            int exitCode = parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
            Tell(notes, terminal);
            return exitCode;
        }
        catch (Exception thrown)
        {
            (int exitCode, string message) = Explain(thrown);
            terminal.Error.WriteLine(string.Join(' ', ["swarmrank:", message, .. notes]));
            return exitCode;
        }
    }

    public static RootCommand CreateRoot(Terminal terminal)
    {
        RootCommand root = new("Self-stabilizing ranking for swarms of microcontrollers.");
        root.Options.OfType<HelpOption>().Single().Action = new ShowHelp(terminal);
        IEnumerable<Command> commands = typeof(App).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISubcommand)))
            .Select(type => ((ISubcommand)Activator.CreateInstance(type)!).Create(terminal));
        foreach (Command command in commands.OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Subcommands.Add(command);
        }

        return root;
    }

    /// <exception cref="InputException">The command line is not valid.</exception>
    public static ParseResult Parse(RootCommand root, string[] args)
    {
        // Without response files, a value that starts with @ stays a value.
        ParseResult parsed = root.Parse(ShowHelp.SpellAsOption(args, root), new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.Errors.Count == 0 ? parsed : throw new InputException(UsageErrors.Describe(parsed));
    }

    private static IEnumerable<string> NotesOnNumbers(ParseResult parsed) =>
        from given in parsed.CommandResult.Children.OfType<OptionResult>()
        from token in given.Tokens
        let note = (given.Option as INumberOption)?.NoteOn(token.Value)
        where note is not null
        select $"Note: {note}";

    private static void Tell(List<string> notes, Terminal terminal)
    {
        notes.ForEach(terminal.Error.WriteLine);
        notes.Clear();
    }

    private static (int ExitCode, string Message) Explain(Exception thrown) => thrown switch
    {
        AggregateException { InnerException: { } first } => Explain(first),
        InputException or IOException or UnauthorizedAccessException => (ExitCode.BadInput, thrown.Message),
        ToolException => (ExitCode.ToolFailed, thrown.Message),
        OperationCanceledException => (ExitCode.Interrupted, "interrupted."),
        OutOfMemoryException => (ExitCode.BadInput, "out of memory. Use a smaller -n or fewer --threads."),
        _ => (ExitCode.Defect, $"internal error ({thrown.GetType().Name}: {thrown.Message}). Please report it with the command line."),
    };
}

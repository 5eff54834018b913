using System.CommandLine;
using System.Text;
using SwarmRank.Cli.Help;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Core.Output;

namespace SwarmRank.Cli.Export;

internal sealed class ExportCommand : ISubcommand
{
    private const string CommandName = "export";

    private readonly Argument<string?> _name = new("NAME") { Description = "The scenario or the board. Without it, all are listed.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string?> _output = Options.Path("--output", "The file to write. Default: standard output.");
    private readonly Option<bool> _force = new("--force") { Description = "Let --output replace a file." };
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        Command command = new(CommandName, "Write out a shipped scenario or board profile, to edit and pass to --scenario or --board.") { _name, _output, _force, _json };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(_name) is { } name)
            {
                // The parser hands a misspelt option to the argument.
                Export(name.StartsWith('-') ? throw new InputException(UsageErrors.DescribeStray(command, name)) : name, parsed, terminal);
            }
            else if (parsed.GetValue(_output) is null)
            {
                List(parsed.GetValue(_json), terminal);
            }
            else
            {
                throw new InputException("--output needs the name of what to write. 'swarmrank export' lists the names.");
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static (ShippedKind Kind, ShippedFile File)[] Everything() => [.. ShippedKind.All.SelectMany(kind => kind.Files(), (kind, file) => (kind, file))];

    private static void List(bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.WriteJson(new { Version = 1, Command = CommandName, Files = Everything().Select(one => new { Kind = one.Kind.Name, one.File.Name, one.File.Summary }) });
            return;
        }

        HelpPage page = new(terminal);
        page.Paragraph("'swarmrank export NAME --output FILE' writes one of these out.");
        foreach (ShippedKind kind in ShippedKind.All)
        {
            page.Terms($"{kind.Title}, for {kind.Option}", kind.Files().Select(file => (file.Name, file.Summary)));
        }
    }

    private static (ShippedKind Kind, ShippedFile File) Find(string typed)
    {
        (ShippedKind Kind, ShippedFile File)[] all = Everything();
        return all.Where(one => one.File.Name.Equals(Path.GetFileNameWithoutExtension(typed), StringComparison.OrdinalIgnoreCase)).ToArray() is [var found, ..]
            ? found
            : throw new InputException($"'{Spelling.Excerpt(typed)}' is no shipped scenario or board. {Spelling.Advise(typed, all.Select(one => one.File.Name))}");
    }

    private void Export(string name, ParseResult parsed, Terminal terminal)
    {
        (ShippedKind kind, ShippedFile file) = Find(name);
        string text = File.ReadAllText(file.Path);
        string? output = parsed.GetValue(_output);
        if (output is not null)
        {
            OutputFile.Check(output, parsed.GetValue(_force));
            OutputFile.Write(output, Encoding.UTF8.GetBytes(text));
        }

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(new { Version = 1, Command = CommandName, Kind = kind.Name, file.Name, Output = output is null ? null : Path.GetFullPath(output), Text = text });
        }
        else if (output is null)
        {
            terminal.Out.Write(text);
        }
        else
        {
            terminal.Out.WriteLine($"Wrote {output}. Edit it, and pass its path to {kind.Option}.");
        }
    }
}

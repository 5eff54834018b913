using System.CommandLine;
using System.Text;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Cli.Step;

internal sealed class StepCommand : ISubcommand
{
    private const int MaxLineLength = 4096;

    public Command Create(Terminal terminal)
    {
        Option<int?> size = Options.Size("The number of agents.");
        size.Required = true;
        Option<bool> json = Options.Json();
        Command command = new("step", "Read 'U V' lines of states from standard input, and print one interaction of each.") { size, json };
        ProtocolOptions protocol = new(command);
        command.SetAction(parsed =>
        {
            ProtocolModel model = protocol.Read(parsed).Build(parsed.GetValue(size)!.Value);
            return terminal.ReadInput(input =>
            {
                Print(ReadSteps(model, input), parsed.GetValue(json), terminal);
                return ExitCode.Done;
            });
        });
        return command;
    }

    private static void Print(IEnumerable<Transition> steps, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.WriteJsonAsItComes(new { Version = 1 }, "steps", steps);
            return;
        }

        foreach (Transition step in steps)
        {
            terminal.Out.WriteLine($"{step.U} {step.V} -> {step.NextU} {step.NextV}");
        }
    }

    private static IEnumerable<Transition> ReadSteps(ProtocolModel model, TextReader input)
    {
        for (long number = 1; ReadLine(input) is { } line; number++)
        {
            Transition? step;
            try
            {
                step = Interact(model, line);
            }
            catch (InputException error)
            {
                throw new InputException($"{TextFile.StandardInput}, line {number}: {error.Message}", error);
            }

            if (step is not null)
            {
                yield return step;
            }
        }
    }

    /// <summary>Null for a blank line or a comment.</summary>
    private static Transition? Interact(ProtocolModel model, string line)
    {
        if (line.Length > MaxLineLength)
        {
            throw new InputException($"the line is longer than the limit of {MaxLineLength} characters.");
        }

        // What follows an arrow is ignored, so that this command's output can be fed back to it.
        string[] states = line.Split(["#", "->"], StringSplitOptions.None)[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (states.Length == 0)
        {
            return null;
        }

        if (states.Length != 2)
        {
            throw new InputException($"expected two states with a space between, as in 'rank=1 rank=2', not '{Spelling.Excerpt(line)}'.");
        }

        int u = model.Parse(states[0]);
        int v = model.Parse(states[1]);
        (int nextU, int nextV) = (u, v);
        model.Rules.Interact(ref nextU, ref nextV);
        return new Transition(model.Format(u), model.Format(v), model.Format(nextU), model.Format(nextV));
    }

    /// <summary>Stops just past the limit, so that input with no line ends is refused and not swallowed.</summary>
    private static string? ReadLine(TextReader input)
    {
        StringBuilder line = new();
        int letter;
        while ((letter = input.Read()) is not (-1 or '\n') && line.Length <= MaxLineLength)
        {
            line.Append((char)letter);
        }

        return letter == -1 && line.Length == 0 ? null : line.ToString();
    }

    private sealed record Transition(string U, string V, string NextU, string NextV);
}

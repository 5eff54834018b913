using System.CommandLine;
using System.Text;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Output;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Trials;
using SwarmRank.Verification;

namespace SwarmRank.Cli.Verify;

/// <summary><c>--save</c>, <c>--no-save</c> and <c>--force</c>: where the worst start goes.</summary>
internal sealed class ScenarioOptions
{
    private readonly Option<string?> _save = Options.Path("--save", "Where to save the worst start, as a scenario. Default: worst-PROTOCOL-nN.toml, under a free name.");
    private readonly Option<bool> _noSave = new("--no-save") { Description = "Save no scenario." };
    private readonly Option<bool> _force = new("--force") { Description = "Let --save replace a file." };

    public ScenarioOptions(Command command)
    {
        command.Options.Add(_save);
        command.Options.Add(_noSave);
        command.Options.Add(_force);
    }

    public bool IsNamed(ParseResult parsed) => parsed.GetValue(_save) is not null;

    /// <summary>Refuses what would otherwise fail after the work is done.</summary>
    public void Check(ParseResult parsed, ProtocolModel model)
    {
        if (parsed.GetValue(_save) is not { } path)
        {
            return;
        }

        string? fault = parsed.GetValue(_noSave) ? "it contradicts --no-save. Drop one of them"
            : !CanReplay(model) ? $"'swarmrank run' replays only rules that are in firmware, on up to {RunPlan.MaxBoards} boards. Use --json, which lists the states"
            : Directory.Exists(path) ? $"{path} is a folder. Name a file"
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? $"the folder of {path} does not exist. Create it first"
            : File.Exists(path) && !parsed.GetValue(_force) ? $"{path} exists. Choose another name, or add --force to replace it"
            : null;
        if (fault is not null)
        {
            throw new InputException($"--save: {fault}.");
        }

        WriteLock.RefuseIfHeld(path);
    }

    /// <summary>The path written, if any. A failure is a warning, so that the result is not lost with the file.</summary>
    public string? Save(ParseResult parsed, Terminal terminal, ProtocolModel model, int[]? states, string comment)
    {
        if (states is null || !CanReplay(model) || parsed.GetValue(_noSave))
        {
            return null;
        }

        string text = StartScenario.Text(model, states, comment);
        try
        {
            if (parsed.GetValue(_save) is not { } path)
            {
                return StartScenario.SaveBeside($"worst-{model.Name}-n{model.N}.toml", text);
            }

            OutputFile.Write(path, Encoding.UTF8.GetBytes(text));
            return path;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"swarmrank: the scenario was not saved: {error.Message} Name another place with --save.");
            return null;
        }
    }

    private static bool CanReplay(ProtocolModel model) => model.Firmware is not null && model.N <= RunPlan.MaxBoards;
}

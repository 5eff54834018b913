using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Core.Keys;

namespace SwarmRank.Cli.Key;

internal sealed class KeyCommand : ISubcommand
{
    private const string DefaultFile = "swarm.key";

    private readonly Option<string?> _output = Options.Path("--output", $"Where to write the key. It replaces no file. Default: {DefaultFile}.");
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        Command command = new("key", "Write a new random key for --key-file, to a file that only you can read.") { _output, _json };
        command.SetAction(parsed =>
        {
            string path = parsed.GetValue(_output) ?? DefaultFile;
            KeyFile.Create(path);
            if (parsed.GetValue(_json))
            {
                terminal.WriteJson(new { Version = 1, Command = "key", Output = Path.GetFullPath(path) });
            }
            else
            {
                terminal.Out.WriteLine($"Wrote a new key to {path}. Give it to flash, image and watch with --key-file, and keep it out of version control.");
            }

            return ExitCode.Done;
        });
        return command;
    }
}

using System.CommandLine;
using SwarmRank.Core.Keys;

namespace SwarmRank.Cli.Shell;

/// <summary><c>--key-file</c>.</summary>
internal sealed class KeyOption
{
    private readonly Option<string?> _keyFile = Options.Path("--key-file", "The swarm's key, from 'swarmrank key'. Frames without it are ignored.");

    public KeyOption(Command command) => command.Options.Add(_keyFile);

    public SwarmKey? Read(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_keyFile) is not { } path)
        {
            return null;
        }

        SwarmKey key = KeyFile.Read(path);
        if (KeyFile.IsOpenToOthers(path))
        {
            terminal.Error.WriteLine($"Warning: other users of this computer can read {path}. Give it the mode 600 with chmod.");
        }

        return key;
    }
}

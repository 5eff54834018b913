using System.CommandLine;
using SwarmRank.Core;
using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Cli.Shell;

/// <summary>What boards are set up with: <c>--auto</c>, <c>--max-boards</c>, <c>--key-file</c>, <c>--pairing</c> and the protocol.</summary>
internal sealed class NodeSetupOptions
{
    private readonly Option<bool?> _auto = new("--auto") { Description = "The boards count themselves. It implies tuned constants and thrifty pairing, unless those are given." };
    private readonly Option<int?> _maxBoards;
    private readonly Option<string?> _keyFile = Options.Path("--key-file", "The swarm's key, from 'swarmrank key'. Frames without it are ignored.");
    private readonly Option<string?> _pairing = Options.Choice(
        "--pairing",
        "Whom a board meets: anyone, as in the paper, or only where a state would change, which is faster and falls silent. Default: uniform, and thrifty with --auto.",
        Pairings.Names);

    private readonly ProtocolOptions _protocol;

    public NodeSetupOptions(Command command, int mostBoards)
    {
        _maxBoards = Options.Number(
            "--max-boards", $"The most boards that a swarm which counts itself has room for. Default: {AutoSizing.DefaultMaxBoards}.", PopulationProtocol.MinAgents, mostBoards);
        foreach (Option option in (Option[])[_auto, _maxBoards, _keyFile, _pairing])
        {
            command.Options.Add(option);
        }

        _protocol = new ProtocolOptions(command);
    }

    /// <summary>Null if it was not given, as for the next two.</summary>
    public bool? Auto(ParseResult parsed) => parsed.GetValue(_auto);

    public int? MaxBoards(ParseResult parsed) => parsed.GetValue(_maxBoards);

    public PairingKind? Pairing(ParseResult parsed) => parsed.GetValue(_pairing) is { } name ? Pairings.Parse(name) : null;

    /// <param name="defaults">What a scenario says.</param>
    /// <param name="defaultsNameConstants">Whether their set of constants was chosen, and not just the default.</param>
    public ProtocolChoice Protocol(ParseResult parsed, bool isAuto, ProtocolChoice? defaults = null, bool defaultsNameConstants = false)
    {
        ProtocolChoice choice = _protocol.Read(parsed, defaults);
        bool namesConstants = _protocol.NamesConstants(parsed) || (defaultsNameConstants && choice.Name == defaults?.Name);
        return isAuto && !namesConstants ? choice with { Preset = AutoSizing.DefaultPresetOf(choice.Name) } : choice;
    }

    public SwarmKey? Key(ParseResult parsed, Terminal terminal)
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

    /// <param name="n">The fixed size. Null has the boards count themselves.</param>
    public NodeSetup Read(ParseResult parsed, int? n, Terminal terminal)
    {
        CheckSizing(parsed, n);
        ProtocolChoice protocol = Protocol(parsed, isAuto: n is null);
        NodeSetup nodes = n is null ? NodeSetup.Counting(new AutoSizing(protocol, MaxBoards(parsed) ?? AutoSizing.DefaultMaxBoards)) : new NodeSetup(protocol.Build(n.Value));
        return nodes with { Pairing = Pairing(parsed) ?? nodes.Pairing, Key = Key(parsed, terminal) };
    }

    private void CheckSizing(ParseResult parsed, int? n)
    {
        if (n is not null && (Auto(parsed) is true || MaxBoards(parsed) is not null))
        {
            throw new InputException($"-n fixes the number of boards, and {(Auto(parsed) is true ? _auto : (Option)_maxBoards).Name} is for boards that count themselves. Drop one of them.");
        }

        if (n is null && Auto(parsed) is false)
        {
            throw new InputException("--auto false needs the number of boards. Add -n.");
        }
    }
}

using System.CommandLine;
using SwarmRank.Core;
using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Cli.Shell;

/// <summary>What boards are set up with: <c>--auto</c>, <c>--max-boards</c>, <c>--key-file</c>, <c>--pairing</c> and the protocol.</summary>
internal sealed class NodeSetupOptions
{
    private readonly Option<bool?> _auto = new($"--{RunSetting.Auto.Key}") { Description = RunSetting.Auto.Help };
    private readonly Option<int?> _maxBoards;
    private readonly Option<string?> _pairing = Options.Choice($"--{RunSetting.Pairing.Key}", RunSetting.Pairing.Help!, RunSetting.Pairing.Choices!);
    private readonly KeyOption _key;
    private readonly ProtocolOptions _protocol;

    /// <param name="protocols">The protocols that the command takes. Default: those that run on boards.</param>
    public NodeSetupOptions(Command command, int mostBoards, IReadOnlyList<string>? protocols = null)
    {
        _maxBoards = Options.Number($"--{RunSetting.MaxBoards.Key}", RunSetting.MaxBoards.Help!, PopulationProtocol.MinAgents, mostBoards);
        Array.ForEach<Option>([_auto, _maxBoards, _pairing], command.Options.Add);
        _key = new KeyOption(command);
        _protocol = new ProtocolOptions(command, protocols ?? ProtocolCatalog.NamesForBoards);
    }

    /// <summary>Null if it was not given, as for the next.</summary>
    public bool? Auto(ParseResult parsed) => parsed.GetValue(_auto);

    public int? MaxBoards(ParseResult parsed) => parsed.GetValue(_maxBoards);

    public ProtocolChoice Protocol(ParseResult parsed, bool isAuto) => _protocol.Read(parsed, isAuto);

    public SwarmKey? Key(ParseResult parsed, Terminal terminal) => _key.Read(parsed, terminal);

    /// <param name="n">The fixed size. Null has the boards count themselves.</param>
    public NodeSetup Read(ParseResult parsed, int? n, Terminal terminal)
    {
        CheckSizing(parsed, n);
        (AutoSizing? auto, PairingKind pairing) = Counting(parsed, isAuto: n is null);
        NodeSetup nodes = auto is null ? new NodeSetup(Protocol(parsed, isAuto: false).Build(n!.Value)) : NodeSetup.Counting(auto);
        return nodes with { Pairing = pairing, Key = Key(parsed, terminal) };
    }

    /// <summary>How boards count themselves, if they do, and their pairing, whose default follows from that.</summary>
    public (AutoSizing? Auto, PairingKind Pairing) Counting(ParseResult parsed, bool isAuto)
    {
        AutoSizing? auto = isAuto ? new AutoSizing(Protocol(parsed, isAuto), MaxBoards(parsed) ?? AutoSizing.DefaultMaxBoards) : null;
        PairingKind usual = auto is null ? PairingKind.Uniform : NodeSetup.Counting(auto).Pairing;
        return (auto, parsed.GetValue(_pairing) is { } name ? Pairings.Parse(name) : usual);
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

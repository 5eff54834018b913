using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Experiments.Sweeps;

namespace SwarmRank.Cli.Sweeps;

/// <summary>The options of <see cref="ProtocolOptions"/>, each as a list.</summary>
internal sealed class ProtocolLists
{
    private readonly Option<string[]?> _protocols;
    private readonly Option<string[]?> _presets = Lists.Of(ProtocolOptions.Preset());
    private readonly Option<decimal[]?>[] _multipliers = ProtocolOptions.Multipliers(Options.Numbers);

    public ProtocolLists(Command command, IReadOnlyList<string> offered)
    {
        _protocols = Lists.Of(ProtocolOptions.Protocol(offered));
        Array.ForEach<Option>([_protocols, _presets, .. _multipliers], command.Options.Add);
    }

    public ChoiceGrid Read(ParseResult parsed)
    {
        decimal?[][] multipliers = [.. _multipliers.Select(option => (parsed.GetValue(option) ?? []).Cast<decimal?>().ToArray())];
        return new ChoiceGrid(parsed.GetValue(_protocols) ?? [], parsed.GetValue(_presets) ?? [], multipliers[0], multipliers[1], multipliers[2], multipliers[3]);
    }
}

using SwarmRank.Protocol;

namespace SwarmRank.Core.Protocols;

/// <summary>A protocol and its constants as the user chose them, before n is known. A multiplier overrides the preset.</summary>
public sealed record ProtocolChoice
{
    public string Name { get; init; } = StableModel.ProtocolName;

    public string Preset { get; init; } = ConstantPresets.Paper;

    public decimal? Wait { get; init; }

    public decimal? Live { get; init; }

    public decimal? Delay { get; init; }

    public decimal? Reset { get; init; }

    internal Multipliers Overrides => new(Wait, Live, Delay, Reset);

    public Constants ConstantsFor(int n)
    {
        Constants preset = ConstantPresets.For(Preset, n);
        return new Constants(Wait ?? preset.Wait, Live ?? preset.Live, Delay ?? preset.Delay, Reset ?? preset.Reset);
    }

    public ProtocolModel Build(int n) => n is >= PopulationProtocol.MinAgents and <= PopulationProtocol.MaxAgents
        ? ProtocolCatalog.Create(this, n)
        : throw new InputException($"-n must be from {PopulationProtocol.MinAgents} to {PopulationProtocol.MaxAgents}, not {n}.");
}

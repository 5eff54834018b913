using SwarmRank.Protocol;

namespace SwarmRank.Core.Protocols;

/// <summary>A protocol that is constructed from n alone, and whose namespace ends in the name of its folder under firmware/Protocol.</summary>
internal sealed class SimpleModel(string name, PopulationProtocol rules) : ProtocolModel(name, rules)
{
    public override FirmwareRecipe Firmware => new(Rules.GetType().Namespace!.Split('.')[^1], $"new {Rules.GetType().FullName}({N})");

    internal override string ConstructionForAnySize(ProtocolChoice choice) => $"new {Rules.GetType().FullName}(n)";
}

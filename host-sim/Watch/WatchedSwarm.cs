using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Protocol;
using SwarmRank.Swarm;

namespace SwarmRank.Watch;

/// <summary>What all hellos of one swarm have in common.</summary>
/// <param name="FixedSize">Null for boards that count themselves.</param>
internal readonly record struct SwarmSignature(int SwarmId, int Format, int Fingerprint, int? FixedSize)
{
    public static SwarmSignature Of(Frame hello) => new(hello.SwarmId, hello.Format, hello.Fingerprint, Hello.Roster(hello) == 0 ? Hello.ExpectedBoards(hello) : null);
}

/// <summary>A swarm, and how its states are read.</summary>
/// <param name="Protocol">In words, or null if it was not recognized.</param>
internal sealed record WatchedSwarm(SwarmSignature Signature, Func<int, ProtocolModel> ModelFor, string? Protocol)
{
    public static WatchedSwarm Of(NodeSetup nodes)
    {
        int format = nodes.Key is not null ? Frame.KeyedSignature : nodes.Auto is not null ? Frame.CountedSignature : Frame.Signature;
        return new(new(nodes.SwarmId, format, nodes.Auto?.Fingerprint ?? nodes.Model.Rules.Fingerprint, nodes.Auto is null ? nodes.Model.N : null), nodes.ModelFor, nodes.Title());
    }

    /// <summary>Tries the user's choice, and then each shipped protocol with each named set of constants.</summary>
    public static WatchedSwarm Recognize(SwarmSignature signature, IEnumerable<ProtocolChoice> hints)
    {
        IEnumerable<ProtocolChoice> shipped = ProtocolCatalog.Names.SelectMany(_ => ConstantPresets.Names, (name, preset) => new ProtocolChoice { Name = name, Preset = preset });
        WatchedSwarm? known = hints.Concat(shipped).Select(choice => TryBuild(choice, signature.FixedSize)).FirstOrDefault(swarm => swarm?.Signature.Fingerprint == signature.Fingerprint);
        return known is null ? new WatchedSwarm(signature, size => new ProtocolModel("unknown", size < PopulationProtocol.MinAgents ? new Standby(size) : new RanksAlone(size)), null) : known with { Signature = signature };
    }

    private static WatchedSwarm? TryBuild(ProtocolChoice choice, int? fixedSize)
    {
        try
        {
            return Of(fixedSize is { } n ? new NodeSetup(choice.Build(n)) : NodeSetup.Counting(new AutoSizing(choice)));
        }
        catch (InputException)
        {
            return null; // No board runs this combination.
        }
    }

    /// <summary>In every shipped protocol the first n states are the ranks, so those can be read without knowing more.</summary>
    private sealed class RanksAlone(int n) : PopulationProtocol(n)
    {
        public override int StateCount => int.MaxValue;

        public override int PowerOnState => AgentCount;

        public override int Fingerprint => 0;

        public override void Interact(ref int u, ref int v) => throw new NotSupportedException("An onlooker runs no transition.");
    }
}

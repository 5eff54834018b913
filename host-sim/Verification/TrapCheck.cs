using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments;

namespace SwarmRank.Verification;

/// <summary>A quick check, before a board is touched, for constants with which a swarm would never rank.</summary>
internal sealed class TrapCheck(ProtocolChoice protocol, CancellationToken cancellation)
{
    /// <summary>An exhaustive check of this many takes about a second.</summary>
    private const double MostConfigurations = 1e6;

    /// <summary>Beyond this size, the paper's protocol never has so few.</summary>
    private const int LargestChecked = 4;

    /// <summary>The trap and a remedy, or null if none is known. A swarm that counts itself can have any size.</summary>
    public string? Describe(NodeSetup nodes) =>
        (nodes.Auto is null ? [nodes.MaxBoards] : Enumerable.Range(2, Math.Min(nodes.MaxBoards, LargestChecked) - 1)).Select(DescribeTrap).FirstOrDefault(trap => trap is not null);

    private string? DescribeTrap(int size)
    {
        if (Verify(protocol, size) is not { Trapped: > 0 } verdict)
        {
            return null;
        }

        decimal? live = protocol.Build(size).Multipliers.Live;
        decimal? longer = live is null ? null : Math.Floor(live.Value) + 1;
        string remedy = longer is not null && Verify(protocol with { Live = longer }, size) is { SelfStabilizing: true }
            ? $"With --live {longer} there is none."
            : "Leave out --wait, --live, --delay and --reset, or try others with 'swarmrank verify'.";
        return $"These constants have a trap at n = {size}: {verdict.Trapped:N0} of the {verdict.Configurations:N0} configurations never reach a ranking. {remedy}";
    }

    /// <summary>Null for a swarm that is too large to check quickly, or constants that the protocol refuses.</summary>
    private Verdict? Verify(ProtocolChoice choice, int size)
    {
        try
        {
            ProtocolModel model = choice.Build(size);
            Footprint footprint = Footprint.Of(model.Rules, withTimes: false);
            return footprint.Addressable && footprint.Log10Configurations <= Math.Log10(MostConfigurations)
                ? new Verifier(model.Rules, Runner.OnEveryCore(cancellation), (_, _) => { }).Run(withTimes: false)
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}

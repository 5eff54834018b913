using SwarmRank.Analysis.Verification;
using SwarmRank.Boards;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Analysis.Budget;

/// <summary>Finds out, before a board is touched, why a swarm would never rank on it, and what would.</summary>
/// <param name="n">The fixed size, or the largest.</param>
/// <param name="limits">With a board and its radio.</param>
internal sealed class Preflight(ProtocolChoice protocol, int n, BudgetLimits limits, CancellationToken cancellation)
{
    /// <summary>An exhaustive check of this many takes about a second.</summary>
    private const double MostConfigurations = 1e6;

    /// <summary>One sentence or two for each obstacle. Empty when none is known.</summary>
    public IReadOnlyList<string> Obstacles() => [.. ((string?[])[DescribeHeap(), SizesToVerify.Select(DescribeTrap).FirstOrDefault(trap => trap is not null)]).OfType<string>()];

    /// <summary>A swarm that counts itself can have any size, and only the smallest can be checked.</summary>
    private IEnumerable<int> SizesToVerify => limits.Auto is null ? [n] : Enumerable.Range(2, Math.Min(n, 4) - 1);

    private string? DescribeHeap()
    {
        BoardProfile board = limits.Board!;
        ProtocolModel model = protocol.Build(n);
        if (limits.Assess(model) is not { Fits: false, Memory: { } memory })
        {
            return null;
        }

        string[] remedies =
        [
            .. limits.LargestSwarm(protocol) is { } largest ? [$"{(limits.Auto is null ? "-n" : "--max-boards")} {largest} or fewer"] : Array.Empty<string>(),
            .. board.Radios.Where(other => (limits with { Radio = other }).Assess(model).Fits == true).Select(other => $"--radio {other}"),
            "a board with PSRAM",
        ];
        return $"{n} boards on the {limits.Radio} radio need {memory.Total:N0} bytes of heap each, and {board.Name} has {board.HeapSize:N0}. What would fit: {string.Join(", or ", remedies)}.";
    }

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
                ? new Verifier(model.Rules, new ParallelOptions { CancellationToken = cancellation }, (_, _) => { }).Run(withTimes: false)
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}

using SwarmRank.Core.Protocols;

namespace SwarmRank.Experiments.Results;

/// <summary>What stays the same along one curve, while n varies.</summary>
/// <param name="Constants">A preset and what overrides it, such as <c>paper wait=3</c>. Empty for another protocol at its defaults.</param>
/// <param name="Engine">The engine of <c>simulate</c>, or what the boards of <c>run</c> ran on.</param>
/// <param name="Until">One of <see cref="Goals"/>.</param>
internal sealed record Series(string Protocol, string Constants, string Start, string Engine, string Until)
{
    /// <summary>Null under the ideal scheduler.</summary>
    public Conditions? Radio { get; init; }

    /// <summary>The file, where it leaves a setting unknown. Its trials are then like no other file's.</summary>
    public string? Source { get; init; }
}

/// <summary>Where a trial that goes well stops.</summary>
internal static class Goals
{
    public const string Stable = "stable";
    public const string LastMilestone = "last-milestone";

    public static IReadOnlyList<string> All { get; } = [Stable, LastMilestone];
}

/// <summary>Everything but the seed that decides a trial.</summary>
/// <param name="Limit">In interactions, or on a radio in seconds.</param>
internal sealed record Setting(Series Series, int N, Multipliers Multipliers, long States, decimal? Limit)
{
    public override string ToString()
    {
        (string protocol, string constants, string start, string engine, string until) = Series;
        return $"n {N}, protocol {protocol}, {(constants.Length > 0 ? $"constants {constants}, " : "")}start {start}, engine {engine}, until {until}, limit {Limit}"
            + (Series.Radio?.ToString() is { Length: > 0 } radio ? $", {radio.Replace("\n", ", ")}" : "");
    }
}

namespace SwarmRank.Core.Protocols;

/// <summary>The values behind <c>--wait</c>, <c>--live</c>, <c>--delay</c> and <c>--reset</c>. Null where a protocol has no use for one.</summary>
public sealed record Multipliers(decimal? Wait = null, decimal? Live = null, decimal? Delay = null, decimal? Reset = null)
{
    /// <summary>The names of those that are set.</summary>
    internal IEnumerable<string> Names => Set.Select(multiplier => multiplier.Name);

    /// <summary>Those that have a value, by the name of their option and scenario key.</summary>
    internal IEnumerable<(string Name, decimal? Value)> Set =>
        new (string Name, decimal? Value)[] { ("wait", Wait), ("live", Live), ("delay", Delay), ("reset", Reset) }.Where(multiplier => multiplier.Value is not null);

    /// <summary>Those that are set, as in "live 6, delay 4, reset 4".</summary>
    public override string ToString() => string.Join(", ", Set.Select(multiplier => FormattableString.Invariant($"{multiplier.Name} {multiplier.Value}")));
}

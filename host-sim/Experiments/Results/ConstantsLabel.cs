using SwarmRank.Core.Protocols;

namespace SwarmRank.Experiments.Results;

/// <summary>Names a choice of constants in a way that holds for every n, so that a sweep's sizes form one curve.</summary>
internal static class ConstantsLabel
{
    public static string Of(ProtocolChoice choice)
    {
        string[] given = Spell(new Multipliers(choice.Wait, choice.Live, choice.Delay, choice.Reset));
        return string.Join(' ', choice.Name == StableModel.ProtocolName && given.Length < 4 ? [choice.Preset, .. given] : given);
    }

    /// <summary>For results that give only the multipliers.</summary>
    public static string Of(Multipliers multipliers, int n) =>
        ConstantPresets.Names.FirstOrDefault(preset => ConstantPresets.For(preset, n) is var all && multipliers == new Multipliers(all.Wait, all.Live, all.Delay, all.Reset))
        ?? string.Join(' ', Spell(multipliers));

    /// <summary>Division drops trailing zeros, so that 2.0 and 2 are written alike.</summary>
    public static decimal? Shortest(decimal? multiplier) => multiplier / 1.0000000000000000000000000000m;

    private static string[] Spell(Multipliers multipliers) =>
    [
        .. new (string Name, decimal? Value)[] { ("wait", multipliers.Wait), ("live", multipliers.Live), ("delay", multipliers.Delay), ("reset", multipliers.Reset) }
            .Where(one => one.Value is not null)
            .Select(one => FormattableString.Invariant($"{one.Name}={Shortest(one.Value)}")),
    ];
}

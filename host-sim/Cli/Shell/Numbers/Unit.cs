using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Cli.Shell.Numbers;

/// <summary>What an option's bare number is in, and the suffixes that it takes besides.</summary>
/// <param name="Symbol">The suffix that changes nothing, or empty if there is none.</param>
/// <param name="Sizes">Each suffix's size, in any one measure.</param>
/// <param name="Advice">What to tell someone who typed another suffix.</param>
/// <param name="Hint">A sentence for the help of the commands that take this unit, if it needs one.</param>
internal sealed record Unit(string Symbol, IReadOnlyDictionary<string, decimal> Sizes, string Advice, string? Hint)
{
    public static Unit None { get; } = Of("", "It takes no unit.", hint: null, (1, [""]));

    public static Unit Chance { get; } = Of("", "Write a chance as 0.1 or 10%.", "A chance is written 0.1 or 10%.", (100, [""]), (1, ["%"]));

    /// <summary>The unit that an option's placeholder in the help stands for.</summary>
    public static Unit Named(string placeholder) => placeholder switch
    {
        MediumSetting.Probability => Chance,
        "US" => Time("us"),
        MediumSetting.Milliseconds => Time("ms"),
        "SECONDS" => Time("s"),
        "MIB" => Of(
            "MiB",
            "Its units are KiB, MiB, GiB and TiB.",
            "A size may have a unit, as in 512MiB or 4GiB.",
            (1, ["K", "KB", "KiB"]),
            (1 << 10, ["M", "MB", "MiB"]),
            (1 << 20, ["G", "GB", "GiB"]),
            (1 << 30, ["T", "TB", "TiB"])),
        "PPM" => Of("ppm", "Its units are ppm and %.", hint: null, (1, ["ppm"]), (10_000, ["%"])),
        "X" => Of("", "It is a factor, as in 2 or 2x.", hint: null, (1, ["", "x", "×"])),
        _ => None,
    };

    public bool Takes(string suffix) => suffix == "" || Sizes.ContainsKey(suffix);

    /// <summary>Whether a number with this suffix differs from the bare number.</summary>
    public bool Scales(string suffix) => suffix != "" && Sizes.TryGetValue(suffix, out decimal size) && size != Sizes[Symbol];

    public decimal Convert(decimal amount, string suffix) => amount * Sizes[suffix] / Sizes[Symbol];

    public string Format<T>(T value) => $"{value} {Symbol}".TrimEnd();

    /// <summary>Keyboards give either the micro sign or the Greek mu.</summary>
    private static Unit Time(string symbol) => Of(
        symbol,
        "Its units are us, ms, s, min and h.",
        "A time may have a unit: us, ms, s, min or h.",
        (1, ["us", "\u00B5s", "\u03BCs"]),
        (1e3m, ["ms"]),
        (1e6m, ["s", "sec"]),
        (60e6m, ["min"]),
        (3600e6m, ["h"]));

    private static Unit Of(string symbol, string advice, string? hint, params (decimal Size, string[] Suffixes)[] sizes) => new(
        symbol,
        sizes.SelectMany(size => size.Suffixes, (size, suffix) => KeyValuePair.Create(suffix, size.Size))
            .DistinctBy(size => size.Key, StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase),
        advice,
        hint);
}

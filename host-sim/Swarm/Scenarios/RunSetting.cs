using System.Globalization;
using System.Text.Json;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Scenarios;

/// <summary>
/// One thing, beyond the protocol, the size and the start, that decides a trial of <c>run</c>. Its option, scenario key, JSON field,
/// column and words in a label all follow from this declaration. A value is a double, a bool or a string, as <see cref="Default"/> is.
/// </summary>
internal sealed record RunSetting(string Name, object Default, Func<RunPlan, object> ValueIn, Func<object, string> Describe)
{
    public static RunSetting Pairing { get; } = new("Pairing", Pairings.NameOf(default), plan => Pairings.NameOf(plan.Pairing), name => $"{name} pairing")
    {
        Choices = Pairings.Names,
        Apply = (plan, name) => plan with { Pairing = Pairings.Parse((string)name) },
        Help = "Whom a board meets: anyone, as in the paper, or only where a state would change, which is faster and falls silent. Default: uniform, and thrifty with --auto.",
    };

    /// <summary>This and <see cref="MaxBoards"/> decide how a plan is made, and so are not applied to one.</summary>
    public static RunSetting Auto { get; } = new("Auto", false, plan => plan.Auto is not null, isAuto => (bool)isAuto ? "counting themselves" : "told n")
    {
        Help = "The boards count themselves. It implies tuned constants and thrifty pairing, unless those are given.",
    };

    public static RunSetting MaxBoards { get; } =
        new("MaxBoards", (double)AutoSizing.DefaultMaxBoards, plan => (double)(plan.Auto?.MaxBoards ?? AutoSizing.DefaultMaxBoards), most => $"room for {Text(most)} boards")
        {
            Range = new("N", 2, RunPlan.MaxBoards, IsWhole: true),
            Help = $"The most boards that a swarm which counts itself has room for. Default: {AutoSizing.DefaultMaxBoards}.",
        };

    public static RunSetting Timeline { get; } =
        new("Timeline", "", plan => Abridged(string.Join("; ", plan.Faults.Select(fault => fault.InFull(plan.Model)))), faults => faults is "" ? "no faults" : (string)faults);

    public static IReadOnlyList<RunSetting> All { get; } =
    [
        Pairing,
        Auto,
        MaxBoards,
        new("Keyed", false, plan => plan.Key is not null, isKeyed => (bool)isKeyed ? "with a key" : "no key"),
        .. MediumSetting.All.Select(OfMedium),
        new("Tick", 10.0, plan => plan.Tick / 1e3, tick => $"{Text(tick)} ms tick")
        {
            Range = new(MediumSetting.Milliseconds, RunPlan.MinTick, RunPlan.MaxTick, IsWhole: false),
            Apply = (plan, tick) => plan with { Tick = Micros.FromMilliseconds((double)tick) },
            Help = "How often a virtual board wakes. Default: 10.",
            IsUnknownIfAbsent = true,
        },
        new("Drift", 0.0, plan => (double)plan.Drift, drift => $"{Text(drift)} ppm drift")
        {
            Range = new("PPM", 0, 1000, IsWhole: true),
            Apply = (plan, drift) => plan with { Drift = (int)(double)drift },
            Help = "How far virtual boards' clocks run fast and slow, by turns. Default: 0.",
        },
        new("SaveRank", false, plan => plan.SaveRank, saves => (bool)saves ? "saved ranks" : "no saved ranks")
        {
            Apply = (plan, saves) => plan with { SaveRank = (bool)saves },
            Help = "Give the boards storage, so that a rank outlives a reboot.",
            IsUnknownIfAbsent = true,
        },
        new("StartStates", "", plan => Abridged(string.Join(' ', plan.States?.Select(plan.Model.Format) ?? [])), states => states is "" ? "" : $"states {states}"),
        Timeline,
    ];

    /// <summary>Those that the command line and a scenario give as one value.</summary>
    public static IEnumerable<RunSetting> Typed => All.Where(setting => setting.Help is not null);

    public string? Help { get; private init; }

    public IReadOnlyList<string>? Choices { get; private init; }

    public NumberRange? Range { get; private init; }

    public Func<RunPlan, object, RunPlan>? Apply { get; private init; }

    public bool IsOfMedium { get; private init; }

    /// <summary>The first release had it and did not record it. Any other setting that a result lacks was at its default.</summary>
    public bool IsUnknownIfAbsent { get; private init; }

    public string Key => JsonNamingPolicy.KebabCaseLower.ConvertName(Name);

    public string JsonName => JsonNamingPolicy.CamelCase.ConvertName(Name);

    public string Words => Key.Replace('-', ' ');

    public static RunSetting Named(string key) => All.Single(setting => setting.Key == key);

    public static string Text(object value) => value is bool flag ? flag ? "true" : "false" : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    /// <summary>Every row of a result repeats it, so a long text ends in a checksum of itself.</summary>
    private static string Abridged(string text) => text.Length <= 1000
        ? text
        : $"{text[..980]} and more {Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(text)))[..10]}";

    private static RunSetting OfMedium(MediumSetting medium)
    {
        string words = medium.Key.Replace('-', ' ');
        string Describe(object value) => medium.Unit switch
        {
            MediumSetting.Probability => FormattableString.Invariant($"{100 * (double)value:G6}% {words}"),
            MediumSetting.Milliseconds => $"{Text(value)} ms {words}",
            "US" => $"{Text(value)} µs {words}",
            _ => $"{words} of {Text(value)}",
        };

        return new(medium.Name, medium.ValueIn(new MediumOptions()), plan => medium.ValueIn(plan.Medium), Describe)
        {
            Range = new(medium.Unit, medium.Min, medium.Max, medium.IsWhole),
            Help = medium.Help,
            IsOfMedium = true,
        };
    }
}

internal sealed record NumberRange(string Unit, double Min, double Max, bool IsWhole);

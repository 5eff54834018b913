using System.CommandLine;
using System.Globalization;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Sweeps;

namespace SwarmRank.Cli.Simulate;

/// <summary>The options of <c>simulate</c> that say what to run. Most take a list.</summary>
internal sealed class SweepOptions
{
    private const decimal MaxLimit = 4e18m;
    private const string Plain = "plain";

    private readonly Option<int[]?> _sizes = Options.Sizes("The numbers of agents.");
    private readonly Option<string[]?> _protocols = Names("--protocol", "The ranking protocols. Default: stable.", ProtocolCatalog.Names);
    private readonly Option<string[]?> _presets = Names("--constants", "Sets of the four multipliers below, for stable. Default: paper.", ConstantPresets.Names);
    private readonly Option<decimal?[]?> _waits = Multipliers("--wait", "The leader's wait");
    private readonly Option<decimal?[]?> _lives = Multipliers("--live", "The liveness and election timer");
    private readonly Option<decimal?[]?> _delays = Multipliers("--delay", "Dormancy after a reset");
    private readonly Option<decimal?[]?> _resets = Multipliers("--reset", "A reset's reach");
    private readonly Option<string[]?> _starts = Names("--start", "The first configurations. Default: cold.", Starts.All);
    private readonly Option<string?> _engine = Options.Choice("--engine", "Both are exact; plain visits every interaction. Default: fast.", ["fast", Plain]);
    private readonly Option<string?> _until = Options.Choice("--until", "Stop when stable (the default), or when 15/16 of the agents are ranked.", Goals.All);
    private readonly Option<string?> _limit = new("--limit")
    {
        Description = "The most interactions of a trial, as in 5e9, or 300n2 for 300 n². Default: n² times the larger of 20000 and 100 n.",
        HelpName = "N|Xn2",
        Arity = ArgumentArity.ExactlyOne,
    };

    public SweepOptions(Command command)
    {
        _sizes.Required = true;
        Array.ForEach(All, command.Options.Add);
    }

    private Option[] All => [_sizes, _protocols, _presets, _waits, _lives, _delays, _resets, _starts, _engine, _until, _limit];

    public SweepPlan Read(ParseResult parsed, int trials)
    {
        int[] sizes = parsed.GetValue(_sizes)!;
        ChoiceGrid grid = new(List(_protocols), List(_presets), List(_waits), List(_lives), List(_delays), List(_resets));
        return new SweepPlan(grid.Choices(sizes[0]), [.. List(_starts).DefaultIfEmpty(Starts.Cold)], sizes, trials)
        {
            Engine = parsed.GetValue(_engine) == Plain ? EngineKind.Plain : EngineKind.Fast,
            Until = parsed.GetValue(_until) ?? Goals.Stable,
            Limit = parsed.GetValue(_limit) is { } limit ? ParseLimit(limit) : TrialSpec.DefaultLimit,
        };

        T[] List<T>(Option<T[]?> option) => parsed.GetValue(option) ?? [];
    }

    /// <summary>These options as they were typed.</summary>
    public IEnumerable<string> Arguments(ParseResult parsed) =>
        All.SelectMany(option => parsed.GetResult(option)?.Tokens is [{ Value: string value }] ? [option.Name, value] : Array.Empty<string>());

    private static Func<int, long> ParseLimit(string text)
    {
        string? unit = Array.Find(["n2", "n^2", "n²"], suffix => text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase));
        if (!decimal.TryParse(text[..^(unit?.Length ?? 0)], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount)
            || amount is <= 0 or > MaxLimit || (unit is null && !decimal.IsInteger(amount)))
        {
            throw new InputException($"--limit must be a whole number from 1 to 4e18, or a multiple of n² such as 300n2, not '{Spelling.Excerpt(text)}'.");
        }

        return n => (long)(unit is null ? amount : Math.Min(MaxLimit, Math.Ceiling(Math.Min(amount, MaxLimit / n) * n * n)));
    }

    private static Option<string[]?> Names(string name, string description, IReadOnlyList<string> names) => ListOf<string>(Options.Choice(name, description, names)!);

    private static Option<decimal?[]?> Multipliers(string name, string what) =>
        ListOf(Options.Number<decimal>(name, $"{what}: multipliers to sweep.", 0.001m, Constants.MaxMultiplier, "X"));

    /// <summary>Values with commas between, each checked as <paramref name="single"/> checks it.</summary>
    private static Option<T[]?> ListOf<T>(Option<T> single)
    {
        Command checker = new("list") { single };
        return new Option<T[]?>(single.Name)
        {
            Description = single.Description,
            HelpName = $"{single.HelpName},...",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                ParseResult[] items = [.. result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries).Distinct()
                    .Select(item => checker.Parse([single.Name, item], new ParserConfiguration { ResponseFileTokenReplacer = null }))];
                if (items.SelectMany(item => item.Errors).FirstOrDefault() is { } error)
                {
                    result.AddError(error.Message);
                    return null;
                }

                return [.. items.Select(item => item.GetValue(single)!)];
            },
        };
    }
}

using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Cli.Shell.Numbers;
using SwarmRank.Cli.Sweeps;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Sweeps;

namespace SwarmRank.Cli.Simulate;

/// <summary>The options of <c>simulate</c> that say what to run. Most take a list.</summary>
internal sealed class SimulateOptions
{
    private const decimal MaxLimit = 4e18m;
    private const string Plain = "plain";

    private readonly Option<int[]?> _sizes = Options.Sizes("The numbers of agents.");
    private readonly Option<string[]?> _starts = Lists.OfNames("--start", "The first configurations. Default: cold.", Starts.All);
    private readonly Option<string?> _engine = Options.Choice("--engine", "Both are exact; plain visits every interaction. Default: fast.", ["fast", Plain]);
    private readonly Option<string?> _until = Options.Choice("--until", "Stop when stable (the default), or when 15/16 of the agents are ranked.", Goals.All);
    private readonly Option<string?> _limit = new("--limit")
    {
        Description = "The most interactions of a trial, as in 5e9, or 300n2 for 300 n². Default: n² times the larger of 20000 and 100 n.",
        HelpName = "N|Xn2",
        Arity = ArgumentArity.ExactlyOne,
    };

    private readonly ProtocolLists _protocols;

    public SimulateOptions(Command command)
    {
        _sizes.Required = true;
        command.Options.Add(_sizes);
        _protocols = new ProtocolLists(command, ProtocolCatalog.Names);
        Array.ForEach<Option>([_starts, _engine, _until, _limit], command.Options.Add);
    }

    public IdealGrid Read(ParseResult parsed)
    {
        int[] sizes = parsed.GetValue(_sizes)!;
        return new IdealGrid(_protocols.Read(parsed).Choices(sizes[0]), [.. (parsed.GetValue(_starts) ?? []).DefaultIfEmpty(Starts.Cold)], sizes)
        {
            Engine = parsed.GetValue(_engine) == Plain ? EngineKind.Plain : EngineKind.Fast,
            Until = parsed.GetValue(_until) ?? Goals.Stable,
            Limit = parsed.GetValue(_limit) is { } limit ? ParseLimit(limit) : TrialSpec.DefaultLimit,
        };
    }

    private static Func<int, long> ParseLimit(string text)
    {
        string? unit = Array.Find(["n2", "n^2", "n²"], suffix => text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase));
        string digits = text[..^(unit?.Length ?? 0)];
        decimal[] amounts = unit is null
            ? [.. new CommaReader<long>(new("--limit", 1, (long)MaxLimit, Unit.None), digits).One().Values]
            : new CommaReader<decimal>(new("--limit", 0, MaxLimit, Unit.None), digits).One().Values;
        if (amounts is not [> 0 and decimal amount])
        {
            throw new InputException($"--limit must be a whole number from 1 to 4e18, or a multiple of n² such as 300n2 or 1.5n2, not '{Spelling.Excerpt(text)}'.");
        }

        return n => (long)(unit is null ? amount : Math.Min(MaxLimit, Math.Ceiling(Math.Min(amount, MaxLimit / n) * n * n)));
    }
}

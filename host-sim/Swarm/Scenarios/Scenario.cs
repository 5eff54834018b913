using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Scenarios;

/// <summary>A scenario file, as docs/run.md describes it. States and faults are read last, since the command line can change n.</summary>
internal sealed class Scenario
{
    public const int FormatVersion = 1;

    private readonly TomlSection _file;

    private Scenario(TomlSection file)
    {
        _file = file;
        file.Version(FormatVersion);
        file.AllowOnly(
        [
            "version", "n", "protocol", "constants", "wait", "live", "delay", "reset", "start", "states", "seed", "trials",
            "network", .. RunSetting.Typed.Select(setting => setting.Key), "limit", "fault",
        ]);
        if (file["start"] is { } start && file["states"] is not null)
        {
            throw start.Error("'start' and 'states' both say where the boards begin. Keep one of the two.");
        }

        Protocol = ReadProtocol(file);
        Options = ReadOptions(file);
    }

    /// <summary>The scenario that sets nothing.</summary>
    public static Scenario None { get; } = new(TomlSection.Parse("", ""));

    public static IEnumerable<string> ShippedNames =>
        Directory.EnumerateFiles(Assets.PathOf("scenarios"), "*.toml").Select(path => Path.GetFileNameWithoutExtension(path)).Order(StringComparer.Ordinal);

    public ProtocolChoice Protocol { get; }

    /// <summary>Whether the file names a set of constants, which <c>--auto</c> then keeps.</summary>
    public bool NamesConstants => _file["constants"] is not null;

    public RunOptions Options { get; }

    public static string PathOfShipped(string name) => Assets.PathOf("scenarios", name + ".toml");

    /// <summary>Opens a file, or else a scenario that ships with the tool.</summary>
    public static Scenario Load(string pathOrName)
    {
        if (!File.Exists(pathOrName) && pathOrName.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-'))
        {
            pathOrName = ShippedNames.Contains(pathOrName)
                ? PathOfShipped(pathOrName)
                : throw new InputException(
                    $"--scenario: '{pathOrName}' is neither a file nor a shipped scenario. {Spelling.Advise(pathOrName, ShippedNames)} 'swarmrank export' lists them, and writes one to edit.");
        }
        else if (!Path.Exists(pathOrName) && Path.GetFileNameWithoutExtension(pathOrName) is var meant && ShippedNames.Contains(meant))
        {
            throw new InputException($"--scenario: {pathOrName} does not exist. Use --scenario {meant} for the shipped one, or write that out with 'swarmrank export {meant}'.");
        }

        return new Scenario(TomlSection.Load(pathOrName));
    }

    /// <summary>Lays the command line over the file.</summary>
    /// <param name="wasTyped">Whether an option, such as <c>--live</c>, was on the command line.</param>
    public RunPlan Plan(ProtocolChoice protocol, RunOptions typed, Func<string, bool> wasTyped)
    {
        RunPlan plan;
        try
        {
            plan = typed.Over(Options).Plan(protocol);
        }
        catch (InputException error) when (error.Message.Split(' ', ':')[0] is var option && !wasTyped(option) && _file[option.TrimStart('-')] is { } culprit)
        {
            // Such messages begin with the option at fault, which here is a key of the file.
            throw culprit.Error(error.Message.TrimStart('-'));
        }

        plan = plan with
        {
            States = typed.Start is null && _file["states"] is { } states ? ReadStates(states, plan) : null,
            Faults = _file["fault"] is { } faults ? new FaultReader(plan).Read(faults) : [],
        };
        bool setsStates = plan.States is not null || plan.Start != Starts.Cold || plan.Faults.Any(fault => fault.Kind == FaultKind.Corrupt);
        return !setsStates || plan.Nodes.Allows(plan.Model.N)
            ? plan
            : throw new InputException($"--max-boards {plan.Nodes.MaxBoards} is below the {plan.N} boards that start, so they cannot be given states. Raise it, or start cold and corrupt none.");
    }

    private static ProtocolChoice ReadProtocol(TomlSection file)
    {
        decimal? Multiplier(string key) => (decimal?)file[key]?.Number(0.001, Constants.MaxMultiplier);
        ProtocolChoice defaults = new();
        return new ProtocolChoice
        {
            Name = file["protocol"] is { } name ? ReadProtocolName(name) : defaults.Name,
            Preset = file["constants"]?.Choice(ConstantPresets.Names) ?? defaults.Preset,
            Wait = Multiplier("wait"),
            Live = Multiplier("live"),
            Delay = Multiplier("delay"),
            Reset = Multiplier("reset"),
        };
    }

    /// <summary>Offers only what runs on boards. Another known protocol gets through, to be refused with the reason.</summary>
    private static string ReadProtocolName(TomlValue name) =>
        name.Choice(ProtocolCatalog.Names.Contains((name.Content as string)?.Trim(), StringComparer.OrdinalIgnoreCase) ? ProtocolCatalog.Names : ProtocolCatalog.NamesForBoards);

    private static RunOptions ReadOptions(TomlSection file)
    {
        RunOptions options = RunSetting.Typed.Where(setting => file[setting.Key] is not null)
            .Aggregate(new RunOptions(), (sofar, setting) => sofar.With(setting.Key, ReadSetting(file[setting.Key]!, setting)));
        return options with
        {
            N = file["n"]?.Integer(options.IsAuto ? 1 : 2, RunPlan.MaxBoards) ?? (file["states"] is { } states ? CountStates(states) : null),
            Start = file["start"]?.Choice(Starts.All),
            Seed = (ulong?)file["seed"]?.Long(0, long.MaxValue),
            Trials = file["trials"]?.Integer(1, RunOptions.MaxTrials),
            Network = file["network"]?.Choice(Networks.Names),
            Limit = file["limit"]?.Number(0, RunPlan.MaxSeconds),
        };
    }

    private static object ReadSetting(TomlValue value, RunSetting setting) => setting switch
    {
        { Choices: { } names } => value.Choice(names),
        { Range: { IsWhole: true } range } => (double)value.Integer((int)range.Min, (int)range.Max),
        { Range: { } range } => value.Number(range.Min, range.Max),
        _ => value.Flag(),
    };

    private static int CountStates(TomlValue states) => states.List().Count is >= 2 and <= RunPlan.MaxBoards
        ? states.List().Count
        : throw states.Error($"'states' must list from 2 to {RunPlan.MaxBoards} states, one a board.");

    private static int[] ReadStates(TomlValue states, RunPlan plan) => states.List().Count == plan.N
        ? [.. states.List().Select(state => FaultReader.ReadState(state, plan.Model))]
        : throw states.Error($"'states' lists {states.List().Count} states, but n is {plan.N}. Give one a board.");
}

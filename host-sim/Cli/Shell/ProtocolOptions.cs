using System.CommandLine;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Cli.Shell;

/// <summary><c>--protocol</c>, <c>--constants</c> and the four multipliers.</summary>
internal sealed class ProtocolOptions
{
    private readonly Option<string?> _protocol;
    private readonly Option<string?> _preset = Preset();
    private readonly Option<decimal?>[] _multipliers = Multipliers(Options.Number);

    /// <param name="offered">The protocols that the command takes. Default: all.</param>
    public ProtocolOptions(Command command, IReadOnlyList<string>? offered = null)
    {
        _protocol = Protocol(offered ?? ProtocolCatalog.Names);
        Array.ForEach<Option>([_protocol, _preset, .. _multipliers], command.Options.Add);
    }

    public static Option<string?> Protocol(IReadOnlyList<string> offered) =>
        Options.Choice("--protocol", "The ranking protocol. Default: stable.", offered, refusedLater: ProtocolCatalog.Names);

    public static Option<string?> Preset() => Options.Choice(
        "--constants", "A set of the four multipliers below, for the stable protocol. Default: paper, and tuned for boards that count themselves.", ConstantPresets.Names);

    /// <param name="create"><see cref="Options.Number"/> or <see cref="Options.Numbers"/>.</param>
    public static TOption[] Multipliers<TOption>(Func<string, string, decimal, decimal, string, TOption> create)
    {
        TOption Multiplier(string name, string what, string unit = "log2 n") => create(name, $"{what}, as a multiple of {unit}.", 0.001m, Constants.MaxMultiplier, "X");
        return
        [
            Multiplier("--wait", "The leader's wait"),
            Multiplier("--live", "The liveness and election timer", "log2 n (of n for burman)"),
            Multiplier("--delay", "Dormancy after a reset", "log2 n (of n for burman)"),
            Multiplier("--reset", "A reset's reach"),
        ];
    }

    public ProtocolChoice Read(ParseResult parsed, bool isAuto = false)
    {
        string name = parsed.GetValue(_protocol) ?? StableModel.ProtocolName;
        return new ProtocolChoice
        {
            Name = name,
            Preset = parsed.GetValue(_preset) ?? (isAuto ? AutoSizing.DefaultPresetOf(name) : ConstantPresets.Paper),
            Wait = parsed.GetValue(_multipliers[0]),
            Live = parsed.GetValue(_multipliers[1]),
            Delay = parsed.GetValue(_multipliers[2]),
            Reset = parsed.GetValue(_multipliers[3]),
        };
    }
}

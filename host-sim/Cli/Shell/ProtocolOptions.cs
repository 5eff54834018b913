using System.CommandLine;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Cli.Shell;

/// <summary><c>--protocol</c>, <c>--constants</c> and the four multipliers.</summary>
internal sealed class ProtocolOptions
{
    private readonly Option<string?> _protocol = Options.Choice("--protocol", "The ranking protocol. Default: stable.", ProtocolCatalog.Names);
    private readonly Option<string?> _constants = Options.Choice("--constants", "A set of the four multipliers below, for the stable protocol. Default: paper, and tuned for boards that count themselves.", ConstantPresets.Names);
    private readonly Option<decimal?> _wait = Multiplier("--wait", "The leader's wait");
    private readonly Option<decimal?> _live = Multiplier("--live", "The liveness and election timer", "log2 n (of n for burman)");
    private readonly Option<decimal?> _delay = Multiplier("--delay", "Dormancy after a reset", "log2 n (of n for burman)");
    private readonly Option<decimal?> _reset = Multiplier("--reset", "A reset's reach");

    public ProtocolOptions(Command command)
    {
        foreach (Option option in (Option[])[_protocol, _constants, _wait, _live, _delay, _reset])
        {
            command.Options.Add(option);
        }
    }

    public bool NamesConstants(ParseResult parsed) => parsed.GetValue(_constants) is not null;

    /// <summary>The command line laid over <paramref name="defaults"/>. Naming a preset or another protocol drops the defaults' multipliers.</summary>
    public ProtocolChoice Read(ParseResult parsed, ProtocolChoice? defaults = null)
    {
        ProtocolChoice choice = defaults ?? new();
        if (parsed.GetValue(_protocol) is { } name && name != choice.Name)
        {
            choice = new ProtocolChoice { Name = name };
        }

        if (parsed.GetValue(_constants) is { } preset)
        {
            choice = new ProtocolChoice { Name = choice.Name, Preset = preset };
        }

        return choice with
        {
            Wait = parsed.GetValue(_wait) ?? choice.Wait,
            Live = parsed.GetValue(_live) ?? choice.Live,
            Delay = parsed.GetValue(_delay) ?? choice.Delay,
            Reset = parsed.GetValue(_reset) ?? choice.Reset,
        };
    }

    private static Option<decimal?> Multiplier(string name, string what, string unit = "log2 n") =>
        Options.Number<decimal>(name, $"{what}, as a multiple of {unit}.", 0.001m, Constants.MaxMultiplier, "X");
}

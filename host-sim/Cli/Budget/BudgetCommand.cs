using System.CommandLine;
using SwarmRank.Boards;
using SwarmRank.Boards.Budget;
using SwarmRank.Cli.Image;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Cli.Budget;

internal sealed class BudgetCommand : ISubcommand
{
    private static readonly int[] SampleSizes = [8, 16, 256, 65_536];

    private readonly Option<int[]?> _sizes = Options.Sizes("The swarm sizes, which with --auto are values of --max-boards. Default: the largest that fits the limit, or without a limit 8,16,256,65536.");
    private readonly Option<int?> _maxBits = Options.Number("--max-bits", "Exit 1 if a state needs more bits than this.", 1, 62);
    private readonly Option<long?> _maxStates = Options.Number("--max-states", "Exit 1 if there are more states than this.", 1, long.MaxValue);
    private readonly Option<string?> _board = ImageOptions.Board("Exit 1 if the whole firmware outgrows this board's heap");
    private readonly Option<string?> _radio = ImageOptions.Radio();
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        Command command = new("budget", "Count states, bits and memory, and set them against a limit or a board.") { _sizes, _maxBits, _maxStates, _board, _radio, _json };
        NodeSetupOptions nodes = new(command, EncounterLink.MaxBoards, ProtocolCatalog.Names);
        command.SetAction(parsed =>
        {
            bool isAuto = nodes.Auto(parsed) is true || nodes.MaxBoards(parsed) is not null;
            ProtocolChoice protocol = nodes.Protocol(parsed, isAuto);
            (AutoSizing? auto, PairingKind pairing) = nodes.Counting(parsed, isAuto);
            BudgetLimits limits = ReadLimits(parsed) with { Auto = auto, Pairing = pairing, Key = nodes.Key(parsed, terminal) };
            int? largest = limits.IsAny ? limits.LargestSwarm(protocol) : null;
            int[] sizes = parsed.GetValue(_sizes) is { Length: > 0 } given ? [.. given.Concat(nodes.MaxBoards(parsed) is { } most ? [most] : []).Distinct()]
                : auto is not null ? [auto.MaxBoards]
                : limits.IsAny ? [largest ?? PopulationProtocol.MinAgents]
                : SampleSizes;
            SwarmBudget[] budgets = [.. sizes.Select(n => limits.Assess(protocol.Build(n)))];

            if (parsed.GetValue(_json))
            {
                terminal.WriteJson(Describe(protocol, limits, budgets, largest));
            }
            else
            {
                new BudgetView(terminal, limits).Print(protocol.Name, budgets, largest);
            }

            return budgets.Any(budget => budget.Fits == false) ? ExitCode.AnswerIsNo : ExitCode.Done;
        });
        return command;
    }

    /// <summary>The figures at the top are those of the largest n.</summary>
    private static object Describe(ProtocolChoice protocol, BudgetLimits limits, SwarmBudget[] budgets, int? largest)
    {
        SwarmBudget top = budgets.MaxBy(budget => budget.N)!;
        return new
        {
            Version = 1,
            Protocol = protocol.Name,
            top.N,
            top.States,
            top.Overhead,
            top.Bits,
            top.PaperStates,
            top.Memory,
            limits.MaxStates,
            Board = limits.Board?.Name,
            limits.Radio,
            limits.Pairing,
            Auto = limits.Auto is not null,
            Keyed = limits.Key is not null,
            limits.Board?.HeapSize,
            Fits = limits.IsAny ? budgets.All(budget => budget.Fits == true) : (bool?)null,
            LargestN = largest,
            Sizes = budgets,
        };
    }

    private BudgetLimits ReadLimits(ParseResult parsed)
    {
        long? maxStates = ((long?[])[parsed.GetValue(_maxStates), 1L << parsed.GetValue(_maxBits)]).Min();
        if (parsed.GetValue(_board) is not { } name)
        {
            return parsed.GetValue(_radio) is null ? new BudgetLimits(maxStates, null, null) : throw new InputException("--radio needs --board.");
        }

        BoardProfile board = BoardCatalog.Load(name);
        return new BudgetLimits(maxStates, board, board.ChooseRadio(parsed.GetValue(_radio)));
    }
}

using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Renode;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Cli.Run;

/// <summary><c>--on</c>, and the options that only one kind of board takes.</summary>
internal sealed class Backends
{
    private const string Emulated = "renode";

    /// <summary>Each costs memory and time to start, used or not.</summary>
    private const int EmulatedSpares = 4;

    private readonly Option<string?> _on = Options.Choice("--on", "What the boards run on. Default: virtual.", [VirtualBackend.BackendName, Emulated]);
    private readonly Option<string?> _renode = Options.Path("--renode", "Renode, or its folder. Default: the one on PATH.", "PATH");
    private readonly Option<string?> _runtime = Options.Path(
        "--runtime", $"nanoCLR.bin, .hex or their zip, for Renode's boards. Default: {RenodeTools.RuntimeVariable}, then the one that doctor --fetch downloaded.");

    public Backends(Command command)
    {
        command.Options.Add(_on);
        command.Options.Add(_renode);
        command.Options.Add(_runtime);
    }

    /// <summary>With the boards that a visitor can add, as far as the swarm has room for them.</summary>
    public static RunPlan WithSpares(RunPlan plan, BackendPool pool)
    {
        int most = pool.Name == Emulated ? Math.Min(plan.Boards + EmulatedSpares, RenodeBackend.MaxBoards) : RunPlan.MaxBoards;
        return plan with { Spares = Math.Max(0, Math.Min(most, plan.Nodes.MaxBoards) - plan.Boards) };
    }

    /// <summary>Checks the options against every plan. No emulator starts until a trial asks for it.</summary>
    public BackendPool Read(ParseResult parsed, IEnumerable<RunPlan> plans, Terminal terminal)
    {
        (string? renode, string? runtime) = (parsed.GetValue(_renode), parsed.GetValue(_runtime));
        if (parsed.GetValue(_on) != Emulated)
        {
            return (renode ?? runtime) is null
                ? new BackendPool(VirtualBackend.BackendName, _ => "", _ => new VirtualBackend())
                : throw new InputException($"{(renode is null ? _runtime : _renode).Name} is for emulated boards. Add --on renode.");
        }

        if (plans.Max(plan => plan.Boards) is > RenodeBackend.MaxBoards and int boards)
        {
            throw new InputException($"--on renode takes at most {RenodeBackend.MaxBoards} boards, not {boards}. Use virtual boards for more.");
        }

        if (plans.Select(plan => (plan.Tick, plan.Drift)).Distinct().Skip(1).Any())
        {
            throw new InputException("--tick and --drift have no effect on emulated boards, so a list of them would repeat the same trials. Leave it out.");
        }

        return new BackendPool(Emulated, plan => (plan.Seats, plan.Pairing, plan.Nodes.MaxBoards, plan.Auto?.Fingerprint ?? plan.Model.Rules.Fingerprint), plan =>
        {
            if (terminal.ErrorIsScreen)
            {
                terminal.Error.WriteLine($"Building the firmware and booting {plan.Boards} boards in Renode...");
            }

            return new RenodeBackend(RenodeKit.Prepare(renode, runtime, plan.Nodes, terminal.Cancellation), plan.Seats);
        });
    }
}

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
    private readonly Option<string?> _on = Options.Choice("--on", "What the boards run on. Default: virtual.", ["virtual", "renode"]);
    private readonly Option<string?> _renode = Options.Path("--renode", "Renode, or its folder. Default: the one on PATH.", "PATH");
    private readonly Option<string?> _runtime = Options.Path(
        "--runtime", $"nanoCLR.bin, .hex or their zip, for Renode's boards. Default: {RenodeTools.RuntimeVariable}, then the one that doctor --fetch downloaded.");

    public Backends(Command command)
    {
        command.Options.Add(_on);
        command.Options.Add(_renode);
        command.Options.Add(_runtime);
    }

    public IBackend Open(ParseResult parsed, RunPlan plan, Terminal terminal)
    {
        (string? renode, string? runtime) = (parsed.GetValue(_renode), parsed.GetValue(_runtime));
        if (parsed.GetValue(_on) != "renode")
        {
            return (renode ?? runtime) is null
                ? new VirtualBackend()
                : throw new InputException($"{(renode is null ? _runtime : _renode).Name} is for emulated boards. Add --on renode.");
        }

        if (plan.Boards > RenodeBackend.MaxBoards)
        {
            throw new InputException($"--on renode takes at most {RenodeBackend.MaxBoards} boards, not {plan.Boards}. Use virtual boards for more.");
        }

        if (terminal.ErrorIsScreen)
        {
            terminal.Error.WriteLine($"Building the firmware and booting {plan.Boards} boards in Renode...");
        }

        return new RenodeBackend(RenodeKit.Prepare(renode, runtime, plan.Nodes, terminal.Cancellation), plan.Boards);
    }
}

using System.CommandLine;
using SwarmRank.Cli.Live;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Swarm;
using SwarmRank.Swarm.Trials;
using SwarmRank.Web;

namespace SwarmRank.Cli.Run;

internal sealed class RunCommand : ISubcommand
{
    private readonly Option<string?> _trace = Options.Path("--trace", "Write every encounter to this file, as JSON Lines.");
    private readonly Option<double?> _speed = Options.Number("--speed", "Simulated seconds a second in a live view. Default: 1 on the page; in the terminal, about ten seconds a run.", 0.01, 1e6, "X");
    private readonly Option<bool> _noLive = new("--no-live") { Description = "Skip the terminal's live view." };
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        Command command = new("run", "Run a swarm of firmware nodes on a simulated radio until it is stable.") { _trace, _speed, _noLive, _json };
        SwarmOptions swarm = new(command);
        Backends backends = new(command);
        WebOptions web = new(command);
        command.SetAction(parsed =>
        {
            (RunPlan plan, ulong? givenSeed, int trials, int threads) = swarm.Read(parsed, terminal);
            if (trials > 1 && web.IsWanted(parsed))
            {
                throw new InputException("--web shows one trial. Use --trials 1.");
            }

            using IBackend backend = backends.Open(parsed, plan, terminal);
            using PageServer? page = web.Serve(parsed, $"{plan.N} {backend.Name} boards, {plan.Nodes.Title()}", terminal);
            ulong seed = givenSeed ?? TrialOptions.DrawSeed(terminal);
            TrialResult[] results;
            using (TraceFile? trace = parsed.GetValue(_trace) is { } path ? new TraceFile(path, plan) : null)
            {
                TrialRunner runner = new(plan, backend, trace, terminal);
                results = trials == 1 ? [RunOne(runner, plan, seed, page, parsed, terminal)] : runner.RunAll(seed, trials, threads);
            }

            new RunReport(plan, backend.Name, seed, results).Write(terminal, parsed.GetValue(_json));
            if (page is not null)
            {
                terminal.Error.WriteLine($"The page stays at {page.Url} until Ctrl-C.");
                terminal.Cancellation.WaitHandle.WaitOne();
            }

            return results.All(result => result.Stabilized) ? ExitCode.Done : ExitCode.AnswerIsNo;
        });
        return command;
    }

    private TrialResult RunOne(TrialRunner runner, RunPlan plan, ulong seed, PageServer? page, ParseResult parsed, Terminal terminal)
    {
        // A swarm takes a few simulated seconds for each board.
        double speed = parsed.GetValue(_speed) ?? (page is null ? Math.Max(4, plan.N / 3.0) : 1);
        if (terminal.ErrorIsScreen && !parsed.GetValue(_noLive) && !parsed.GetValue(_json))
        {
            return LiveTable.Show(terminal, show => runner.RunWatched(seed, speed, page is null ? show : show + page.Show));
        }

        return page is null ? runner.RunAll(seed, trials: 1, threads: 1)[0] : runner.RunWatched(seed, speed, page.Show);
    }
}

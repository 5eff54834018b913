using System.CommandLine;
using SwarmRank.Cli.Live;
using SwarmRank.Cli.Shell;
using SwarmRank.Cli.Sweeps;
using SwarmRank.Core;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Sweeps;
using SwarmRank.Swarm;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Views;
using SwarmRank.Web;

namespace SwarmRank.Cli.Run;

internal sealed class RunCommand : ISubcommand
{
    private readonly Option<string?> _trace = Options.Path("--trace", "Write every encounter to this file, as JSON Lines.");
    private readonly Option<double?> _speed = Options.Number("--speed", "Simulated seconds a second in a live view. Default: 1 on the page; in the terminal, about ten seconds a run.", 0.01, 1e6, "X");
    private readonly Option<bool> _noLive = new("--no-live") { Description = "Skip the terminal's live view." };

    public Command Create(Terminal terminal)
    {
        Command command = new("run", "Run a swarm of firmware nodes on a simulated radio until it is stable. Lists, as in --loss 0.1,0.3, sweep every combination.") { _trace, _speed, _noLive };
        SwarmOptions swarm = new(command);
        Backends backends = new(command);
        WebOptions web = new(command);
        SweepOptions sweep = new(command);
        command.SetAction(parsed =>
        {
            RunRequest request = swarm.Read(parsed, terminal);
            bool isSweep = request.Settings.Count > 1 || sweep.AreGiven(parsed);
            if (web.IsWanted(parsed) && (isSweep || request.Trials > 1))
            {
                throw new InputException($"--web shows one trial. {(isSweep ? "Give no list, --output, --shard or --sbatch" : "Use --trials 1")}.");
            }

            if (isSweep && parsed.GetValue(_trace) is not null)
            {
                throw new InputException("--trace follows one setting. Give no list, --output, --shard or --sbatch: --seed replays any row of a sweep.");
            }

            using BackendPool pool = backends.Read(parsed, request.Settings.Select(setting => setting.Plan), terminal);
            if (!isSweep)
            {
                return RunOneSetting(request, pool, web, parsed, sweep.WantsJson(parsed), terminal);
            }

            SweepPlan plan = PlanOf(request, pool, (one, seed, cancellation) => Play(pool, one, seed, null, trial => trial.Finish(), cancellation));
            return sweep.Run(parsed, plan, request.Seed, sweep.PrintsScript(parsed) ? request.Threads : ThreadsFor(request, pool), terminal);
        });
        return command;
    }

    private static SweepPlan PlanOf(RunRequest request, BackendPool pool, RunBoards run) =>
        new(request.Settings.Select(setting => new RadioCell(setting.Choice, setting.Plan, pool.Name, run)), request.Trials);

    /// <summary>Opening a backend also finds a missing tool before a file is touched.</summary>
    private static int ThreadsFor(RunRequest request, BackendPool pool) =>
        pool.Use(request.Settings.Select(setting => setting.Plan).MaxBy(plan => plan.Boards)!, backend => Math.Min(request.Threads, backend.MaxThreads));

    private static TrialResult Play(BackendPool pool, RunPlan plan, ulong seed, TraceFile? trace, Func<SwarmTrial, TrialResult> play, CancellationToken cancellation) =>
        pool.Use(plan, backend =>
        {
            trace?.BeginTrial(seed);
            using SwarmTrial trial = new(plan, seed, backend, trace, cancellation);
            return play(trial);
        });

    /// <summary>This tells more of each trial than a sweep's rows hold, and can show one as it happens.</summary>
    private int RunOneSetting(RunRequest request, BackendPool pool, WebOptions web, ParseResult parsed, bool asJson, Terminal terminal)
    {
        RunPlan plan = request.Settings[0].Plan;
        int threads = ThreadsFor(request, pool);
        using PageServer? page = web.Serve(parsed, $"{plan.N} {pool.Name} boards, {plan.Nodes.Title()}", terminal);
        ulong seed = request.Seed ?? TrialOptions.DrawSeed(terminal);
        bool isLive = request.Trials == 1 && terminal.ErrorIsScreen && !parsed.GetValue(_noLive) && !asJson;
        TrialResult[] results = new TrialResult[request.Trials];
        using (TraceFile? trace = parsed.GetValue(_trace) is { } path ? new TraceFile(path, plan) : null)
        {
            // A swarm takes a few simulated seconds for each board.
            double speed = parsed.GetValue(_speed) ?? (page is null ? Math.Max(4, plan.N / 3.0) : 1);
            TrialResult Watch(Action<SwarmView> show) => Play(pool, plan, seed, trace, trial => LivePace.Play(trial, speed, show, terminal.Cancellation), terminal.Cancellation);
            if (isLive || page is not null)
            {
                results[0] = isLive ? LiveTable.Show(terminal, show => Watch(page is null ? show : show + page.Show)) : Watch(page!.Show);
            }
            else
            {
                // One trace file takes one trial at a time, in order.
                SweepPlan trials = PlanOf(request, pool, (_, own, cancellation) => results[own - seed] = Play(pool, plan, own, trace, trial => trial.Finish(), cancellation));
                SweepSession.Run(trials, seed, Shard.Whole, output: null, trace is null ? threads : 1, terminal);
            }
        }

        new RunReport(plan, pool.Name, seed, results).Write(terminal, asJson);
        if (page is not null)
        {
            terminal.Error.WriteLine($"The page stays at {page.Url} until Ctrl-C.");
            terminal.Cancellation.WaitHandle.WaitOne();
        }

        return results.All(result => result.Stabilized) ? ExitCode.Done : ExitCode.AnswerIsNo;
    }
}

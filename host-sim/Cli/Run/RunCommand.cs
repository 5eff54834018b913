using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Cli.Sweeps;
using SwarmRank.Core;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Sweeps;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Cli.Run;

internal sealed class RunCommand : ISubcommand
{
    private readonly Option<string?> _trace = Options.Path("--trace", "Write every encounter to this file, as JSON Lines.");

    public Command Create(Terminal terminal)
    {
        Command command = new("run", "Run a swarm of firmware nodes on a simulated radio until it is stable. Lists, as in --loss 0.1,0.3, sweep every combination.") { _trace };
        SwarmOptions swarm = new(command);
        Backends backends = new(command);
        LiveSession live = new(command, terminal);
        SweepOptions sweep = new(command);
        command.SetAction(parsed =>
        {
            RunRequest request = swarm.Read(parsed, terminal);
            (string? tracePath, bool asJson) = (parsed.GetValue(_trace), sweep.WantsJson(parsed));
            bool isSweep = request.Settings.Count > 1 || sweep.AreGiven(parsed);
            if (live.HasPage(parsed) && (isSweep || request.Trials > 1))
            {
                throw new InputException($"--web shows one trial. {(isSweep ? "Give no list, --output, --shard or --sbatch" : "Use --trials 1")}.");
            }

            if (isSweep && tracePath is not null)
            {
                throw new InputException("--trace follows one setting. Give no list, --output, --shard or --sbatch: --seed replays any row of a sweep.");
            }

            using BackendPool pool = backends.Read(parsed, request.Settings.Select(setting => setting.Plan), terminal);
            if (isSweep)
            {
                SweepPlan plan = PlanOf(request, pool, (one, seed, cancellation) => Play(pool, one, seed, null, cancellation));
                return sweep.Run(parsed, plan, request.Seed, sweep.PrintsScript(parsed) ? request.Threads : ThreadsFor(request, pool), terminal);
            }

            return request.Trials == 1 && live.IsWanted(parsed, asJson)
                ? live.Run(parsed, request, pool, tracePath, asJson)
                : RunOneSetting(request, pool, tracePath, asJson, terminal);
        });
        return command;
    }

    private static SweepPlan PlanOf(RunRequest request, BackendPool pool, RunBoards run) =>
        new(request.Settings.Select(setting => new RadioCell(setting.Choice, setting.Plan, pool.Name, run)), request.Trials);

    /// <summary>Opening a backend also finds a missing tool before a file is touched.</summary>
    private static int ThreadsFor(RunRequest request, BackendPool pool) =>
        pool.Use(request.Settings.Select(setting => setting.Plan).MaxBy(plan => plan.Boards)!, backend => Math.Min(request.Threads, backend.MaxThreads));

    private static TrialResult Play(BackendPool pool, RunPlan plan, ulong seed, TraceFile? trace, CancellationToken cancellation) =>
        pool.Use(plan, backend =>
        {
            trace?.BeginTrial(seed);
            using SwarmTrial trial = new(plan, seed, backend, trace, cancellation);
            return trial.Finish();
        });

    /// <summary>This tells more of each trial than a sweep's rows hold.</summary>
    private static int RunOneSetting(RunRequest request, BackendPool pool, string? tracePath, bool asJson, Terminal terminal)
    {
        RunPlan plan = request.Settings[0].Plan;
        int threads = ThreadsFor(request, pool);
        ulong seed = request.Seed ?? TrialOptions.DrawSeed(terminal);
        TrialResult[] results = new TrialResult[request.Trials];
        using (TraceFile? trace = tracePath is null ? null : new TraceFile(tracePath, plan))
        {
            // One trace file takes one trial at a time, in order.
            SweepPlan trials = PlanOf(request, pool, (_, own, cancellation) => results[own - seed] = Play(pool, plan, own, trace, cancellation));
            SweepSession.Run(trials, seed, Shard.Whole, output: null, trace is null ? threads : 1, terminal);
        }

        new RunReport(plan, pool.Name, seed, results).Write(terminal, asJson);
        return results.All(result => result.Stabilized) ? ExitCode.Done : ExitCode.AnswerIsNo;
    }
}

using SwarmRank.Cli.Shell;
using SwarmRank.Experiments;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Sweeps;

namespace SwarmRank.Cli.Sweeps;

/// <summary>Runs or resumes a sweep, and keeps the user informed on standard error.</summary>
internal static class SweepSession
{
    public static IReadOnlyList<TrialRecord> Run(SweepPlan plan, ulong? seed, Shard shard, string? output, int threads, Terminal terminal)
    {
        plan.CheckShards(shard.Count);
        using Journal? journal = output is null ? null : new Journal(output, plan.Columns);
        Sweep sweep = new(plan, seed ?? Sweep.FirstSeedOf(journal?.Saved ?? []) ?? TrialOptions.DrawSeed(terminal), shard);
        SweepWork work = new(sweep, journal, new Runner(threads, terminal.Cancellation));
        if (work.Progress.Report() is { Done: > 0 } resumed)
        {
            terminal.Error.WriteLine($"Resuming {output} with seed {sweep.FirstSeed}: {resumed.Done:N0} of {resumed.Total:N0} trials are done.");
        }

        try
        {
            using ProgressDisplay display = new(terminal, ended =>
            {
                work.Progress.RunPilotIfBlind(ended);
                return Describe(work.Progress.Report());
            });
            return work.Run();
        }
        catch (OperationCanceledException) when (output is not null)
        {
            ProgressReport report = work.Progress.Report();
            terminal.Error.WriteLine($"{report.Done:N0} of {report.Total:N0} trials are saved in {output}. The same command resumes.");
            throw;
        }
    }

    public static string Describe(ProgressReport report) =>
        $"{report.Done:N0} of {report.Total:N0} trials, {Durations.Describe(report.Elapsed)} so far"
        + (report.Left is { } left ? $", about {Durations.Describe(left)} left" : "")
        + (report.Longest is { Interactions: > 0 } trial ? $" (n = {trial.N} at {(double)trial.Interactions / trial.N / trial.N:0.0} n²)" : "");
}

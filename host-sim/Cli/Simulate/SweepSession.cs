using SwarmRank.Cli.Shell;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Sweeps;

namespace SwarmRank.Cli.Simulate;

/// <summary>Runs or resumes a sweep, and keeps the user informed on standard error.</summary>
internal static class SweepSession
{
    private static readonly TimeSpan QuietStart = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ScreenInterval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(30);

    public static IReadOnlyList<TrialRecord> Run(SweepPlan plan, ulong? seed, Shard shard, string? output, int threads, Terminal terminal)
    {
        plan.Check(shard.Count);
        using Journal? journal = output is null ? null : new Journal(output);
        Sweep sweep = new(plan, seed ?? Sweep.FirstSeedOf(journal?.Saved ?? []) ?? TrialOptions.DrawSeed(terminal), shard);
        SweepRunner runner = new(sweep, journal, threads);
        if (runner.Progress.Report() is { Done: > 0 } resumed)
        {
            terminal.Error.WriteLine($"Resuming {output} with seed {sweep.FirstSeed}: {resumed.Done:N0} of {resumed.Total:N0} trials are done.");
        }

        using CancellationTokenSource ended = new();
        Task display = Task.Factory.StartNew(() => ShowProgress(runner.Progress, terminal, ended.Token), TaskCreationOptions.LongRunning);
        try
        {
            return runner.Run(terminal.Cancellation);
        }
        catch (OperationCanceledException) when (output is not null)
        {
            EndDisplay();
            ProgressReport report = runner.Progress.Report();
            terminal.Error.WriteLine($"{report.Done:N0} of {report.Total:N0} trials are saved in {output}. The same command resumes.");
            throw;
        }
        finally
        {
            EndDisplay();
        }

        void EndDisplay()
        {
            ended.Cancel();
            Task.WaitAny([display], CancellationToken.None);
        }
    }

    public static string Describe(ProgressReport report) =>
        $"{report.Done:N0} of {report.Total:N0} trials, {Describe(report.Elapsed)} so far"
        + (report.Left is { } left ? $", about {Describe(left)} left" : "")
        + (report.Longest is { Interactions: > 0 } trial ? $" (n = {trial.N} at {(double)trial.Interactions / trial.N / trial.N:0.0} n²)" : "");

    private static string Describe(TimeSpan time) => time.TotalSeconds switch
    {
        < 100 => $"{Math.Max(1, time.TotalSeconds):0} s",
        < 100 * 60 => $"{time.TotalMinutes:0} min",
        < 48 * 3600 => $"{time.TotalHours:0.0} h",
        _ => $"{time.TotalDays:N0} days",
    };

    private static void ShowProgress(SweepProgress progress, Terminal terminal, CancellationToken ended)
    {
        int shown = 0;
        try
        {
            for (TimeSpan pause = QuietStart; !ended.WaitHandle.WaitOne(pause); pause = terminal.ErrorIsScreen ? ScreenInterval : LogInterval)
            {
                progress.RunPilotIfBlind(ended);
                string line = Describe(progress.Report());
                if (terminal.ErrorIsScreen)
                {
                    // A line that wraps cannot be drawn over.
                    line = line[..Math.Clamp(terminal.Progress.Profile.Width - 1, 0, line.Length)];
                    terminal.Error.Write($"\r{line.PadRight(shown)}");
                    shown = line.Length;
                }
                else
                {
                    terminal.Error.WriteLine(line);
                }
            }
        }
        finally
        {
            if (shown > 0)
            {
                terminal.Error.Write($"\r{new string(' ', shown + "^C".Length)}\r");
            }
        }
    }
}

using SwarmRank.Experiments;

namespace SwarmRank.Cli.Shell;

/// <summary>Shows how a long job is going, on standard error: one line that is redrawn on a screen, and otherwise a line now and then.</summary>
internal sealed class ProgressDisplay : IDisposable
{
    private static readonly TimeSpan QuietStart = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ScreenInterval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _ended = new();
    private readonly Task _showing;

    /// <param name="describe">Called on a thread of the display's. Its token is cancelled when the job ends.</param>
    public ProgressDisplay(Terminal terminal, Func<CancellationToken, string> describe) =>
        _showing = Task.Factory.StartNew(() => Show(terminal, describe, _ended.Token), TaskCreationOptions.LongRunning);

    /// <summary>For a job that reports its own stages. A log gets a line for each.</summary>
    public static T While<T>(Terminal terminal, Func<ReportProgress, T> job)
    {
        (string? shownStage, string line) = (null, "Starting");
        using ProgressDisplay display = new(terminal, _ => line);
        return job((stage, detail) =>
        {
            line = $"{stage}  {detail}".TrimEnd();
            if (!terminal.ErrorIsScreen && stage != shownStage)
            {
                terminal.Error.WriteLine($"{shownStage = stage}.");
            }
        });
    }

    public void Dispose()
    {
        _ended.Cancel();
        Task.WaitAny([_showing], CancellationToken.None);
        _ended.Dispose();
    }

    private static void Show(Terminal terminal, Func<CancellationToken, string> describe, CancellationToken ended)
    {
        int shown = 0;
        try
        {
            for (TimeSpan pause = QuietStart; !ended.WaitHandle.WaitOne(pause); pause = terminal.ErrorIsScreen ? ScreenInterval : LogInterval)
            {
                string line = describe(ended);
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

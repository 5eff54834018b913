using Spectre.Console;
using SwarmRank.Boards.Flash;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Cli.Flash;

/// <summary>Each port's progress: a bar on a screen, and otherwise a line for each step and each quarter of the writing.</summary>
internal static class FlashDisplay
{
    private const int Quarters = 4;

    public static FlashResult[] Run(Flasher flasher, IReadOnlyList<string> ports, Terminal terminal) =>
        terminal.ErrorIsScreen ? WithBars(flasher, ports, terminal) : WithLines(flasher, ports, terminal);

    private static FlashResult[] WithBars(Flasher flasher, IReadOnlyList<string> ports, Terminal terminal) => terminal.Progress.Progress()
        .AutoClear(true)
        .Columns(new TaskDescriptionColumn { Alignment = Justify.Left }, new ProgressBarColumn { Width = 20 }, new PercentageColumn())
        .Start(display =>
        {
            Dictionary<string, ProgressTask> bars = ports.ToDictionary(port => port, port => display.AddTask($"{port}: waiting".EscapeMarkup(), maxValue: 1));
            return flasher.Flash(
                ports,
                news =>
                {
                    if (news.Setback is not null)
                    {
                        terminal.Progress.WriteLine(DescribeSetback(news));
                    }

                    (bars[news.Port].Description, bars[news.Port].Value) = (Describe(news).EscapeMarkup(), news.Step == FlashStep.Boot ? 1 : news.Share);
                },
                result => bars[result.Port].Description = $"{result.Port}: {(result.FailedStep is null ? "flashed" : "failed")}".EscapeMarkup(),
                terminal.Cancellation);
        });

    private static FlashResult[] WithLines(Flasher flasher, IReadOnlyList<string> ports, Terminal terminal)
    {
        Dictionary<string, string> lastLines = [];
        int finished = 0;
        return flasher.Flash(
            ports,
            news =>
            {
                int quarter = (int)(news.Share * Quarters);
                if (news.Setback is not null)
                {
                    Say(news.Port, DescribeSetback(news));
                }

                Say(news.Port, quarter == 0 ? $"{Describe(news)}..." : $"{Describe(news)}, {100 * quarter / Quarters}%");
            },
            result => Say(result.Port, $"{result.Port}: {FlashView.Outcome(result)} [{Interlocked.Increment(ref finished)}/{ports.Count}]"),
            terminal.Cancellation);

        void Say(string port, string line)
        {
            lock (lastLines)
            {
                if (lastLines.GetValueOrDefault(port) != line)
                {
                    terminal.Error.WriteLine(lastLines[port] = line);
                }
            }
        }
    }

    private static string Describe(FlashProgress news) => $"{news.Port}: {FlashView.NameOf(news.Step)}";

    private static string DescribeSetback(FlashProgress news) => $"{news.Port}: trying again. {news.Setback}";
}

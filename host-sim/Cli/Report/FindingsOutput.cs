using SwarmRank.Cli.Shell;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Reports;

namespace SwarmRank.Cli.Report;

/// <summary>Statistics on standard output, as text or as parts of a JSON document.</summary>
internal static class FindingsOutput
{
    public static void Print(Findings findings, Terminal terminal)
    {
        IEnumerable<TextTable> tables = findings.Times.Append(findings.SimulatedSeconds).Append(findings.FailureRates).OfType<TextTable>();
        string sentences = string.Join(terminal.Out.NewLine, [.. findings.Fits, .. findings.Verdicts, .. findings.Caveats]);
        terminal.Out.WriteLine(string.Join(terminal.Out.NewLine + terminal.Out.NewLine, tables.Select(table => Layout(table, terminal)).Append(sentences).Where(part => part.Length > 0)));
    }

    /// <summary>Plain columns that never wrap, so that figures stay whole in a narrow window or a log.</summary>
    public static string Layout(TextTable table, Terminal terminal)
    {
        IReadOnlyList<string>[] rows = [table.Header, .. table.Rows];
        int[] widths = [.. table.Header.Select((_, column) => rows.Max(row => row[column].Length))];
        IEnumerable<string> lines = rows.Select(row =>
            string.Join("  ", row.Select((cell, column) => column < table.LabelColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))));
        return string.Join(terminal.Out.NewLine, lines.Prepend(table.Title));
    }

    public static object SeriesJson(Findings findings) => findings.Curves.Select(curve => new
    {
        curve.Series.Protocol,
        curve.Series.Constants,
        curve.Series.Start,
        curve.Series.Engine,
        curve.Series.Until,
        curve.Fit,
        Sizes = curve.Points.Select(point => new
        {
            point.N,
            point.Setting.States,
            Trials = point.Trials.Count,
            point.Limited,
            Failed = point.Failures.Count,
            FailureRate = point.Failures.Rate,
            FailureInterval = point.Failures.Interval,
            Mean = point.Mean?.Value,
            point.MeanInterval,
            Median = point.Quantile(0.5)?.Value,
            P90 = point.Quantile(0.9)?.Value,
            P99 = point.Quantile(0.99)?.Value,
            Max = point.Quantile(1)?.Value,
            LowerBounds = LowerBounds(point),
            point.MeanResets,
        }),
    });

    public static object CrossoversJson(Findings findings) => findings.Contests.SelectMany(contest => contest.Crossovers).Select(crossover => new
    {
        crossover.N,
        FasterBelow = crossover.FasterBelow.Label,
        FasterAbove = crossover.FasterAbove.Label,
        Between = new[] { crossover.Below, crossover.Above },
        Clear = crossover.IsClear,
    });

    private static IEnumerable<string> LowerBounds(SettingSummary point) =>
        new (string Name, Estimate? Figure)[] { ("mean", point.Mean), ("median", point.Quantile(0.5)), ("p90", point.Quantile(0.9)), ("p99", point.Quantile(0.99)), ("max", point.Quantile(1)) }
            .Where(entry => entry.Figure is { AtLeast: true })
            .Select(entry => entry.Name);
}

using Spectre.Console;
using SwarmRank.Cli.Shell;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Reports;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Cli.Report;

/// <summary>Statistics on standard output, as text or as parts of a JSON document.</summary>
internal static class FindingsOutput
{
    public static void Print(Findings findings, Terminal terminal)
    {
        IEnumerable<TextTable> tables = findings.Times.Concat(findings.Radio.Tables).Append(findings.FailureRates).OfType<TextTable>();
        string sentences = string.Join(terminal.Out.NewLine, [.. findings.Fits, .. findings.Verdicts, .. findings.Caveats]);
        terminal.Out.WriteLine(string.Join(terminal.Out.NewLine + terminal.Out.NewLine, tables.Select(table => Layout(table, terminal)).Append(sentences).Where(part => part.Length > 0)));
    }

    /// <summary>Plain columns that never wrap, so that figures stay whole in a narrow window or a log.</summary>
    public static string Layout(TextTable table, Terminal terminal)
    {
        IReadOnlyList<string>[] rows = [table.Header, .. table.Rows];
        int[] widths = [.. table.Header.Select((_, column) => rows.Max(row => row[column].GetCellWidth()))];
        IEnumerable<string> lines = rows.Select(row =>
            string.Join("  ", row.Select((cell, column) => column < table.LabelColumns ? cell + Padding(cell, column) : Padding(cell, column) + cell)));
        return string.Join(terminal.Out.NewLine, lines.Prepend(table.Title));

        // A Chinese letter takes two cells of a terminal.
        string Padding(string cell, int column) => new(' ', widths[column] - cell.GetCellWidth());
    }

    public static object SeriesJson(Findings findings) => findings.Curves.Select(curve => new
    {
        curve.Series.Protocol,
        curve.Series.Constants,
        curve.Series.Start,
        Engine = curve.Series.Radio is { } radio ? string.Join(' ', EngineWords(radio).Prepend(curve.Series.Engine)) : curve.Series.Engine,
        curve.Series.Until,
        curve.Label,
        On = curve.Series.Radio is null ? null : curve.Series.Engine,
        Settings = curve.Series.Radio is { } settings ? RunSetting.All.ToDictionary(setting => setting.JsonName, setting => settings[setting]) : null,
        curve.Fit,
        curve.ClaimsNSquaredLogN,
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
            Seconds = Spread(point.Radio?.Seconds),
            point.Radio?.MeanTransmissions,
            point.Radio?.MeanChanges,
            point.Radio?.Torn,
            Recoveries = point.Radio?.Recoveries.Select(kind => new { kind.Kind, kind.Faults, kind.Recovered, Seconds = Spread(kind.Seconds) }),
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

    private static object? Spread(Sample? sample) =>
        sample is null ? null : new { sample.Mean, sample.MeanInterval, sample.Median, P90 = sample.Quantile(0.9), P99 = sample.Quantile(0.99), sample.Max };

    /// <summary>Programs tell radios apart by <c>engine</c>, which has always had these five settings, and any other that is set.</summary>
    private static IEnumerable<string> EngineWords(Conditions radio) =>
        from setting in RunSetting.All.OrderByDescending(setting => setting.IsOfMedium)
        let value = radio[setting]
        where value is not null && (setting.Key is "loss" or "duplicate" or "corrupt" or "latency" or "jitter" || !value.Equals(setting.Default))
        select setting == RunSetting.Timeline ? $"faults={Digest.Of((string)value)[..5]}" : $"{setting.JsonName}={RunSetting.Text(value)}";

    private static IEnumerable<string> LowerBounds(SettingSummary point) =>
        new (string Name, Estimate? Figure)[] { ("mean", point.Mean), ("median", point.Quantile(0.5)), ("p90", point.Quantile(0.9)), ("p99", point.Quantile(0.99)), ("max", point.Quantile(1)) }
            .Where(entry => entry.Figure is { AtLeast: true })
            .Select(entry => entry.Name);
}

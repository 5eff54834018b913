using SwarmRank.Core;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Reports;

/// <summary>The trials of several files as one body of results.</summary>
internal sealed class ResultReport
{
    private readonly IReadOnlyList<ResultFile> _files;

    public ResultReport(IReadOnlyList<ResultFile> files)
    {
        _files = files;
        if (files.All(file => file.Trials.Count == 0))
        {
            throw new InputException($"{files[0].Path} holds no finished trial. Let simulate or run finish one first.");
        }

        TrialRecord[] all = [.. files.SelectMany(file => file.Trials)];
        TrialRecord[] trials = [.. WithoutRepeats(all)];
        Findings = new Findings(Curve.Of(trials));
        Charts = new ResultCharts(Findings).All();
        Warnings =
        [
            .. files.SelectMany(file => file.Warnings),
            .. files.Where(file => file.Trials.Count == 0).Select(file => $"{file.Path} holds no finished trial."),
            .. all.Length > trials.Length ? [$"{all.Length - trials.Length:N0} trials repeat the setting and seed of another, and count once."] : Array.Empty<string>(),
            .. UnfinishedSweeps(files),
        ];
    }

    public Findings Findings { get; }

    public IReadOnlyList<Chart> Charts { get; }

    /// <summary>About the files. <see cref="Reports.Findings.Caveats"/> are about the trials.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public byte[] Page()
    {
        HtmlPage page = new("SwarmRank results");
        page.AddWarnings([.. Findings.Caveats, .. Warnings]);
        page.AddList("Which is faster", Findings.Verdicts);
        page.AddList("Fit against n² log n", Findings.Fits);
        foreach (Chart chart in Charts)
        {
            page.AddChart(chart);
        }

        foreach (TextTable table in new[] { Findings.SideBySide, Findings.FailureRates, Findings.SimulatedSeconds }.Concat(Findings.Times).OfType<TextTable>())
        {
            page.AddTable(table);
        }

        return page.Finish(
        [
            .. _files.Select(file => $"{Path.GetFileName(file.Path)}: {file.Trials.Count:N0} trials."),
            .. Findings.Curves.Select(curve => $"{curve.Label}: start {curve.Series.Start}, engine {curve.Series.Engine}, first seed {curve.Points[0].Trials[0].Seed}."),
        ]);
    }

    /// <summary>A seed replays its trial, so a repeat is no new evidence. Of runs that differ only in their limit, the longest stays.</summary>
    private static IEnumerable<TrialRecord> WithoutRepeats(TrialRecord[] trials) => trials
        .GroupBy(trial => (Setting: trial.Setting with { Limit = null }, trial.Seed, Place: trial.Seed is null ? trial.Place : null))
        .SelectMany(same => same.Where(trial => trial.Outcome.Reason != StopReason.Limit)
            .DistinctBy(trial => (trial.Outcome.Interactions, trial.Outcome.Resets))
            .DefaultIfEmpty(same.MaxBy(trial => trial.Outcome.Interactions)!));

    private static IEnumerable<string> UnfinishedSweeps(IReadOnlyList<ResultFile> files) =>
        from file in files
        from place in file.Trials.Select(trial => trial.Place).OfType<Place>()
        group (file.Path, place.Job) by (place.Sweep, place.Jobs) into sweep
        let found = sweep.DistinctBy(entry => entry.Job).Count()
        where found < sweep.Key.Jobs
        select $"Only {found:N0} of the {sweep.Key.Jobs:N0} trials of the sweep in {sweep.First().Path} are here. An unfinished sweep tends to lack its slowest trials.";
}

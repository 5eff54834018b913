using System.Collections;
using System.Globalization;
using SwarmRank.Core;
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

        Findings = new Findings(Curve.Of(Repeats.Without(files.SelectMany(file => file.Trials))));
        Charts = [.. new RadioCharts(Findings.Curves).All(), .. new ResultCharts(Findings).All()];
        int repeats = files.Sum(file => file.Trials.Count) - Findings.Trials;
        Warnings =
        [
            .. files.SelectMany(file => file.Warnings),
            .. files.Where(file => file.Trials.Count == 0).Select(file => $"{file.Path} holds no finished trial."),
            .. repeats > 0 ? [$"{repeats:N0} trials repeat the setting and seed of another, and count once."] : Array.Empty<string>(),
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
        page.AddList("Growth with n", Findings.Fits);
        foreach (Chart chart in Charts)
        {
            page.AddChart(chart);
        }

        foreach (TextTable table in Findings.Radio.Tables.Append(Findings.SideBySide).Append(Findings.FailureRates).Concat(Findings.Times).OfType<TextTable>())
        {
            page.AddTable(table);
        }

        return page.Finish(
        [
            .. _files.Select(file => $"{Path.GetFileName(file.Path)}: {file.Trials.Count:N0} trials."),
            .. Findings.Curves.Select(curve => $"{curve.Label}: start {curve.Series.Start}, engine {curve.Series.Engine}, {Settings(curve.Series)}first seed {curve.Points[0].Trials[0].Seed?.ToString(CultureInfo.InvariantCulture) ?? "unknown"}."),
        ]);
    }

    private static string Settings(Series series) => series.Radio?.ToString() is { Length: > 0 } settings ? $"{settings.Replace("\n", ", ")}, " : "";

    private static IEnumerable<string> UnfinishedSweeps(IReadOnlyList<ResultFile> files)
    {
        OrderedDictionary<(string Sweep, int Jobs), (string Path, BitArray Found)> sweeps = [];
        foreach (ResultFile file in files)
        {
            foreach (Place place in file.Trials.Where(trial => trial.Place is not null).Select(trial => trial.Place!.Value))
            {
                if (!sweeps.TryGetValue((place.Sweep, place.Jobs), out (string Path, BitArray Found) sweep))
                {
                    sweeps[(place.Sweep, place.Jobs)] = sweep = (file.Path, new BitArray(place.Jobs));
                }

                sweep.Found[place.Job] = true;
            }
        }

        return from sweep in sweeps.Values
               where !sweep.Found.HasAllSet()
               select $"Only {sweep.Found.Cast<bool>().Count(isHere => isHere):N0} of the {sweep.Found.Length:N0} trials of the sweep in {sweep.Path} are here. An unfinished sweep tends to lack its slowest trials.";
    }
}

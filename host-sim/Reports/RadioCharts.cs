using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;
using static SwarmRank.Reports.ChartParts;

namespace SwarmRank.Reports;

/// <summary>The plots for trials on a radio: time against the size and against each number that was varied, frames, and recovery from faults.</summary>
internal sealed class RadioCharts(IReadOnlyList<Curve> all)
{
    private const string SecondsLabel = "simulated seconds";
    private const string Means = "Means with 95% confidence intervals.";

    private readonly Curve[] _radios = [.. all.Where(curve => curve.Series.Radio is not null)];

    public IEnumerable<Chart> All() =>
        ((Chart[])[Seconds(), .. RunSetting.All.Where(setting => setting.Range is not null).Select(Against), Frames(), Recovery()]).Where(chart => chart.Traces.Count > 0);

    private static ChartPoint SecondsAt(SettingSummary point, double x) =>
        new(x, point.Radio!.Seconds.Mean, point.Limited > 0 ? null : point.Radio.Seconds.MeanInterval, point.Limited > 0);

    private static ChartAxis AxisOf(RunSetting setting, Trace[] traces)
    {
        double[] values = [.. traces.SelectMany(trace => trace.Points).Select(point => point.X).Distinct().Order()];
        string unit = setting.Range!.Unit switch { MediumSetting.Probability => ", %", MediumSetting.Milliseconds => ", ms", "US" => ", µs", "PPM" => ", ppm", _ => "" };
        bool isLogarithmic = values is [> 0, ..] && values[^1] > 12 * values[0];
        return new ChartAxis(setting.Words + unit, isLogarithmic) { PreferredTicks = isLogarithmic ? values : [] };
    }

    /// <summary>Keeps the look that a series has in the other plots.</summary>
    private Trace[] Traces(Func<SettingSummary, ChartPoint?> plot) => ChartParts.Traces(all, point => point.Radio is null ? null : plot(point));

    private Chart Seconds() => BySize("seconds", "Time on the radio", Means, SecondsLabel, Traces(point => SecondsAt(point, point.N)));

    private Chart Frames() => BySize(
        "frames", "Frames sent", "The mean number of frames that all boards sent in a trial, a broadcast counting once.", "frames",
        Traces(point => point.Radio!.MeanTransmissions is { } frames ? new ChartPoint(point.N, frames, AtLeast: point.Limited > 0) : null));

    /// <summary>A line joins the settings that differ in this one alone.</summary>
    private Chart Against(RunSetting setting)
    {
        var lines = (
            from curve in _radios
            let radio = curve.Series.Radio!
            where radio.Chosen(setting) is double
            from point in curve.Points
            let x = (double)radio[setting]! * (setting.Range!.Unit == MediumSetting.Probability ? 100 : 1)
            group (curve.Series, At: SecondsAt(point, x)) by (Others: curve.Series with { Radio = new Conditions(other => other == setting ? null : radio.Chosen(other)) }, point.N) into line
            where line.Skip(1).Any()
            select line).ToArray();
        Series[] series = [.. lines.DistinctBy(line => line.Key.Others).Select(line => line.First().Series)];
        Dictionary<Series, string> names = lines.Select(line => line.Key.Others).Distinct().Zip(SeriesNames.Of(series, leftOut: setting)).ToDictionary();
        Trace[] traces = [.. lines.Select((line, look) => new Trace($"{names[line.Key.Others]}, n = {line.Key.N}", look, [.. line.Select(entry => entry.At).OrderBy(point => point.X)]))];
        return Plot($"seconds-against-{setting.Key}", $"Time against {setting.Words}", Means, AxisOf(setting, [.. traces.Take(MaxSeries)]), SecondsLabel, traces);
    }

    private Chart Recovery()
    {
        var lines =
            from curve in _radios
            from point in curve.Points
            from kind in point.Radio!.Recoveries
            where kind.Seconds is not null
            group ChartPoint.Of(point.N, Quartiles.Of(kind.Seconds!, 1)) with { AtLeast = point.Limited > 0 && kind.Recovered < kind.Faults } by (curve.Label, kind.Kind);
        Trace[] traces = [.. lines.Select((line, look) => new Trace($"{FaultKinds.NameOf(line.Key.Kind)}: {line.Key.Label}", look, [.. line]))];
        return BySize("recovery", "Recovery from faults", "Medians and quartiles of the time from each kind of fault until the swarm was next stable.", SecondsLabel, traces);
    }
}

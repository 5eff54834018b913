using SwarmRank.Experiments.Statistics;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;
using static SwarmRank.Reports.Findings;

namespace SwarmRank.Reports;

/// <summary>The tables for trials on a radio. Each is there only if the results support it.</summary>
internal sealed class RadioTables(IReadOnlyList<Curve> curves)
{
    private readonly (Curve Curve, SettingSummary Point)[] _points = [.. curves.SelectMany(curve => curve.Points.Select(point => (curve, point)))];

    public IEnumerable<TextTable> Tables => ((TextTable[])[Seconds, Traffic, Recovery, SideBySide]).Where(table => table.Rows.Count > 0);

    private IEnumerable<(Curve Curve, SettingSummary Point, RadioSummary Radio)> OnRadios =>
        _points.Where(entry => entry.Point.Radio is not null).Select(entry => (entry.Curve, entry.Point, entry.Point.Radio!));

    private TextTable Seconds => new(
        "Simulated seconds on the radio",
        ["series", "n", "trials", "limit", "mean", "±95%", "median", "p90", "p99", "max"],
        [.. from entry in OnRadios
            let seconds = entry.Radio.Seconds
            select (string[])[
                entry.Curve.Label, $"{entry.Point.N}", $"{entry.Point.Trials.Count}", $"{entry.Point.Limited}", Bounded(entry.Point, seconds.Mean),
                entry.Point.Limited == 0 && seconds.Margin is { } margin ? Figure(margin) : Absent,
                .. ((double[])[0.5, 0.9, 0.99, 1]).Select(probability => Bounded(entry.Point, seconds.Quantile(probability)))]]);

    private TextTable Traffic => new(
        "Frames and encounters, as means of a trial",
        ["series", "n", "frames sent", "a board and second", "encounters", "changes", "resets", "torn in all"],
        [.. from entry in OnRadios
            let radio = entry.Radio
            select (string[])[
                entry.Curve.Label, $"{entry.Point.N}", Bounded(entry.Point, radio.MeanTransmissions),
                radio is { MeanTransmissions: { } frames, Seconds.Mean: > 0 } ? Figure(frames / entry.Point.N / radio.Seconds.Mean) : Absent,
                Bounded(entry.Point, entry.Point.Mean?.Value), Bounded(entry.Point, radio.MeanChanges), Figure(entry.Point.MeanResets), $"{radio.Torn:0}"]]);

    private TextTable Recovery => new(
        "Seconds from a fault until the swarm was next stable",
        ["series", "fault", "n", "faults", "recovered", "median", "p90", "max"],
        [.. from entry in OnRadios
            from kind in entry.Radio.Recoveries
            select (string[])[
                entry.Curve.Label, FaultKinds.NameOf(kind.Kind), $"{entry.Point.N}", $"{kind.Faults}", $"{kind.Recovered}",
                .. ((double[])[0.5, 0.9, 1]).Select(probability => kind.Seconds is { } seconds ? Figure(seconds.Quantile(probability)) : Absent)]],
        LabelColumns: 2);

    /// <summary>One protocol with the same constants, start and size, wherever it ran without faults on more than one kind of swarm.</summary>
    private TextTable SideBySide => new(
        "Ideal, virtual and emulated swarms side by side",
        ["series", "n", "trials", "encounters / n²", "±95%", "resets", "seconds"],
        [.. from entry in _points
            let series = entry.Curve.Series
            where series.Radio?[RunSetting.Timeline] is null or ""
            group entry by (series.Protocol, entry.Point.Setting.Multipliers, series.Start, series.Until, entry.Point.N) into same
            where same.DistinctBy(entry => entry.Point.Radio is null ? "" : entry.Curve.Series.Engine).Skip(1).Any()
            orderby same.Key.N
            from entry in same.OrderBy(entry => entry.Point.Radio is not null)
            select (string[])[
                entry.Curve.Label, $"{entry.Point.N}", $"{entry.Point.Trials.Count}", Scaled(entry.Point.Mean, entry.Point), Margin(entry.Point),
                Figure(entry.Point.MeanResets), Bounded(entry.Point, entry.Point.Radio?.Seconds.Mean)]]);

    private static string Bounded(SettingSummary point, double? value) => value is { } known ? (point.Limited > 0 ? "≥" : "") + Figure(known) : Absent;
}

using System.Globalization;
using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Reports;

/// <summary>The tables and sentences that the terminal and the page share.</summary>
internal sealed class Findings(IReadOnlyList<Curve> curves)
{
    /// <summary>Pairs grow as the square, so beyond this many series they are left to the plots.</summary>
    private const int MaxSeriesCompared = 40;

    public const string Absent = "-";

    public IReadOnlyList<Curve> Curves => curves;

    public IReadOnlyList<Contest> Contests { get; } = curves.Count <= MaxSeriesCompared ? [.. Contest.Among(curves)] : [];

    public int Trials => Points.Sum(entry => entry.Point.Trials.Count);

    public int Limited => Points.Sum(entry => entry.Point.Limited);

    public int Failed => Points.Sum(entry => entry.Point.Failures.Count);

    public IReadOnlyList<Curve> FallibleCurves { get; } = [.. curves.Where(curve => curve.CanFail)];

    public IEnumerable<string> Caveats
    {
        get
        {
            if (Limited > 0)
            {
                yield return $"{Limited:N0} of {Trials:N0} trials hit the limit. They count with what they had run, so figures marked ≥ are lower bounds.";
            }

            if (Failed > 0)
            {
                yield return $"{Failed:N0} of {Trials:N0} trials failed and can never reach a ranking. Times are those of the other trials.";
            }
        }
    }

    public IEnumerable<string> Fits => curves.Select(curve => curve.Fit is { } fit ? $"{curve.Label}: {Describe(fit, curve.ClaimsNSquaredLogN)}" : null).OfType<string>();

    public IEnumerable<string> Verdicts => curves.Count > MaxSeriesCompared && curves.DistinctBy(curve => curve.Series.Protocol).Count() > 1
        ? [$"Crossovers are named for at most {MaxSeriesCompared} series, and these are {curves.Count}."]
        : Contests.SelectMany(contest => contest.Crossovers.Select(Describe).DefaultIfEmpty(DescribeLead(contest)));

    public TextTable? FailureRates => FallibleCurves is not { Count: > 0 } fallible ? null : new TextTable(
        "Failure rate by n and wait",
        ["series", "n", "wait", "failed", "trials", "rate", "95% interval"],
        [.. from curve in fallible
            from point in curve.Points
            let failures = point.Failures
            orderby curve.Series.Protocol, point.N, point.Setting.Multipliers.Wait
            select (string[])[
                curve.Label, $"{point.N}", $"{(double?)point.Setting.Multipliers.Wait}", $"{failures.Count}", $"{failures.Trials}",
                $"{(point.Limited > 0 ? "≥" : "")}{Percent(failures.Rate)}", $"{Percent(failures.Interval.Low)} to {Percent(failures.Interval.High)}"]]);

    public RadioTables Radio { get; } = new(curves);

    /// <summary>One table for each series of the ideal scheduler, which keeps each within 80 columns.</summary>
    public IEnumerable<TextTable> Times => curves.Where(curve => curve.Series.Radio is null).Select(curve => new TextTable(
        $"{curve.Label}: interactions / n²",
        ["n", "states", "trials", "limit", "failed", "mean", "±95%", "median", "p90", "p99", "max", "resets"],
        [.. curve.Points.Select(point => (string[])[
            $"{point.N}", $"{point.Setting.States}", $"{point.Trials.Count}", $"{point.Limited}", $"{point.Failures.Count}",
            Scaled(point.Mean, point), Margin(point),
            .. ((double[])[0.5, 0.9, 0.99, 1]).Select(probability => Scaled(point.Quantile(probability), point)),
            Figure(point.MeanResets)])],
        LabelColumns: 0));

    /// <summary>The protocols next to each other at each size that two of them share.</summary>
    public TextTable? SideBySide => Contests.Count == 0 ? null : new TextTable(
        "Time against states",
        ["series", "n", "states", "states − n", "mean interactions", "/ n²", "±95%", "failed"],
        [.. from entry in Points
            where Contests.Any(contest => contest.Sizes.Any(pair => pair.First.N == entry.Point.N))
            let point = entry.Point
            orderby point.N, point.Mean?.Value ?? double.MaxValue
            select (string[])[
                entry.Curve.Label, $"{point.N}", $"{point.Setting.States}", $"{point.Setting.States - point.N}",
                point.Mean is { } mean ? $"{(mean.AtLeast ? "≥" : "")}{mean.Value:N0}" : Absent, Scaled(point.Mean, point), Margin(point), Percent(point.Failures.Rate)]]);

    private IEnumerable<(Curve Curve, SettingSummary Point)> Points => curves.SelectMany(curve => curve.Points.Select(point => (curve, point)));

    /// <summary>Three or four significant digits, and never an exponent.</summary>
    public static string Figure(double value) =>
        value.ToString(Math.Abs(value) switch { 0 or >= 1000 => "0", >= 100 => "0.0", >= 1 => "0.00", >= 0.01 => "0.000", _ => "0.######" }, CultureInfo.InvariantCulture);

    private static string Percent(double rate) => rate is > 0 and < 0.01 ? $"{rate * 100:0.0###}%" : $"{rate * 100:0.0}%";

    public static string Scaled(Estimate? estimate, SettingSummary point) =>
        estimate is { } known ? (known.AtLeast ? "≥" : "") + Figure(known.Value / point.NSquared) : Absent;

    public static string Margin(SettingSummary point) =>
        point.MeanInterval is { } interval ? Figure((interval.High - interval.Low) / 2 / point.NSquared) : Absent;

    private static string Describe(ScalingFit fit, bool claimsLaw) =>
        (!claimsLaw ? $"the mean of the interactions grows like n^{fit.Exponent:0.00} for n = {fit.Sizes[0]} to {fit.Sizes[^1]}."
            : (fit.IsClose ? $"mean ≈ {Figure(fit.Coefficient)} n² log₂ n, within {fit.WorstDeviation * 100:0.#}%" : $"the mean is up to {fit.WorstDeviation * 100:0}% off the best c n² log₂ n")
                + $" for n = {fit.Sizes[0]} to {fit.Sizes[^1]}; as a power, it grows like n^{fit.Exponent:0.00}.")
        + (fit.LeftOut.Count > 0 ? $" Left out for want of an exact mean: n = {string.Join(", ", fit.LeftOut)}." : "");

    private static string Describe(Crossover crossover) =>
        $"Crossover near n = {crossover.N:0} (between the measured {crossover.Below} and {crossover.Above}): {Quote(crossover.FasterBelow)} is faster below, and {Quote(crossover.FasterAbove)} above."
        + (crossover.IsClear ? "" : " The confidence intervals there are not apart, so the place is uncertain.");

    private static string DescribeLead(Contest contest)
    {
        Curve faster = contest.FasterAtFirstSize;
        string sizes = contest.Sizes.Count == 1 ? $"n = {contest.Sizes[0].First.N}" : $"every shared n from {contest.Sizes[0].First.N} to {contest.Sizes[^1].First.N}";
        return $"No crossover: {Quote(faster)} has a lower mean than {Quote(ReferenceEquals(faster, contest.First) ? contest.Second : contest.First)} at {sizes}.";
    }

    private static string Quote(Curve curve) => curve.Label.Contains(',') ? $"({curve.Label})" : curve.Label;
}

using SwarmRank.Experiments.Statistics;
using SwarmRank.Experiments.Sweeps;

namespace SwarmRank.Reports.Paper;

/// <summary>The paper's Figures 2 and 3 from our runs, with the authors' figures beside them.</summary>
internal sealed class PaperFigures(Recovery recovery, IReadOnlyList<MilestoneComparison> comparisons, int trials)
{
    public const string Credit = "The authors' quartiles are computed from the runs that Berenbrink, Elsässer, Götte, Hintze and Kaaser published at "
        + "github.com/icdcs2025/SelfStabilizingRanking, 100 for each n.";

    /// <summary>Sets our marks and the authors' side by side at each n.</summary>
    private const double Nudge = 1.07;

    public static IReadOnlyList<string> Names { get; } = ["figure2", "figure3"];

    public IReadOnlyList<Chart> Charts => [Figure2(), Figure3()];

    public bool Agrees => !comparisons.Any(row => row.Disagrees);

    public string Verdict
    {
        get
        {
            MilestoneComparison[] judged = [.. comparisons.Where(row => row.IsJudged)];
            if (judged.MaxBy(row => Math.Abs(row.Difference ?? double.PositiveInfinity)) is not { } worst)
            {
                return $"No median is judged: that takes one of the authors' sizes from n = {MilestoneComparison.SmallestJudged} on.";
            }

            return $"{judged.Count(row => !row.Disagrees)} of {judged.Length} medians from n = {MilestoneComparison.SmallestJudged} on are within {MilestoneComparison.Tolerance * 100}% of the authors'. "
                + $"The largest difference is {Signed(worst.Difference)}, at n = {worst.N} for {ResultCharts.FractionNames[worst.Milestone]}."
                + (Agrees ? "" : " A median of few trials is noisy: raise --trials, which keeps the trials so far.");
        }
    }

    public TextTable Differences => new(
        $"Figure 3: interactions / n² until a share is ranked, {trials:N0} trials for each n",
        ["n", "share", "our q1", "median", "q3", "authors' q1", "median", "q3", "difference"],
        [.. comparisons.Select(row => (string[])[$"{row.N}", ResultCharts.FractionNames[row.Milestone], .. Cells(row.Ours), .. Cells(row.Authors), Signed(row.Difference)])],
        LabelColumns: 0);

    public byte[] Page()
    {
        HtmlPage page = new("The paper's experiments, run again");
        page.AddList("Result", [Verdict]);
        page.AddChart(Figure2());
        page.AddChart(Figure3());
        page.AddTable(Differences);
        return page.Finish([Credit, $"Our runs start from seed {recovery.Seed}."]);
    }

    private static string Signed(double? difference) => difference is { } known ? $"{known * 100:+0.0;-0.0;0.0}%" : "-";

    private static string[] Cells(Quartiles? quartiles) => quartiles is { } known ? [$"{known.Lower:0.000}", $"{known.Median:0.000}", $"{known.Upper:0.000}"] : ["-", "-", "-"];

    private Chart Figure2()
    {
        const double NSquared = Recovery.N * Recovery.N;
        return new Chart(
            Names[0],
            "Figure 2",
            $"One run at n = {Recovery.N}, from ranks 2 to {Recovery.N} and one agent in the last phase. "
            + $"The first reset comes after {recovery.FirstReset / NSquared:0.0} n² interactions, and the run ends after {recovery.Outcome.Interactions / NSquared:0.0} n².",
            new ChartAxis(ResultCharts.TimeLabel),
            new ChartAxis("ranked agents"),
            [
                new Trace("ranked agents (left)", 0, Staircase(step => step.Ranked), TraceStyle.Line),
                new Trace("mean phase of the phase agents (right)", 1, Staircase(step => step.MeanPhase), TraceStyle.DashedLine, OnRightAxis: true),
            ],
            new ChartAxis("mean phase") { PreferredTicks = [0, 2, 4, 6, 8], Top = 10.5 });

        ChartPoint[] Staircase(Func<RecoveryStep, double> height) =>
        [
            .. recovery.Steps.Zip(recovery.Steps.Skip(1)).SelectMany(pair => (ChartPoint[])
                [new(pair.First.Interactions / NSquared, height(pair.First)), new(pair.Second.Interactions / NSquared, height(pair.First))]),
        ];
    }

    private Chart Figure3() => new(
        Names[1],
        "Figure 3",
        "Medians and quartiles of the time until a share of the agents is ranked, from one leader among electing agents. Filled marks are ours, and open marks the authors'.",
        ChartAxis.OfSizes(comparisons.Select(row => row.N)),
        new ChartAxis(ResultCharts.TimeLabel),
        [.. Traces("SwarmRank", row => row.Ours, 1 / Nudge, TraceStyle.MarkedLine), .. Traces("Berenbrink et al.", row => row.Authors, Nudge, TraceStyle.OpenMarkers)]);

    private IEnumerable<Trace> Traces(string whose, Func<MilestoneComparison, Quartiles?> select, double shift, TraceStyle style) =>
        comparisons.Where(row => select(row) is not null).GroupBy(row => row.Milestone).Reverse().Select(rows => new Trace(
            $"{ResultCharts.FractionNames[rows.Key]} ranked, {whose}",
            rows.Key,
            [.. rows.Select(row => ChartPoint.Of(row.N * shift, select(row)!.Value))],
            style));
}

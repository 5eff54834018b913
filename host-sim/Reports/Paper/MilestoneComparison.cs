using System.Globalization;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Experiments.Sweeps;

namespace SwarmRank.Reports.Paper;

/// <summary>One point of the paper's Figure 3, in interactions / n².</summary>
/// <param name="Ours">Null when a trial hit the limit before this milestone.</param>
/// <param name="Authors">Null at a size that they did not run.</param>
internal sealed record MilestoneComparison(int N, int Milestone, Quartiles? Ours, Quartiles? Authors)
{
    public const int PaperTrials = 100;
    public const double Tolerance = 0.05;

    /// <summary>Below this, chance alone moves a median of 100 runs by a good part of the tolerance.</summary>
    public const int SmallestJudged = 256;

    private static readonly Dictionary<(int N, double Fraction), Quartiles> Published = Embedded.Text("authors-figure3.csv")
        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Where(line => char.IsAsciiDigit(line[0]))
        .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
        .ToDictionary(row => ((int)row[0], row[1]), row => new Quartiles(row[3], row[4], row[5]));

    public static IReadOnlyList<int> PaperSizes => [.. Published.Keys.Select(key => key.N).Distinct()];

    public double? Difference => Ours?.Median / Authors?.Median - 1;

    public bool IsJudged => N >= SmallestJudged && Authors is not null;

    public bool Disagrees => IsJudged && Difference is not (>= -Tolerance and <= Tolerance);

    public static SweepPlan Plan(IReadOnlyList<int> sizes, int trials) => new IdealGrid([new ProtocolChoice()], [Starts.Leader], sizes) { Until = Goals.LastMilestone }.Plan(trials);

    public static IReadOnlyList<MilestoneComparison> Of(Curve curve) =>
    [
        .. from point in curve.Points
           from fraction in Milestones.Fractions.Index()
           let times = point.Milestone(fraction.Index)
           select new MilestoneComparison(
               point.N,
               fraction.Index,
               times is null ? null : Quartiles.Of(times, point.NSquared),
               Published.TryGetValue((point.N, fraction.Item), out Quartiles authors) ? authors : null),
    ];
}

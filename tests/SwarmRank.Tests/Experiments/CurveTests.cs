using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Reports;

namespace SwarmRank.Tests.Experiments;

public sealed class CurveTests
{
    [Fact]
    public void OnlyFiguresThatALimitedTrialTouchesAreBounds()
    {
        SettingSummary point = new([Trial(10), Trial(20), Trial(30), Trial(40), Trial(100, StopReason.Limit)]);

        Assert.Equal(new Estimate(40, AtLeast: true), point.Mean);
        Assert.Null(point.MeanInterval);
        Assert.Equal(new Estimate(40, AtLeast: false), point.Quantile(0.75));
        Assert.True(point.Quantile(0.76)!.Value.AtLeast);
    }

    [Fact]
    public void ATrialStoppedEarlyBoundsEveryLongerQuantile() =>
        Assert.True(new SettingSummary([Trial(5, StopReason.Limit), Trial(20), Trial(30)]).Quantile(0.5)!.Value.AtLeast);

    [Fact]
    public void FailedTrialsHaveARateAndNoTime()
    {
        Findings findings = new(Curve.Of([Trial(10), Trial(30), Trial(1, StopReason.Failed), Trial(2, StopReason.Failed, n: 16), Trial(50, n: 32)]));

        Assert.Equal([new Estimate(20, false), null, new Estimate(50, false)], findings.Curves[0].Points.Select(point => point.Mean));
        Assert.Equal(["8 2 33.3%", "16 2 100.0%", "32 2 0.0%"], findings.FailureRates!.Rows.Select(row => $"{row[1]} {row[2]} {row[5]}"));
        Assert.StartsWith("2 of 5 trials failed", Assert.Single(findings.Caveats));
    }

    [Fact]
    public void TheFitRecoversItsCoefficientAndNamesWhatItLeftOut()
    {
        ScalingFit fit = Curve.Of([Trial(7 * 16 * 16 * 4, n: 16), Trial(7 * 256 * 256 * 8, n: 256), Trial(9, StopReason.Limit, n: 512)])[0].Fit!;

        Assert.Equal(7, fit.Coefficient, 9);
        Assert.Equal(0, fit.WorstDeviation, 9);
        Assert.Equal(2.25, fit.Exponent, 9);
        Assert.Equal([512], fit.LeftOut);
    }

    [Fact]
    public void TheCrossoverOfTwoPowerLawsIsExact()
    {
        int[] sizes = [32, 64, 256, 512];
        IReadOnlyList<Curve> curves = Curve.Of([.. sizes.Select(n => Trial(65L * n * n, n: n)), .. sizes.Select(n => Trial((long)n * n * n / 2, n: n, protocol: "cubic"))]);

        Crossover crossover = Assert.Single(Assert.Single(Contest.Among(curves)).Crossovers);

        Assert.Equal(130, crossover.N, 6);
        Assert.Equal(("cubic", 64, 256, false), (crossover.FasterBelow.Label, crossover.Below, crossover.Above, crossover.IsClear));
    }

    private static IdealTrial Trial(long interactions, StopReason reason = StopReason.Stabilized, int n = 8, string protocol = "square") => new(
        new Setting(new Series(protocol, "", Starts.Cold, "fast", Goals.Stable), n, new Multipliers(Wait: 2), n, null),
        new TrialOutcome(reason, interactions, 0, [null, null, null, null]));
}

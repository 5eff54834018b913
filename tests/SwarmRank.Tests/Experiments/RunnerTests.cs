using SwarmRank.Experiments;

namespace SwarmRank.Tests.Experiments;

public class RunnerTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void TheFirstFailureIsTheSameAtAnyThreadCountAndAllBeforeItHaveRun(int threads)
    {
        int[] runs = new int[1000];

        int? first = new Runner(threads).FirstFailure(runs.Length, (job, _) => ++runs[job] > 0 && job % 100 != 41);

        Assert.Equal(41, first);
        Assert.All(runs[..42], count => Assert.Equal(1, count));
    }

    [Fact]
    public void AnErrorStopsTheOtherJobsAndIsThrownAsItIs() => Assert.Throws<FormatException>(() => new Runner(2).For(2, (job, cancellation) =>
    {
        Assert.True(job == 0 ? cancellation.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)) : throw new FormatException());
        cancellation.ThrowIfCancellationRequested();
    }));
}

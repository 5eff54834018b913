using System.Diagnostics;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Cli.Run;

/// <summary>Plays one trial at a pace that the eye can follow.</summary>
internal static class LivePace
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(80);

    /// <param name="speed">Simulated seconds a second.</param>
    public static TrialResult Play(SwarmTrial trial, double speed, Action<SwarmView> show, CancellationToken cancellation)
    {
        Stopwatch clock = Stopwatch.StartNew();
        TimeSpan nextFrame = TimeSpan.Zero;
        while (trial.Advance())
        {
            if (clock.Elapsed >= nextFrame)
            {
                show(trial.View());
                nextFrame = clock.Elapsed + FrameTime;
            }

            TimeSpan ahead = TimeSpan.FromSeconds(trial.Seconds / speed) - clock.Elapsed;
            if (ahead > TimeSpan.Zero)
            {
                cancellation.WaitHandle.WaitOne(ahead);
            }
        }

        show(trial.View());
        return trial.Finish();
    }
}

using SwarmRank.Swarm.Live;
using SwarmRank.Web.Teaching;

namespace SwarmRank.Web;

/// <summary>The latest scene and the history behind it. The run's thread writes, and the server's read.</summary>
internal sealed class PageState(string title)
{
    private readonly Lock _guard = new();

    /// <summary>Tells a page that was left open that this is a new run or a restart, with a new history.</summary>
    private string _run = NewRun();
    private RankHistory _history = new();
    private Scene? _scene;

    public void Show(Scene scene)
    {
        lock (_guard)
        {
            if (_scene is not null && scene.Take != _scene.Take)
            {
                (_run, _history) = (NewRun(), new RankHistory());
            }

            _scene = scene;
            _history.Add(scene.View);
        }
    }

    /// <summary>The document behind <c>/state</c>, for a page that has this run's samples up to <paramref name="after"/>.</summary>
    public object Describe(string? knownRun, long after, string? whyNotDrive)
    {
        (string run, Scene? scene, IReadOnlyList<RankSample> samples) = Snapshot(knownRun, after);
        return new
        {
            Run = run,
            Title = title,
            scene?.View,
            Samples = samples,
            Kept = RankHistory.Capacity,
            Lesson = scene is null ? null : Lesson.Of(scene),
            scene?.Faults,
            scene?.Controls,
            WhyNotDrive = whyNotDrive,
        };
    }

    private static string NewRun() => Guid.NewGuid().ToString();

    private (string Run, Scene? Scene, IReadOnlyList<RankSample> Samples) Snapshot(string? knownRun, long after)
    {
        lock (_guard)
        {
            return (_run, _scene, _history.After(knownRun == _run ? after : 0));
        }
    }
}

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

    /// <summary>Worked out for the first page that asks for a scene, and shared with the rest.</summary>
    private Lazy<Lesson>? _lesson;

    public void Show(Scene scene)
    {
        lock (_guard)
        {
            if (_scene is not null && scene.Take != _scene.Take)
            {
                (_run, _history) = (NewRun(), new RankHistory());
            }

            (_scene, _lesson) = (scene, new Lazy<Lesson>(() => Lesson.Of(scene)));
            _history.Add(scene.View);
        }
    }

    /// <summary>The document behind <c>/state</c>, for a page that has this run's samples up to <paramref name="after"/>.</summary>
    public object Describe(string? knownRun, long after, string? whyNotDrive)
    {
        (string run, Scene? scene, Lazy<Lesson>? lesson, IReadOnlyList<RankSample> samples) = Snapshot(knownRun, after);
        return new
        {
            Run = run,
            Title = title,
            scene?.View,
            Samples = samples,
            Kept = RankHistory.Capacity,
            Lesson = lesson?.Value,
            scene?.Faults,
            scene?.Controls,
            WhyNotDrive = whyNotDrive,
        };
    }

    private static string NewRun() => Guid.NewGuid().ToString();

    private (string Run, Scene? Scene, Lazy<Lesson>? Lesson, IReadOnlyList<RankSample> Samples) Snapshot(string? knownRun, long after)
    {
        lock (_guard)
        {
            return (_run, _scene, _lesson, _history.After(knownRun == _run ? after : 0));
        }
    }
}

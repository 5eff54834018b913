using SwarmRank.Protocol;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Live;

/// <summary>Keeps the latest encounters for the audience, and passes every event on to another trace.</summary>
internal sealed class MeetingLog : ITrace
{
    private const int MeetingsKept = 24;
    private const int HighlightsKept = 6;

    private readonly Queue<Meeting> _meetings = [];
    private readonly Queue<Meeting> _highlights = [];
    private long _count;

    public ITrace? Next { get; set; }

    /// <summary>The trial that is logged, once it has started. Its trace ends at stability, as that of an unseen run does.</summary>
    public SwarmTrial? Trial { get; set; }

    public IReadOnlyList<Meeting> Meetings => [.. _meetings];

    public IReadOnlyList<Meeting> Highlights => [.. _highlights];

    public void Met(long now, in Encounter encounter)
    {
        if (Trial is not { HasStabilized: true })
        {
            Next?.Met(now, encounter);
        }

        if ((encounter.U, encounter.V) == (encounter.NextU, encounter.NextV))
        {
            return;
        }

        Meeting meeting = new(++_count, Micros.ToSeconds(now), encounter);
        Keep(_meetings, meeting, MeetingsKept);
        if (IsTurn(encounter.Model.Rules, encounter.U, encounter.NextU) || IsTurn(encounter.Model.Rules, encounter.V, encounter.NextV))
        {
            Keep(_highlights, meeting, HighlightsKept);
        }
    }

    public void Torn(long now, in Encounter encounter) => Next?.Torn(now, encounter);

    public void StateSet(long now, int board, int size, int state) => Next?.StateSet(now, board, size, state);

    public void Said(long now, int board, string message) => Next?.Said(now, board, message);

    public void Injected(long now, Fault fault) => Next?.Injected(now, fault);

    private static bool IsTurn(PopulationProtocol rules, int before, int after) =>
        rules.RankOf(before) != rules.RankOf(after) || rules.ActivityOf(before) != rules.ActivityOf(after);

    private static void Keep(Queue<Meeting> latest, Meeting meeting, int most)
    {
        latest.Enqueue(meeting);
        if (latest.Count > most)
        {
            latest.Dequeue();
        }
    }
}

using SwarmRank.Link;

namespace SwarmRank.Watch;

/// <summary>Names the faults of the radio at one moment, from what the boards complain of and from comparing them.</summary>
/// <param name="memory">Seconds for which a sign counts.</param>
internal sealed class RadioFaults(int n, double now, double memory)
{
    private const int MostNamed = 4;

    /// <summary>This host can hear two boards with one address even where neither hears the other.</summary>
    public Trouble TroubleOf(Sighting board) => now - board.TwinHeard < memory ? Trouble.SharedAddress : board.Trouble;

    /// <summary>One sentence for each fault, with its remedy.</summary>
    public IEnumerable<string> Describe(Sighting[] heard)
    {
        ILookup<Trouble, Sighting> troubled = heard.ToLookup(TroubleOf);
        Sighting[] missingSome = MissingSome(heard);
        if (troubled[Trouble.TooManyBoards].Any())
        {
            yield return $"There are too many boards for {Names(troubled[Trouble.TooManyBoards])}. Switch some off, or flash with a higher --max-boards.";
        }

        if (troubled[Trouble.SharedAddress].Any())
        {
            yield return $"Two boards share the address of {Names(troubled[Trouble.SharedAddress])}. Give one of them another MAC address, or replace it.";
        }

        if (troubled[Trouble.UnicastsFail].Any())
        {
            yield return $"Unicasts fail: no board answers {Names(troubled[Trouble.UnicastsFail])}. Turn off the router's client isolation.";
        }

        if (troubled[Trouble.OneWayLink].Any())
        {
            string deaf = missingSome.Length > 0 ? Names(missingSome) : "another board";
            yield return $"A link is one-way: {deaf} does not hear {Names(troubled[Trouble.OneWayLink])}. Move them closer, and check the antennas.";
        }
        else if (missingSome.Length > 0)
        {
            yield return $"A pair is out of range: not every board reaches {Names(missingSome)}. Every pair must be in range.";
        }
    }

    private static string Names(IEnumerable<Sighting> boards) =>
        string.Join(", ", boards.Take(MostNamed).Select(board => board.Name)) + (boards.Skip(MostNamed).Any() ? " and more" : "");

    /// <summary>Where each board misses one, none can tell that others hear more. This host, if it hears them all now, can.</summary>
    private Sighting[] MissingSome(Sighting[] heard)
    {
        bool hearsAll = heard.Length == n && heard.All(board => now - board.LastHeard < LinkTiming.Absence(n) / 1000.0);
        return [.. heard.Where(board => board.Trouble == Trouble.OutOfRange || (hearsAll && board.HeardBoards < n && board.LastHeard - board.CountingSince > memory))];
    }
}

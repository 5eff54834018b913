using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Swarm.Live;

/// <param name="Number">Counts the meetings of one take.</param>
internal sealed record Meeting(long Number, double Seconds, Encounter Encounter);

/// <summary>Where a live run's controls stand.</summary>
/// <param name="Seed">As text, since JavaScript rounds a number of 64 bits.</param>
/// <param name="ActualSpeed">What this computer manages, when that is less than the speed.</param>
/// <param name="Loss">As it is set, where the view has it as measured.</param>
internal sealed record Controls(string Seed, bool IsPaused, double Speed, double? ActualSpeed, double Loss, bool IsSplit, string? WhyNoBoardCanBeAdded, int FaultsToCome);

/// <summary>One moment of a live run, with all that an onlooker of a physical swarm could not know.</summary>
internal sealed record Scene(SwarmView View)
{
    /// <summary>Counts the restarts.</summary>
    public int Take { get; init; }

    /// <summary>Null for a swarm that can only be watched.</summary>
    public Controls? Controls { get; init; }

    public IReadOnlyList<FaultOutcome> Faults { get; init; } = [];

    /// <summary>The latest encounters that changed a state.</summary>
    public IReadOnlyList<Meeting> Meetings { get; init; } = [];

    /// <summary>The latest that did more than count or flip a coin.</summary>
    public IReadOnlyList<Meeting> Highlights { get; init; } = [];
}

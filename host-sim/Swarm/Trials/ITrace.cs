using SwarmRank.Core.Protocols;

namespace SwarmRank.Swarm.Trials;

/// <summary>One encounter, as the responder decided it. Boards are numbered from 0, and the states are the model's.</summary>
internal readonly record struct Encounter(ProtocolModel Model, int Initiator, int Responder, int Ticket, int U, int V, int NextU, int NextV);

/// <summary>Told of a trial's events in the order of virtual time.</summary>
internal interface ITrace
{
    void Met(long now, in Encounter encounter);

    void Torn(long now, in Encounter encounter);

    void StateSet(long now, int board, int size, int state);

    void Said(long now, int board, string message);

    void Injected(long now, Fault fault);
}

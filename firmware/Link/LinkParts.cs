namespace SwarmRank.Link;

/// <summary>What the link's jobs share. It lasts only while they are constructed: each keeps what it needs, since nanoCLR pays for every hop.</summary>
internal sealed class LinkParts
{
    internal readonly Agent Agent;
    internal readonly PeerTable Peers;
    internal readonly Pacer Pacer = new();
    internal readonly LossGauge Loss = new();
    internal readonly Dice Dice;
    internal readonly Pairing Pairing;
    internal readonly Outbox Outbox;
    internal readonly LinkObserver Observer;
    internal readonly int Address;

    /// <summary>The size that timers suit at start-up.</summary>
    internal readonly int Boards;

    /// <summary>Drawn at start-up, so that a reboot shows.</summary>
    internal readonly int Epoch;

    internal LinkParts(SwarmSettings swarm, int address, int seed, int now, LinkObserver observer)
    {
        Agent = new Agent(swarm.Protocol);
        Peers = new PeerTable(swarm.MaxBoards);
        Dice = new Dice(Protocol.Hash.Fold(seed, address));
        Pairing = swarm.Pairing == PairingKind.Thrifty ? new ThriftyPairing(Agent, Peers, Dice, now) : new Pairing(Peers, Dice);
        Epoch = swarm.FrameLength == Frame.Length ? Dice.Below(1 << 16) : 1 + Dice.Below(int.MaxValue);
        Outbox = new Outbox(Peers, swarm, address, Epoch);
        Address = address;
        Boards = swarm.Protocol.AgentCount;
        Observer = observer;
    }
}

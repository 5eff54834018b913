namespace SwarmRank.Protocol;

/// <summary>Makes a protocol for a swarm of this many boards, from 2 up. The same size must give the same protocol on every board.</summary>
public delegate PopulationProtocol ProtocolFactory(int size);

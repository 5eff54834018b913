using System;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Node;

/// <summary>How a node is set up. The defaults are those of <c>swarmrank flash</c> without <c>-n</c>, and such boards form one swarm with these.</summary>
public sealed partial class NodeOptions
{
    internal const int DefaultMaxBoards = 64;

    /// <summary>Sets the defaults.</summary>
    public NodeOptions()
    {
        UseDefaultProtocol();
        UseSystemPlatform();
    }

    /// <summary>Unique in the swarm: see <see cref="AddressOf"/>. With 0, the default, one is drawn at each start, so a reboot counts as one board joining and another leaving.</summary>
    public int Address { get; set; }

    /// <summary>From 0 to 65,535. It keeps swarms on one network apart. Default: 1.</summary>
    public int SwarmId { get; set; } = 1;

    /// <summary>The exact number of boards, from 2 to 32,000. With 0, the default, the boards count themselves.</summary>
    public int Size { get; set; }

    /// <summary>The most boards that a swarm which counts itself may have, from 2 to 32,000. Memory for them is taken at once. Default: 64.</summary>
    public int MaxBoards { get; set; } = DefaultMaxBoards;

    /// <summary>The 32 hexadecimal digits that end the line which <c>swarmrank key</c> writes. With none, the swarm trusts anyone in range.</summary>
    public string? Key { get; set; }

    /// <summary>Keeps a rank across a power cut.</summary>
    public IStorage? Storage { get; set; }

    /// <summary>Default: thrifty.</summary>
    public PairingKind Pairing { get; set; } = PairingKind.Thrifty;

    /// <summary>Default: the paper's protocol with tuned constants. Boards with different protocols ignore each other.</summary>
    public ProtocolFactory? Protocol { get; set; }

    /// <summary>Told of every encounter.</summary>
    public LinkObserver Observer { get; set; } = new();

    /// <summary>Default: the runtime's clock and random numbers.</summary>
    public NodePlatform Platform { get; set; } = null!;

    /// <summary>An address from a MAC address of six bytes. Its last six hexadecimal digits are the MAC's, and the maker's prefix is folded into the first two.</summary>
    public static int AddressOf(byte[] mac)
    {
        if (mac.Length != 6)
        {
            throw new ArgumentException("A MAC address has six bytes.");
        }

        int maker = Hash.Fold(0, (mac[0] << 16) | (mac[1] << 8) | mac[2]) | 1;
        return (maker << 24) | (mac[3] << 16) | (mac[4] << 8) | mac[5];
    }

    internal SwarmSettings ToSettings()
    {
        int boards = Size == 0 ? MaxBoards : Size;
        if (boards < PopulationProtocol.MinAgents || boards > EncounterLink.MaxBoards)
        {
            throw new ArgumentException((Size == 0 ? "MaxBoards" : "Size") + " must be from 2 to 32000.");
        }

        if (SwarmId < 0 || SwarmId > Frame.MaxSwarmId)
        {
            throw new ArgumentException("SwarmId must be from 0 to 65535.");
        }

        byte[]? key = Key == null ? null : KeyText.Parse(Key) ?? throw new ArgumentException("Key must be 32 hexadecimal digits.");
        PopulationProtocol? largest = Protocol?.Invoke(boards);
        if (Protocol == null || largest == null || largest.AgentCount != boards)
        {
            throw new ArgumentException("Protocol must give a protocol for the size that it is asked for.");
        }

        return Size == 0 ? new SwarmSettings(Protocol, MaxBoards, SwarmId, Pairing, key) : new SwarmSettings(largest, SwarmId, Pairing, key);
    }

    partial void UseDefaultProtocol();

    partial void UseSystemPlatform();
}

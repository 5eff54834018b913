using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Node;

/// <summary>
/// Keeps a board's rank across a power cycle. A stale one does no harm, since the protocol recovers from any state.
/// The record is five words: "SRK" and the format's version, swarm id, fingerprint, state, checksum.
/// </summary>
internal sealed class SavedRank
{
    internal const int RecordLength = 20;

    private const int Signature = 'S' | ('R' << 8) | ('K' << 16) | (1 << 24);
    private const int NothingSaved = -1;

    /// <summary>Each write doubles the wait before the next, up to this factor, so a restless swarm spares its flash.</summary>
    private const int LongestBackOff = 16;

    /// <summary>The size and the state to start with.</summary>
    internal int Size;
    internal int State;

    private readonly IStorage? _storage;
    private readonly int _swarmId;
    private readonly int[] _words = new int[RecordLength / 4];
    private readonly byte[] _record = new byte[RecordLength];
    private int _backOff = 1;
    private int _savedSize = NothingSaved;
    private int _savedState;

    /// <summary>Takes the power-on state if the record is absent, torn or another swarm's.</summary>
    internal SavedRank(IStorage? storage, SwarmSettings swarm)
    {
        _storage = storage;
        _swarmId = swarm.SwarmId;
        Size = Standby.SizeOf(swarm.Protocol);
        State = swarm.Protocol.PowerOnState;

        byte[] buffer = new byte[RecordLength + 1];
        bool isOurs = storage != null && storage.Read(buffer) == RecordLength && Words.Open(buffer, _words) && _words[0] == Signature && _words[1] == _swarmId;

        // The fingerprint covers the size, so a swarm that counts itself finds it by trying each.
        for (int size = swarm.MaxBoards; isOurs && size >= PopulationProtocol.MinAgents && swarm.Allows(size); size--)
        {
            PopulationProtocol protocol = swarm.ProtocolAt(size);
            int state = _words[3];
            if (protocol.Fingerprint == _words[2] && state >= 0 && state < protocol.StateCount && protocol.RankOf(state) > 0)
            {
                _savedSize = Size = size;
                _savedState = State = state;
                return;
            }
        }
    }

    /// <summary>Milliseconds that a rank must hold before the first write. A larger swarm takes longer to find a fault.</summary>
    internal static int HoldFor(int boards) => 1_000 * (boards < 10 ? 10 : boards);

    /// <summary>Saves a ranked state that has held long enough. A failed write is not tried again for the same state.</summary>
    /// <returns>False if a write failed.</returns>
    internal bool Offer(Agent agent, int heldFor)
    {
        if (_storage == null || (agent.State == _savedState && agent.Size == _savedSize) || agent.Size < PopulationProtocol.MinAgents || heldFor < _backOff * HoldFor(agent.Size))
        {
            return true;
        }

        _savedSize = agent.Size;
        _savedState = agent.State;
        if (_backOff < LongestBackOff)
        {
            _backOff *= 2;
        }

        _words[0] = Signature;
        _words[1] = _swarmId;
        _words[2] = agent.Protocol.Fingerprint;
        _words[3] = agent.State;
        Words.Seal(_words, _record);
        return _storage.Write(_record);
    }
}

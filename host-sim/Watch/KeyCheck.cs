using SwarmRank.Link;

namespace SwarmRank.Watch;

/// <summary>Reads frames of any version with the user's key or with none, and tells when that does not suit the boards.</summary>
internal sealed class KeyCheck(SipHash? key)
{
    /// <summary>One or two frames with a wrong tag are just damaged.</summary>
    private const int FewestForBlame = 3;
    private const int MostSwarms = 8;

    private readonly SortedDictionary<int, Tally> _bySwarm = [];
    private long _damaged;

    /// <summary>Frames that were dropped for having no key, another key, or a key when the user gave none.</summary>
    public long Rejected { get; private set; }

    /// <summary>False if the datagram is not to be believed.</summary>
    public bool Read(byte[] datagram, int length, Frame frame)
    {
        bool isKeyed = length == Frame.KeyedLength && Frame.SwarmIdOf(datagram, length) >= 0;
        if (!isKeyed && !frame.Decode(datagram, length) && !frame.DecodeLong(datagram, length, null))
        {
            _damaged++;
            return false;
        }

        bool isGood = isKeyed ? key is not null && frame.DecodeLong(datagram, length, key) : key is null;
        int swarmId = isKeyed ? Frame.SwarmIdOf(datagram, length) : frame.SwarmId;
        if (_bySwarm.TryGetValue(swarmId, out Tally tally) || _bySwarm.Count < MostSwarms)
        {
            _bySwarm[swarmId] = isGood ? tally with { Good = tally.Good + 1 } : isKeyed ? tally with { WrongTag = tally.WrongTag + 1 } : tally with { NoTag = tally.NoTag + 1 };
        }

        Rejected += isGood ? 0 : 1;
        return isGood;
    }

    public IEnumerable<string> Notices()
    {
        foreach ((int swarmId, Tally tally) in _bySwarm)
        {
            if (tally.WrongTag >= FewestForBlame)
            {
                yield return key is null ? $"Swarm {swarmId} has boards with a key. Give watch their --key-file."
                    : tally.Good == 0 ? $"The key of --key-file is wrong for swarm {swarmId}: none of its {tally.WrongTag:N0} frames matches. Use the file that the boards were flashed with."
                    : $"Frames of swarm {swarmId} with another key, altered or damaged: {tally.WrongTag:N0}.";
            }

            if (tally.NoTag > 0)
            {
                yield return tally.Good == 0 && tally.WrongTag == 0
                    ? $"Swarm {swarmId} has no key. To follow it, leave out --key-file."
                    : $"Frames of swarm {swarmId} with no key: {tally.NoTag:N0}.";
            }
        }

        if (_damaged > 0)
        {
            yield return $"Datagrams that were no frame: {_damaged:N0}.";
        }
    }

    private readonly record struct Tally(long Good, long WrongTag, long NoTag);
}

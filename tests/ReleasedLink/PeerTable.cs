using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>
/// The other boards, each in a numbered slot, with the last answer that each was given. A silent peer stops being
/// present but keeps its slot until a newcomer needs it. Parallel arrays, since nanoCLR spends 12 bytes on a field and 4
/// on an array element.
/// </summary>
internal sealed class PeerTable
{
    internal const int None = -1;

    /// <summary>Answers that are not a state.</summary>
    internal const int NeverAsked = -1;
    internal const int Refused = -2;

    /// <summary>Room beyond the swarm's size, so that extra boards are noticed and replacements get in.</summary>
    private const int SpareSlots = 8;

    internal readonly int[] Address;
    internal readonly int[] Epoch;
    internal readonly int[] LastHeard;
    internal readonly int[] LastTicket;

    /// <summary>Our state when we accepted <see cref="LastTicket"/>, or one of the constants above.</summary>
    internal readonly int[] LastAnswer;

    /// <summary>The first <see cref="PresentCount"/> entries are the slots of the present peers.</summary>
    internal readonly short[] Present;
    internal int PresentCount;

    private readonly int[] _formerEpoch;
    private readonly short[] _placeInPresent;
    private readonly short[] _bucketHead;
    private readonly short[] _nextInBucket;
    private int _usedSlots;

    internal PeerTable(int boards)
    {
        int capacity = CapacityFor(boards);
        Address = new int[capacity];
        Epoch = new int[capacity];
        LastHeard = new int[capacity];
        LastTicket = new int[capacity];
        LastAnswer = new int[capacity];
        Present = new short[capacity];
        _formerEpoch = new int[capacity];
        _placeInPresent = new short[capacity];
        _bucketHead = new short[capacity];
        _nextInBucket = new short[capacity];
        for (int slot = 0; slot < capacity; slot++)
        {
            _placeInPresent[slot] = None;
            _bucketHead[slot] = None;
        }
    }

    internal static int CapacityFor(int boards) => boards - 1 + SpareSlots;

    /// <summary>Notes a frame from a peer, and returns its slot. None if the table is full, or the frame predates a reboot.</summary>
    internal int Hear(int address, int epoch, int now)
    {
        int bucket = BucketOf(address);
        int slot = _bucketHead[bucket];
        while (slot != None && Address[slot] != address)
        {
            slot = _nextInBucket[slot];
        }

        if (slot == None && (slot = Admit(address, bucket)) == None)
        {
            return None;
        }

        bool isPresent = _placeInPresent[slot] != None;
        if (Epoch[slot] != epoch)
        {
            // A straggler from before the reboot must not wipe the answer that the new life was given.
            if (isPresent && epoch == _formerEpoch[slot])
            {
                return None;
            }

            _formerEpoch[slot] = Epoch[slot];
            Epoch[slot] = epoch;
            LastAnswer[slot] = NeverAsked;
        }

        if (!isPresent)
        {
            _placeInPresent[slot] = (short)PresentCount;
            Present[PresentCount++] = (short)slot;
        }

        LastHeard[slot] = now;
        return slot;
    }

    internal void MarkAbsent(int slot)
    {
        short moved = Present[--PresentCount];
        Present[_placeInPresent[slot]] = moved;
        _placeInPresent[moved] = _placeInPresent[slot];
        _placeInPresent[slot] = None;
    }

    internal void MarkSilentAbsent(int now, int silence, int exceptSlot)
    {
        for (int place = PresentCount - 1; place >= 0; place--)
        {
            int slot = Present[place];
            if (now - LastHeard[slot] >= silence && slot != exceptSlot)
            {
                MarkAbsent(slot);
            }
        }
    }

    private int BucketOf(int address) => (((address * Hash.Multiplier) >> 8) & 0xFFFFFF) % _bucketHead.Length;

    private int Admit(int address, int bucket)
    {
        if (PresentCount == Address.Length)
        {
            return None;
        }

        int slot = _usedSlots < Address.Length ? _usedSlots++ : EvictLongestSilent();
        Address[slot] = address;
        Epoch[slot] = None;
        _nextInBucket[slot] = _bucketHead[bucket];
        _bucketHead[bucket] = (short)slot;
        return slot;
    }

    private int EvictLongestSilent()
    {
        int victim = None;
        for (int slot = 0; slot < Address.Length; slot++)
        {
            if (_placeInPresent[slot] == None && (victim == None || LastHeard[slot] - LastHeard[victim] < 0))
            {
                victim = slot;
            }
        }

        int bucket = BucketOf(Address[victim]);
        int before = _bucketHead[bucket];
        if (before == victim)
        {
            _bucketHead[bucket] = _nextInBucket[victim];
            return victim;
        }

        while (_nextInBucket[before] != victim)
        {
            before = _nextInBucket[before];
        }

        _nextInBucket[before] = _nextInBucket[victim];
        return victim;
    }
}

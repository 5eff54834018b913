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
    internal const int Held = -3;

    /// <summary>What is known of a peer's hearing us. From Doubted on, it is offered to.</summary>
    internal const byte Untried = 0;
    internal const byte Mute = 1;
    internal const byte Doubted = 2;
    internal const byte Answers = 3;

    /// <summary>Room beyond the swarm's size, so that extra boards are noticed and replacements get in.</summary>
    private const int SpareSlots = 8;

    /// <summary>A new peer is taken for a lossy one until it has shown otherwise.</summary>
    private const byte StrangersEffort = 5;

    /// <summary>0 in a slot that was never used.</summary>
    internal readonly int[] Address;
    internal readonly int[] Epoch;
    internal readonly int[] LastHeard;
    internal readonly int[] LastTicket;

    /// <summary>Our state when we accepted <see cref="LastTicket"/>, or one of the constants above.</summary>
    internal readonly int[] LastAnswer;

    /// <summary>One of the constants from <see cref="Untried"/> to <see cref="Answers"/>.</summary>
    internal readonly byte[] Reach;

    /// <summary>Tries since the peer last answered.</summary>
    internal readonly short[] Misses;

    /// <summary>About how many tries an answer from the peer takes.</summary>
    internal readonly byte[] Effort;

    /// <summary>The first <see cref="PresentCount"/> entries are the slots of the present peers.</summary>
    internal readonly short[] Present;
    internal int PresentCount;

    /// <summary>Slots are handed out in order, and none from this one on has been.</summary>
    internal int Used;

    private readonly int[] _formerEpoch;
    private readonly short[] _placeInPresent;
    private readonly short[] _bucketHead;
    private readonly short[] _nextInBucket;

    internal PeerTable(int boards)
    {
        int capacity = CapacityFor(boards);
        Address = new int[capacity];
        Epoch = new int[capacity];
        LastHeard = new int[capacity];
        LastTicket = new int[capacity];
        LastAnswer = new int[capacity];
        Reach = new byte[capacity];
        Misses = new short[capacity];
        Effort = new byte[capacity];
        Present = new short[capacity];
        _formerEpoch = new int[capacity];
        _placeInPresent = new short[capacity];
        _bucketHead = new short[capacity];
        _nextInBucket = new short[capacity];
        for (int slot = 0; slot < capacity; slot++)
        {
            _placeInPresent[slot] = None;
        }

        Reindex();
    }

    /// <summary>The number beyond the slots, for a sender who has none and is answered at once.</summary>
    internal int Stranger => Address.Length;

    internal static int CapacityFor(int boards) => boards - 1 + SpareSlots;

    internal bool IsPresent(int slot) => _placeInPresent[slot] != None;

    /// <summary>The slot of an address, or None.</summary>
    internal int Find(int address)
    {
        int slot = _bucketHead[BucketOf(address)];
        for (int left = Address.Length; slot != None && Address[slot] != address; left--)
        {
            slot = left > 0 ? _nextInBucket[slot] : None; // Damage could close a chain into a ring.
        }

        return slot;
    }

    /// <summary>Notes a frame from a peer, and returns its slot. None if the table is full, or the frame predates a reboot.</summary>
    internal int Hear(int address, int epoch, int now)
    {
        int slot = Find(address);
        if (slot == None && (slot = Admit(address)) == None)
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
            Reach[slot] = Untried;
            Misses[slot] = 0;
            Effort[slot] = StrangersEffort;
        }

        if (!isPresent)
        {
            _placeInPresent[slot] = (short)PresentCount;
            Present[PresentCount++] = (short)slot;
            Reach[slot] = Untried;
            Misses[slot] = 0;
        }

        LastHeard[slot] = now;
        return slot;
    }

    internal void Confirm(int slot)
    {
        Reach[slot] = Answers;
        Misses[slot] = 0;
    }

    /// <summary>Quick to rise and slow to fall, since too low a figure tears encounters.</summary>
    internal void Count(int slot, int tries)
    {
        int effort = Effort[slot];
        effort += tries > effort ? (tries - effort) >> 1 : (tries - effort) >> 3;
        Effort[slot] = (byte)(effort < byte.MaxValue ? effort : byte.MaxValue);
    }

    /// <summary>Has a peer pinged until it answers. Meanwhile it is still offered to.</summary>
    internal void Doubt(int slot)
    {
        if (Reach[slot] >= Answers)
        {
            Reach[slot] = Doubted;
            Misses[slot] = 0;
        }
    }

    internal void GiveUp(int slot)
    {
        Reach[slot] = Mute;
        Misses[slot] = 0;
    }

    /// <summary>For a peer that has been given up on.</summary>
    internal void MarkAbsent(int slot)
    {
        short moved = Present[--PresentCount];
        Present[_placeInPresent[slot]] = moved;
        _placeInPresent[moved] = _placeInPresent[slot];
        _placeInPresent[slot] = None;
    }

    /// <summary>Builds the buckets and the list of present peers from the slots, which also repairs any damage to them.</summary>
    internal void Reindex()
    {
        for (int bucket = 0; bucket < _bucketHead.Length; bucket++)
        {
            _bucketHead[bucket] = None;
        }

        PresentCount = Used = 0;
        for (int slot = 0; slot < Address.Length; slot++)
        {
            if (Address[slot] != Frame.Broadcast)
            {
                AddToBucket(slot);
            }

            if (_placeInPresent[slot] != None)
            {
                _placeInPresent[slot] = (short)PresentCount;
                Present[PresentCount++] = (short)slot;
            }
        }
    }

    private int BucketOf(int address) => (((address * Hash.Multiplier) >> 8) & 0xFFFFFF) % _bucketHead.Length;

    private void AddToBucket(int slot)
    {
        int bucket = BucketOf(Address[slot]);
        Used = slot < Used ? Used : slot + 1;
        _nextInBucket[slot] = _bucketHead[bucket];
        _bucketHead[bucket] = (short)slot;
    }

    /// <summary>Gives a newcomer an unused slot, or else that of the absent peer that has been silent longest.</summary>
    private int Admit(int address)
    {
        int slot = PresentCount < Address.Length ? FindVacancy() : None;
        if (slot == None)
        {
            return None;
        }

        bool evicts = Address[slot] != Frame.Broadcast;
        Address[slot] = address;
        Epoch[slot] = None;
        if (evicts)
        {
            Reindex();
        }
        else
        {
            AddToBucket(slot);
        }

        return slot;
    }

    private int FindVacancy()
    {
        int vacancy = None;
        for (int slot = 0; slot < Address.Length; slot++)
        {
            if (_placeInPresent[slot] != None)
            {
                continue;
            }

            if (Address[slot] == Frame.Broadcast)
            {
                return slot;
            }

            vacancy = vacancy == None || LastHeard[slot] - LastHeard[vacancy] < 0 ? slot : vacancy;
        }

        return vacancy;
    }
}

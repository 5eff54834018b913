namespace SwarmRank.Link;

/// <summary>A fault of the radio that a board can name. Hellos carry these numbers.</summary>
internal enum Trouble
{
    None = 0,

    /// <summary>It hears hellos, and no peer answers it.</summary>
    UnicastsFail = 1,

    /// <summary>It hears a peer that does not hear it.</summary>
    OneWayLink = 2,

    /// <summary>It hears its own address from another board.</summary>
    SharedAddress = 3,

    /// <summary>A peer hears a board that it does not.</summary>
    OutOfRange = 4,

    /// <summary>The swarm counts more boards than this one has room for.</summary>
    TooManyBoards = 5,
}

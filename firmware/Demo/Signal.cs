namespace SwarmRank.Demo;

/// <summary>What a board shows.</summary>
internal enum Signal
{
    Resetting,
    Electing,
    Ranking,
    Ranked,
    Leader,

    /// <summary>It hears the wrong number of boards, or the radio fails it.</summary>
    Complaining,
}

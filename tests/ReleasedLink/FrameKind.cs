namespace SwarmRank.Link;

internal enum FrameKind
{
    /// <summary>A broadcast that makes a board known and tells onlookers how it is doing.</summary>
    Hello = 1,

    /// <summary>"Meet me; this is my state." The sender's state stays put until it has the answer.</summary>
    Offer = 2,

    /// <summary>"I have applied my half; this was my state."</summary>
    Accept = 3,

    /// <summary>"I never will apply this offer."</summary>
    Refuse = 4,
}

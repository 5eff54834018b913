namespace SwarmRank.Link;

/// <summary>Whom a board meets. Boards with different pairings rank together.</summary>
public enum PairingKind
{
    /// <summary>The paper's scheduler: every ordered pair is as likely as any other.</summary>
    Uniform,

    /// <summary>The same among the pairs that would change a state, and hardly any others.</summary>
    Thrifty,
}

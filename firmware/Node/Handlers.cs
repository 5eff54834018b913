namespace SwarmRank.Node;

/// <summary>Runs on the thread that ticks the node, which waits for it.</summary>
public delegate void NodeHandler(SwarmNode node);

/// <summary>Takes a line for the board's log, on the thread that ticks the node.</summary>
public delegate void LogHandler(string message);

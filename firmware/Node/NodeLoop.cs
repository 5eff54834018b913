using System;
using SwarmRank.Link;

namespace SwarmRank.Node;

/// <summary>A board's main loop. No watchdog covers managed code, so it starts a fresh node after any exception.</summary>
internal abstract class NodeLoop
{
    /// <summary>Keeps a fault that comes back at once from filling the air and the log.</summary>
    internal const int RestartPause = 1_000;

    /// <summary>Returns only once <see cref="Idle"/> has returned false.</summary>
    internal void Run(SwarmSettings swarm, IBoard board)
    {
        while (true)
        {
            try
            {
                SwarmNode node = new(swarm, board);
                while (Idle(node, node.Tick(board.Milliseconds)))
                {
                }

                return;
            }
            catch (Exception error)
            {
                Complain(board, error);
                Sleep(RestartPause);
            }
        }
    }

    /// <summary>Waits until a frame may have come, and no longer than <paramref name="milliseconds"/>. False ends the loop.</summary>
    protected abstract bool Idle(SwarmNode node, int milliseconds);

    protected abstract void Sleep(int milliseconds);

    private static void Complain(IBoard board, Exception error)
    {
        try
        {
            board.Observer.Say("restarts after " + error.GetType().Name + ": " + error.Message);
        }
        catch (Exception)
        {
            // The log may be the very thing that failed, or memory may be short. The restart matters more.
        }
    }
}

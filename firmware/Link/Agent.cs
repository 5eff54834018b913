using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>The paper's agent: the board's whole protocol state.</summary>
internal sealed class Agent
{
    /// <summary>Change it through <see cref="Run"/>, which keeps the two numbers below in step with it.</summary>
    internal PopulationProtocol Protocol;

    /// <summary>The paper's n. In a swarm that counts itself it can also be 1, or 0 while it is not known.</summary>
    internal int Size;
    internal int StateCount;

    /// <summary>Change it through <see cref="Become"/>.</summary>
    internal int State;

    /// <summary>How often the agent has begun to reset.</summary>
    internal int Resets;

    /// <summary>The agent has left a ranked state. Whoever tells the others clears this.</summary>
    internal bool HasNews;

    private Activity _activity = Activity.Electing;

    internal Agent(PopulationProtocol protocol)
    {
        Protocol = protocol;
        Run(protocol);
    }

    internal void Run(PopulationProtocol protocol)
    {
        Protocol = protocol;
        Size = Standby.SizeOf(protocol);
        StateCount = protocol.StateCount;
    }

    internal void Become(int state)
    {
        Activity activity = Protocol.ActivityOf(state);
        if (activity == Activity.Resetting && _activity != Activity.Resetting)
        {
            Resets++;
        }

        HasNews |= _activity == Activity.Ranked && state != State;
        _activity = activity;
        State = state;
    }
}

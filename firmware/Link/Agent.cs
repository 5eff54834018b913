using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>The paper's agent: the board's whole protocol state.</summary>
internal sealed class Agent
{
    internal readonly PopulationProtocol Protocol;

    /// <summary>Change it through <see cref="Become"/>.</summary>
    internal int State;

    /// <summary>How often the agent has begun to reset.</summary>
    internal int Resets;

    /// <summary>The agent has left a ranked state. Whoever tells the others clears this.</summary>
    internal bool HasNews;

    private Activity _activity = Activity.Electing;

    internal Agent(PopulationProtocol protocol) => Protocol = protocol;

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

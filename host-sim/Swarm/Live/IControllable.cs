namespace SwarmRank.Swarm.Live;

/// <summary>A live run as its page sees it. Any thread may call.</summary>
internal interface IControllable
{
    /// <summary>Someone has just looked.</summary>
    void NoteViewer();

    /// <summary>Ends once the order shows in a scene, or with an <see cref="Core.InputException"/> that says why it cannot be carried out.</summary>
    Task ObeyAsync(Order order);

    /// <summary>A scenario that replays the run so far.</summary>
    Task<string> ScenarioAsync();
}

namespace SwarmRank.Boards.Flash;

/// <summary>Why one board was not flashed, with the remedy.</summary>
/// <param name="mayPass">Another try could succeed.</param>
internal sealed class FlashFailure(string message, bool mayPass = false) : Exception(message)
{
    public bool MayPass => mayPass;
}

namespace SwarmRank.Demo;

/// <summary>For a board with no LED or no button.</summary>
internal sealed class AbsentPart : ILight, IButton
{
    public bool IsDown => false;

    public void Show(int color)
    {
    }
}

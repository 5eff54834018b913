namespace SwarmRank.Demo;

internal interface ILight
{
    /// <summary>Called only on a change, with 0xRRGGBB. A plain LED is on for any colour but 0.</summary>
    void Show(int color);
}

internal interface IButton
{
    bool IsDown { get; }
}

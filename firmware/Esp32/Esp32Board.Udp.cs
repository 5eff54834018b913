namespace SwarmRank.Esp32;

internal sealed partial class Esp32Board
{
    internal void WaitForFrame(int milliseconds) => ((WifiRadio)Radio).Wait(milliseconds);

    private WifiRadio OpenRadio(int boards) => new(boards, this);
}

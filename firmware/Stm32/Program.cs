using System.Threading;
using SwarmRank.Firmware;
using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.Stm32;

internal sealed class Program : NodeLoop
{
    private readonly DiscoveryBoard _board = new();

    public static void Main()
    {
        Program program = new();
        program.Run(new SwarmSettings(ImageSettings.CreateProtocol(), ImageSettings.SwarmId, ImageSettings.Pairing), program._board);
    }

    protected override bool Idle(SwarmNode node, int milliseconds)
    {
        HostedRadio radio = _board.SerialRadio;
        int ordered = radio.OrderedState;
        if (ordered != HostedRadio.NoOrder)
        {
            radio.OrderedState = HostedRadio.NoOrder;
            node.Link.SetState(ordered);
        }

        // A thrifty board may send nothing for a second, and its reports would be that late.
        if (ImageSettings.Pairing == PairingKind.Thrifty && _board.Reports.Waiting > 0)
        {
            _board.Reports.Flush();
        }

        // A pass through the node is dear on nanoCLR, so none is made until a frame has come or a timer is due.
        radio.Wait(milliseconds);
        return true;
    }

    /// <summary>The loop sleeps only after an exception.</summary>
    protected override void Sleep(int milliseconds)
    {
        _board.Reports.Crashed();
        Thread.Sleep(milliseconds);
    }
}

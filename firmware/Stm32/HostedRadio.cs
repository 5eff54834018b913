using System;
using System.IO.Ports;
using SwarmRank.Firmware;
using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.Stm32;

/// <summary>The serial radio, when a host is on the line too: it gets the node's reports, and may set its state.</summary>
internal sealed class HostedRadio : SleepingRadio
{
    private const int NoOrder = -1;

    private readonly HostReports _reports;
    private SwarmNode? _node;
    private int _orderedSize;
    private int _orderedState = NoOrder;

    private HostedRadio(SerialPort port, HostReports reports)
        : base(port) => _reports = reports;

    internal static SwarmNode CreateNode(SerialPort port, NodeOptions options)
    {
        HostReports reports = new(port);
        HostedRadio radio = new(port, reports);
        options.Observer = reports;
        radio._node = new SwarmNode(radio, options);
        radio._node.Logged += reports.Say;
        return radio._node;
    }

    public override void Send(byte[] frame, int peer)
    {
        if (_reports.Waiting == 0)
        {
            base.Send(frame, peer);
        }
        else
        {
            _reports.FlushWith(frame);
        }
    }

    /// <summary>Runs between ticks, which is when a state may be set.</summary>
    public override void Wait(int milliseconds)
    {
        int ordered = _orderedState;
        if (ordered != NoOrder)
        {
            _orderedState = NoOrder;
            _node?.SetState(_orderedSize, ordered);
        }

        // A thrifty board may send nothing for a second, and its reports would be that late.
        if (ImageSettings.Pairing == PairingKind.Thrifty && _reports.Waiting > 0)
        {
            _reports.Flush();
        }

        base.Wait(milliseconds);
    }

    protected override void Overhear(byte[] frame, int destination)
    {
        if (destination != HostWire.SetStateAddress)
        {
            return;
        }

        int state = BitConverter.ToInt32(frame, HostWire.StateOffset);
        int size = BitConverter.ToInt32(frame, HostWire.SizeOffset);
        if (~state == BitConverter.ToInt32(frame, HostWire.StateOffset + HostWire.ComplementDistance)
            && ~size == BitConverter.ToInt32(frame, HostWire.SizeOffset + HostWire.ComplementDistance))
        {
            _orderedSize = size;
            _orderedState = state;
        }
    }
}

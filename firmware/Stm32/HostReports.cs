using System;
using System.IO.Ports;
using SwarmRank.Firmware;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Stm32;

/// <summary>
/// Tells a host of every change to the node's state, in the form of <see cref="HostWire"/>. A write costs nanoCLR far more
/// than its bytes, so an encounter's report waits for the next frame and leaves just ahead of it.
/// </summary>
internal sealed class HostReports : LinkObserver
{
    private const int LongestText = 120;

    /// <summary>Bytes of reports not yet written: at most one concluded offer and one response, which is always answered.</summary>
    internal int Waiting;

    private readonly SerialPort _port;
    private readonly byte[] _report = new byte[HostWire.HeaderLength + LongestText];
    private readonly int[] _words = new int[5];
    private int _boundedSize = -1;

    /// <param name="port">The node opens it, and the caller disposes of it.</param>
    internal HostReports(SerialPort port) => _port = port;

    public override void Responded(int initiator, int ticket, int u, int v, int newV)
    {
        int[] words = _words;
        words[0] = initiator;
        words[1] = ticket;
        words[2] = u;
        words[3] = v;
        words[4] = newV;
        Report(HostWire.Responded, 5);
    }

    public override void Concluded(int ticket, int u, int v, int newU)
    {
        int[] words = _words;
        words[0] = ticket;
        words[1] = u;
        words[2] = v;
        words[3] = newU;
        Report(HostWire.Concluded, 4);
    }

    public override void Abandoned(int ticket) => ReportNow(HostWire.Abandoned, 0);

    public override void StateSet(int size, int state)
    {
        if (size != _boundedSize)
        {
            ReportBounds(size);
        }

        _words[0] = state;
        _words[1] = size;
        ReportNow(HostWire.StateSet, 2);
    }

    public override void Crashed() => ReportNow(HostWire.Crashed, 0);

    internal void FlushWith(byte[] frame)
    {
        Array.Copy(frame, 0, _report, Waiting, frame.Length);
        _port.Write(_report, 0, Waiting + frame.Length);
        Waiting = 0;
    }

    internal void Say(string message)
    {
        Flush();
        int length = message.Length < LongestText ? message.Length : LongestText;
        _report[0] = (byte)HostWire.Text;
        _report[1] = (byte)length;
        for (int index = 0; index < length; index++)
        {
            _report[HostWire.HeaderLength + index] = (byte)message[index];
        }

        _port.Write(_report, 0, HostWire.HeaderLength + length);
    }

    internal void Flush()
    {
        if (Waiting > 0)
        {
            _port.Write(_report, 0, Waiting);
            Waiting = 0;
        }
    }

    private void ReportBounds(int size)
    {
        _boundedSize = size;
        _words[0] = ImageSettings.IsAuto ? 0 : ImageSettings.Boards;
        _words[1] = ImageSettings.Boards;
        _words[2] = size;
        _words[3] = size < PopulationProtocol.MinAgents ? 1 : ImageSettings.CreateProtocol(size).StateCount;
        Report(HostWire.Bounds, 4);
    }

    private void ReportNow(char letter, int wordCount)
    {
        Report(letter, wordCount);
        Flush();
    }

    private void Report(char letter, int wordCount)
    {
        byte[] report = _report;
        int[] words = _words;
        int at = Waiting;
        report[at++] = (byte)letter;
        report[at++] = (byte)(wordCount << 2);
        for (int index = 0; index < wordCount; index++, at += 4)
        {
            int word = words[index];
            report[at] = (byte)word;
            report[at + 1] = (byte)(word >> 8);
            report[at + 2] = (byte)(word >> 16);
            report[at + 3] = (byte)(word >> 24);
        }

        Waiting = at;
    }
}

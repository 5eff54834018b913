using System.IO.Ports;
using System.Threading;
using SwarmRank.Firmware;

namespace SwarmRank.Echo;

/// <summary>The least that a board can do with a frame: send it back. The Renode benchmark holds the firmware against this.</summary>
internal static class Program
{
    private const int FrameLength = 32;

    public static void Main()
    {
        byte[] frame = new byte[FrameLength];
        frame[0] = (byte)'S';
        using SerialPort port = new(ImageSettings.SerialPort, ImageSettings.SerialBaud);
        port.Open();
        while (true)
        {
            // The first frame, which is blank, tells the host that the port is open.
            port.Write(frame, 0, FrameLength);
            while (port.BytesToRead < FrameLength)
            {
                Thread.Sleep(1);
            }

            port.Read(frame, 0, FrameLength);
        }
    }
}

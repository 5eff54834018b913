using System.IO.Ports;
using System.Text;

namespace SwarmRank.Boards.Logs;

/// <summary>A board's USB serial port, read a line at a time. Every failure is an <see cref="IOException"/> that names the remedy.</summary>
internal sealed class BoardPort : IDisposable
{
    public const int UsualBaud = 921_600;
    public const int SlowBaud = 115_200;

    /// <summary>Noise at a wrong speed has few line ends, so only this much of a line's end is kept.</summary>
    private const int LongestLine = 400;

    /// <summary>Milliseconds. Long enough to drain the capacitor on a board's reset pin.</summary>
    private const int ResetPulse = 100;

    private const int ReadTimeout = 100;

    /// <summary>The runtimes that nf-interpreter builds for a slow USB bridge.</summary>
    private static readonly string[] SlowTargets = ["ESP32_PICO", "M5StickC", "M5StickCPlus", "LilygoTWatch2021"];

    private readonly SerialPort _port;
    private readonly Queue<byte> _line = [];
    private readonly byte[] _received = new byte[1024];
    private ArraySegment<byte> _unread = ArraySegment<byte>.Empty;

    /// <summary>Opens the port without restarting the board.</summary>
    public BoardPort(string name, int baud)
    {
        // RTS alone holds an ESP32 in reset, and DTR alone presses BOOT. Linux raises both on opening, so they start together.
        // A virtual port has neither, and opens only if none is asked for.
        _port = TryOpen(name, baud, raisesLines: true) ?? TryOpen(name, baud, raisesLines: false) ?? throw new IOException(AdviceOn(name));
        Signal(() => (_port.RtsEnable, _port.DtrEnable) = (false, false));
    }

    public static int BaudOf(string target) => SlowTargets.Contains(target) ? SlowBaud : UsualBaud;

    /// <summary>What to do about a port that does not open.</summary>
    public static string AdviceOn(string name) => IsAbsent(name)
        ? "There is no such port. Check its name and the cable."
        : $"Cannot open the port. Close any serial monitor{(OperatingSystem.IsLinux() ? ", and check that you are in the port's group (dialout)" : "")}.";

    public static bool IsAbsent(string name) => OperatingSystem.IsWindows()
        ? !SerialPort.GetPortNames().Contains(name, StringComparer.OrdinalIgnoreCase)
        : !File.Exists(File.Exists(name) ? File.ResolveLinkTarget(name, returnFinalTarget: true)?.FullName ?? name : name);

    /// <summary>Restarts the board, if it has the usual reset circuit.</summary>
    public void Reset() => Signal(() =>
    {
        _port.RtsEnable = true;
        Thread.Sleep(ResetPulse);
        _port.RtsEnable = false;
    });

    /// <summary>The next line, or null after a short wait that brought no line's end.</summary>
    public LogLine? ReadLine()
    {
        if (_unread.Count == 0)
        {
            Receive();
        }

        while (_unread is [byte next, ..])
        {
            _unread = _unread[1..];
            if (next == '\n')
            {
                string text = Encoding.UTF8.GetString([.. _line]);
                _line.Clear();
                return LogLine.Parse(text);
            }

            _line.Enqueue(next);
            if (_line.Count > LongestLine)
            {
                _line.Dequeue();
            }
        }

        return null;
    }

    public void Dispose() => Signal(_port.Dispose);

    /// <summary>The library throws each of these for a port that is absent, taken, unplugged or no port at all.</summary>
    private static bool IsPortFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException or OperationCanceledException;

    private static SerialPort? TryOpen(string name, int baud, bool raisesLines)
    {
        SerialPort port = new(name, baud) { DtrEnable = raisesLines, RtsEnable = raisesLines, ReadTimeout = ReadTimeout };
        try
        {
            port.Open();
            return port;
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            port.Dispose();
            return null;
        }
    }

    private static void Signal(Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // A virtual port has no control lines. One that is gone shows at the next read.
        }
    }

    private void Receive()
    {
        try
        {
            _unread = new ArraySegment<byte>(_received, 0, _port.Read(_received, 0, _received.Length));
        }
        catch (TimeoutException) when (!IsAbsent(_port.PortName))
        {
            // A quiet board.
        }
        catch (Exception error) when (error is TimeoutException || IsPortFailure(error))
        {
            throw new IOException("The port has gone. Check the cable and the hub's power.", error);
        }
    }
}

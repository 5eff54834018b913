using System.Collections.Concurrent;
using SwarmRank.Core;

namespace SwarmRank.Boards.Logs;

/// <param name="Line">Null when the port has gone or come back.</param>
internal sealed record PortEvent(string Port, LogLine? Line, bool IsConnected = true);

/// <summary>Reads several ports at once, and opens one again after its board was unplugged.</summary>
internal sealed class LogFollower : IDisposable
{
    /// <summary>Readers wait beyond this, so that a flood cannot fill the memory.</summary>
    private const int MostWaiting = 10_000;

    /// <summary>Short, since a board that is plugged in introduces itself within about a second.</summary>
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(100);

    private readonly BlockingCollection<PortEvent> _events = new(MostWaiting);
    private readonly CancellationTokenSource _stop = new();
    private readonly List<Task> _readers = [];
    private readonly int _baud;

    /// <param name="resets">Restart each board, so that it introduces itself.</param>
    /// <exception cref="InputException">A port cannot be opened. No board has been restarted then.</exception>
    public LogFollower(IReadOnlyList<string> ports, int baud, bool resets)
    {
        _baud = baud;
        List<BoardPort> opened = [];
        try
        {
            foreach (string port in ports)
            {
                opened.Add(new BoardPort(port, baud));
            }
        }
        catch (IOException error)
        {
            opened.ForEach(port => port.Dispose());
            throw new InputException($"--port {ports[opened.Count]}: {error.Message}", error);
        }

        _readers.AddRange(ports.Zip(opened, (name, port) => Task.Factory.StartNew(() => Follow(name, port, resets), TaskCreationOptions.LongRunning)));
    }

    /// <summary>Null if nothing happens for this long.</summary>
    public PortEvent? Next(TimeSpan wait) => _events.TryTake(out PortEvent? next, wait) ? next : null;

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAll(_readers);
        _stop.Dispose();
        _events.Dispose();
    }

    private void Follow(string name, BoardPort port, bool resets)
    {
        if (resets)
        {
            port.Reset();
        }

        try
        {
            while (true)
            {
                ReadUntilGone(name, port);
                _events.Add(new PortEvent(name, null, IsConnected: false), _stop.Token);
                port = Reopen(name);
            }
        }
        catch (OperationCanceledException)
        {
            // Disposed.
        }
    }

    private void ReadUntilGone(string name, BoardPort port)
    {
        try
        {
            _events.Add(new PortEvent(name, null), _stop.Token);
            while (true)
            {
                _stop.Token.ThrowIfCancellationRequested();
                if (port.ReadLine() is { Text.Length: > 0 } line)
                {
                    _events.Add(new PortEvent(name, line), _stop.Token);
                }
            }
        }
        catch (IOException)
        {
            // Unplugged.
        }
        finally
        {
            port.Dispose();
        }
    }

    private BoardPort Reopen(string name)
    {
        while (true)
        {
            _stop.Token.WaitHandle.WaitOne(RetryPause);
            _stop.Token.ThrowIfCancellationRequested();
            try
            {
                return new BoardPort(name, _baud);
            }
            catch (IOException)
            {
                // Still unplugged.
            }
        }
    }
}

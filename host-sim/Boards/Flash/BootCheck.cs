using System.Diagnostics;
using SwarmRank.Boards.Logs;
using SwarmRank.Core.Protocols;
using SwarmRank.Demo;

namespace SwarmRank.Boards.Flash;

/// <summary>Listens to a board that was just flashed, until it names its swarm.</summary>
internal sealed class BootCheck(NodeSetup nodes, int baud)
{
    /// <summary>For each of three tries. A first boot formats the storage, stores the Wi-Fi settings and reboots.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(20);

    /// <returns>The board's id.</returns>
    /// <exception cref="FlashFailure">It did not boot.</exception>
    public string Await(string port, CancellationToken cancellation)
    {
        // nanoff has reset the board, and another reset could cut its first writes short. The last try suits a runtime that we do not know.
        (int Baud, bool Resets)[] tries = [(baud, false), (baud, true), (baud == BoardPort.UsualBaud ? BoardPort.SlowBaud : BoardPort.UsualBaud, true)];

        // A runtime says nothing of an image whose checksums it lacks.
        string reason = "The board did not name its swarm in its log. If it has another runtime or a large program from before, flash it with --erase. "
            + "Otherwise press RESET, and read the log with 'swarmrank monitor --all'. On a board with two USB sockets, use the one marked UART.";
        foreach ((int speed, bool resets) in tries)
        {
            if (Listen(port, speed, resets, ref reason, cancellation) is { } hello)
            {
                return (hello.Swarm, hello.N, hello.IsAuto) == (nodes.SwarmId, nodes.MaxBoards, nodes.Auto is not null)
                    ? hello.Id
                    : throw new FlashFailure($"The board runs another image, for swarm {hello.Swarm} of {(hello.IsAuto ? "at most " : "")}{hello.N} boards. Flash it without --image-only.");
            }
        }

        throw new FlashFailure(reason);
    }

    /// <summary>Null if no introduction comes. <paramref name="reason"/> is replaced when the log gives a better one.</summary>
    private Introduction? Listen(string name, int speed, bool resets, ref string reason, CancellationToken cancellation)
    {
        Stopwatch clock = Stopwatch.StartNew();
        while (clock.Elapsed < Patience)
        {
            try
            {
                using BoardPort port = new(name, speed);
                if (resets)
                {
                    port.Reset();
                    resets = false;
                }

                return Read(port, clock, ref reason, cancellation);
            }
            catch (IOException gone)
            {
                // A chip's own USB port vanishes for a moment at each reboot.
                reason = gone.Message;
                cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(100));
                cancellation.ThrowIfCancellationRequested();
            }
        }

        return null;
    }

    private Introduction? Read(BoardPort port, Stopwatch clock, ref string reason, CancellationToken cancellation)
    {
        bool mayReset = true;
        while (clock.Elapsed < Patience)
        {
            cancellation.ThrowIfCancellationRequested();
            if (port.ReadLine() is not { } line)
            {
                continue;
            }

            if (line.IsOurs && line.Text.StartsWith(LogText.CannotStart, StringComparison.Ordinal))
            {
                throw new FlashFailure($"The board says that it {line.Text}");
            }

            if (line.Introduction is { } hello)
            {
                return hello;
            }

            if (line.IsCrash)
            {
                reason = $"The board crashes as it boots ({line.Text}). Use a powered hub, check --target, and flash again with --erase.";
            }
            else if (mayReset && line.IsOurs && line.Text != LogText.StoredWifi)
            {
                // It runs, and introduced itself before the port was open.
                mayReset = false;
                port.Reset();
            }
        }

        return null;
    }
}

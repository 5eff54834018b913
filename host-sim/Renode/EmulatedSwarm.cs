using System.Globalization;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Renode;

/// <summary>What a board's pins and port have shown, at the end of a slice of virtual time.</summary>
internal readonly record struct BoardReading(long FramesSent, bool IsGreen, bool IsRed, bool HasResetItself);

/// <summary>A report in the form of HostWire. Boards are numbered from 0.</summary>
internal readonly record struct BoardReport(long Time, int Board, byte[] Bytes);

/// <summary>The plugin's "swarm", as calls. It takes the place of whatever that Renode emulated before.</summary>
internal sealed class EmulatedSwarm
{
    private readonly RenodeProcess _renode;
    private readonly CancellationToken _cancellation;

    public EmulatedSwarm(RenodeProcess renode, int boards, MediumOptions medium, ulong seed, CancellationToken cancellation)
    {
        _renode = renode;
        _cancellation = cancellation;
        Readings = new BoardReading[boards];
        renode.Execute("Clear", cancellation);

        // The monitor reads no integer above 63 bits.
        renode.Execute($"emulation CreateSwarm {RenodeProcess.Platform} {RenodeProcess.Runtime} {RenodeProcess.Image} {boards} {seed >> 1}", cancellation);
        Tell("Reporting", true);
        foreach (MediumSetting setting in MediumSetting.All)
        {
            Tell(setting.Name, setting.RawIn(medium));
        }
    }

    /// <summary>Virtual microseconds since the boards were created.</summary>
    public long Now { get; private set; }

    public MediumCounts Frames { get; } = new();

    public long Transmissions { get; private set; }

    public BoardReading[] Readings { get; }

    /// <summary>Calls a method of the plugin's, or sets a property.</summary>
    public void Tell(string member, params object[] arguments) => Execute(member, arguments);

    /// <summary>Runs for at least this long, and returns what the boards reported meanwhile, in order.</summary>
    public List<BoardReport> Advance(long microseconds)
    {
        List<BoardReport> reports = [];
        foreach (string[] line in Execute("Advance", [microseconds]))
        {
            switch (line)
            {
                case ["@report", string time, string board, string bytes]:
                    reports.Add(new BoardReport(Number(time), (int)Number(board) - 1, Convert.FromHexString(bytes)));
                    break;
                case ["@board", string board, string framesSent, string green, string red, string reset]:
                    Readings[Number(board) - 1] = new BoardReading(Number(framesSent), green == "1", red == "1", reset == "1");
                    break;
                case ["@air", string sent, string lost, string duplicated, string corrupted]:
                    (Frames.Sent, Frames.Lost, Frames.Duplicated, Frames.Corrupted) = (Number(sent), Number(lost), Number(duplicated), Number(corrupted));
                    break;
                case ["@unreachable", string count]:
                    Frames.Unreachable = Number(count);
                    break;
                case ["@transmissions", string count]:
                    Transmissions = Number(count);
                    break;
                case ["@now", string time]:
                    Now = Number(time);
                    break;
            }
        }

        return reports;
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The monitor reads no exponents.</summary>
    private static string Format(object argument) =>
        argument is double fraction ? fraction.ToString("F17", CultureInfo.InvariantCulture) : FormattableString.Invariant($"{argument}");

    private List<string[]> Execute(string member, object[] arguments) =>
        _renode.Execute(string.Join(' ', ["swarm", member, .. arguments.Select(Format)]), _cancellation);
}

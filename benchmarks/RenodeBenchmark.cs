using System.Diagnostics;
using SwarmRank.Boards.Images;
using SwarmRank.Core.Protocols;
using SwarmRank.Renode;
using SwarmRank.Swarm.Medium;

namespace SwarmRank.Benchmarks;

/// <summary>The firmware against a bare echo program, on the same boards and medium in one Renode; and the memory of a board.</summary>
internal sealed class RenodeBenchmark : IBenchmark
{
    private const int FewBoards = 4;
    private const int ManyBoards = 16;
    private const int Rounds = 7;

    // In virtual microseconds.
    private const long Boot = 500_000;
    private const long Settling = 1_000_000;
    private const long Measured = 2_000_000;

    public string Name => "renode";

    public void Run(Scorecard scorecard)
    {
        ProtocolChoice choice = new() { Wait = 1, Live = 8, Delay = 2, Reset = 2 };
        RenodeKit kit = RenodeKit.Prepare(null, null, new NodeSetup(choice.Build(FewBoards)), CancellationToken.None);
        byte[] echoImage = ImageBuilder.Build(new ImageRequest(RenodeTools.Board with { Family = "echo" }, new NodeSetup(choice.Build(FewBoards))), CancellationToken.None).Bytes;
        byte[] manyImage = ImageBuilder.Build(new ImageRequest(RenodeTools.Board, new NodeSetup(choice.Build(ManyBoards))), CancellationToken.None).Bytes;
        using RenodeProcess renode = new(kit, CancellationToken.None);

        // The first pass is spent on compiling Renode's hot paths.
        Measure(renode, kit.Image, isEcho: false);
        List<(Pace Echo, Pace Firmware)> rounds = [];
        for (int round = 0; round < Rounds; round++)
        {
            rounds.Add((Measure(renode, echoImage, isEcho: true), Measure(renode, kit.Image, isEcho: false)));
            Console.WriteLine($"echo {rounds[^1].Echo}; firmware {rounds[^1].Firmware}");
        }

        double ratio = rounds.Select(round => round.Firmware.PerWallSecond / round.Echo.PerWallSecond).Order().ElementAt(Rounds / 2);
        scorecard.AtLeast("frames per wall second, firmware over echo", ratio, 0.5);

        long few = ResidentBytes(renode);
        Start(renode, manyImage, ManyBoards).Advance(Settling);
        scorecard.AtMost("MB for each further board", (ResidentBytes(renode) - few) / 1e6 / (ManyBoards - FewBoards), 30);
    }

    private static EmulatedSwarm Start(RenodeProcess renode, byte[] image, int boards)
    {
        renode.Stage(image);
        EmulatedSwarm swarm = new(renode, boards, new MediumOptions(), seed: 1, CancellationToken.None);
        swarm.Advance(Boot);
        swarm.Tell("OpenAir");
        return swarm;
    }

    private static Pace Measure(RenodeProcess renode, byte[] image, bool isEcho)
    {
        EmulatedSwarm swarm = Start(renode, image, FewBoards);
        for (int board = 1; isEcho && board <= FewBoards; board++)
        {
            swarm.Tell("Ping", board);
        }

        swarm.Advance(Settling);
        long framesBefore = swarm.Readings.Sum(board => board.FramesSent);
        TimeSpan processorBefore = renode.Emulator.TotalProcessorTime;
        Stopwatch wall = Stopwatch.StartNew();
        swarm.Advance(Measured);
        double frames = swarm.Readings.Sum(board => board.FramesSent) - framesBefore;
        return new Pace(frames / wall.Elapsed.TotalSeconds, frames / (renode.Emulator.TotalProcessorTime - processorBefore).TotalSeconds);
    }

    private static long ResidentBytes(RenodeProcess renode)
    {
        renode.Emulator.Refresh();
        return renode.Emulator.WorkingSet64;
    }

    private sealed record Pace(double PerWallSecond, double PerProcessorSecond)
    {
        public override string ToString() => $"{PerWallSecond:F0} frames a wall second ({PerProcessorSecond:F0} a processor second)";
    }
}

using System.Diagnostics;
using System.Globalization;
using SwarmRank.Boards;
using SwarmRank.Boards.Budget;
using SwarmRank.Boards.Flash;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Logs;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Watch;

namespace SwarmRank.Benchmarks;

/// <summary>
/// One ESP32's managed heap against <c>budget --board</c>. The board has been flashed with its Wi-Fi settings, and the rest
/// of its swarm runs in this process. docs/budget.md lists the variables that name it.
/// </summary>
internal sealed class Esp32HeapBenchmark : IBenchmark
{
    private const int Encounters = 5_000;
    private static readonly TimeSpan LongestStall = TimeSpan.FromMinutes(2);

    public string Name => "heap-esp32";

    public void Run(Scorecard scorecard)
    {
        BoardProfile board = BoardCatalog.Load(Variable("BOARD"));
        long heap = long.Parse(Variable("HEAP"), CultureInfo.InvariantCulture);
        ProtocolChoice tuned = new() { Preset = ConstantPresets.Tuned };
        NodeSetup counting = NodeSetup.Counting(new AutoSizing(tuned, 16)) with { Pairing = PairingKind.Uniform, Key = SwarmKey.Draw() };
        foreach ((NodeSetup nodes, int encounters) in ((NodeSetup, int)[])[(new(tuned.Build(8)), Encounters), (new(tuned.Build(100)), Encounters / 5), (counting, Encounters / 5)])
        {
            int n = nodes.MaxBoards;
            Flash(board, nodes);
            List<long> used = [.. FreeHeap(board, nodes, encounters).Select(free => heap - free)];
            HeapProbe.ScoreFlatness(scorecard, n, encounters, used);
            HeapProbe.ScorePrediction(scorecard, n, FirmwareMemory.Of(nodes, board, Radios.Udp).Total, used.Max());
        }
    }

    private static string Variable(string name) =>
        Environment.GetEnvironmentVariable($"SWARMRANK_{name}") ?? throw new InputException($"Set SWARMRANK_{name}: see docs/budget.md.");

    private static void Flash(BoardProfile board, NodeSetup nodes)
    {
        RuntimeImage runtime = RuntimeImage.Load(Variable("RUNTIME"), board);
        Esp32Runtime layout = new(runtime, board);
        Flasher flasher = new(
            Nanoff.Identify(ExternalTool.Find("nanoff") ?? "nanoff", CancellationToken.None),
            new FlashPlan(FlashStep.Runtime, board.Targets[0], layout.Deployment),
            layout,
            HeapProbe.Build(new ImageRequest(board, nodes) { Radio = Radios.Udp, Runtime = runtime }),
            new BootCheck(nodes, BoardPort.BaudOf(board.Targets[0])));
        if (flasher.Flash([Variable("PORT")], _ => { }, _ => { }, CancellationToken.None)[0].Error is { } error)
        {
            throw new ToolException(error);
        }
    }

    /// <summary>Samples from when the board hears the whole swarm, until it has had this many encounters more.</summary>
    private static List<long> FreeHeap(BoardProfile board, NodeSetup nodes, int encounters)
    {
        using LogFollower log = new([Variable("PORT")], BoardPort.BaudOf(board.Targets[0]), resets: false);
        using SwarmWatch rest = new(WatchTarget.Exactly(nodes), SwarmNetwork.Find(Variable("INTERFACE"), ImageRequest.DefaultUdpPort), nodes.MaxBoards - 1);
        List<(long Free, long Encounters)> samples = [];
        Stopwatch stall = Stopwatch.StartNew();
        rest.Run(
            view =>
            {
                bool allHearAll = view.Boards.Count == nodes.MaxBoards && view.Boards.All(seen => seen.Note is null);
                while (log.Next(TimeSpan.Zero) is { } news)
                {
                    if (HeapProbe.Read(news.Line?.Text ?? "") is { } sample && (samples.Count == 0 ? allHearAll : sample.Encounters > samples[^1].Encounters))
                    {
                        samples.Add(sample);
                        stall.Restart();
                    }
                }

                return stall.Elapsed > LongestStall
                    ? throw new ToolException($"the board has had no encounter in the whole swarm for {LongestStall.TotalMinutes} minutes. Check its Wi-Fi settings and the interface.")
                    : samples.Count < 8 || samples[^1].Encounters - samples[0].Encounters < encounters;
            },
            CancellationToken.None);
        return [.. samples.Select(sample => sample.Free)];
    }
}

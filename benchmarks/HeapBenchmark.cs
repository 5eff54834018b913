using System.Text;
using SwarmRank.Boards;
using SwarmRank.Boards.Budget;
using SwarmRank.Boards.Images;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Renode;
using SwarmRank.Stm32;
using SwarmRank.Swarm.Medium;

namespace SwarmRank.Benchmarks;

/// <summary>The STM32 firmware's managed heap, on the 32-bit nanoCLR in Renode, against <c>budget --board</c>.</summary>
internal class HeapBenchmark : IBenchmark
{
    private const int Boards = 4;
    private const long Second = 1_000_000;

    private static readonly BoardProfile Board = RenodeTools.Board;
    private static readonly ProtocolChoice Protocol = new() { Wait = 1, Live = 8, Delay = 2, Reset = 2 };

    public virtual string Name => "heap";

    protected virtual int Encounters => 500;

    public void Run(Scorecard scorecard)
    {
        RenodeKit kit = RenodeKit.Prepare(null, null, new NodeSetup(Protocol.Build(Boards)), CancellationToken.None);
        List<long> used = Measure(kit, Boards, Encounters);
        HeapProbe.ScoreFlatness(scorecard, Boards, Encounters, used);
        Compare(scorecard, Boards, used.Max());

        // The link takes its memory at start-up, so a few boards that are set up for a large swarm show its cost.
        foreach (int n in (int[])[256, 4096])
        {
            Compare(scorecard, n, Measure(kit, n, encounters: 50).Max());
        }
    }

    private static void Compare(Scorecard scorecard, int n, long measured) =>
        HeapProbe.ScorePrediction(scorecard, n, FirmwareMemory.Of(new NodeSetup(Protocol.Build(n)), Board, Radios.Serial).Total, measured);

    /// <summary>The bytes in use on the first board, from its first encounter until the swarm has had this many.</summary>
    private static List<long> Measure(RenodeKit kit, int n, int encounters)
    {
        ProtocolModel model = Protocol.Build(n);
        using RenodeProcess renode = new(kit with { Image = HeapProbe.Build(new ImageRequest(Board, new NodeSetup(model))).Bytes }, CancellationToken.None);
        EmulatedSwarm swarm = new(renode, Boards, new MediumOptions { Loss = 0.1 }, 1, CancellationToken.None);
        swarm.Tell("OpenAir");
        List<long> used = [];
        for (int done = 0; done < encounters || used.Count < 4;)
        {
            if (swarm.Now > (encounters + 10) * Second)
            {
                throw new ToolException($"the boards had only {done} encounters, and sent {used.Count} samples.");
            }

            foreach (BoardReport report in swarm.Advance(Second))
            {
                done += report.Bytes[0] == HostWire.Concluded ? 1 : 0;
                string text = Encoding.ASCII.GetString(report.Bytes.AsSpan(HostWire.HeaderLength));
                if (done > 0 && report is { Board: 0, Bytes: [(byte)HostWire.Text, ..] } && HeapProbe.Read(text) is { } sample)
                {
                    used.Add(Board.HeapSize - sample.Free);
                }
            }

            // A ranked swarm is silent. A wrong state now and then keeps every part of the protocol at work.
            if (swarm.Now / Second % 20 == 0)
            {
                swarm.Tell("SetState", 2, model.Rules.StateCount - 1);
            }
        }

        return used;
    }
}

/// <summary>The same over 10,000 encounters, which takes about five minutes.</summary>
internal sealed class HeapSoakBenchmark : HeapBenchmark
{
    public override string Name => "heap-soak";

    protected override int Encounters => 10_000;
}

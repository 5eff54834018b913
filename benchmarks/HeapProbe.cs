using System.Globalization;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Benchmarks;

/// <summary>The product's firmware with one addition: once a second it collects garbage, and logs the free heap and its encounters so far.</summary>
internal static class HeapProbe
{
    private const string Prefix = "free ";
    private const string LoopAnchor = "    protected abstract void Sleep(int milliseconds);";
    private const string Probe = $$"""
        internal static int Encounters;
        private int _probeAt;

        private int Probe(IBoard board, int idle)
        {
            if (board.Milliseconds - _probeAt >= 0)
            {
                _probeAt = board.Milliseconds + 1000;
                uint free = nanoFramework.Runtime.Native.GC.Run(false);
                board.Observer.Say("{{Prefix}}" + free.ToString() + " " + Encounters.ToString());
            }

            return idle;
        }
        """;

    public static DeploymentImage Build(ImageRequest request)
    {
        using PrivateFolder sources = new("heap");
        ImageBuilder.CopyFolder(Assets.PathOf("firmware"), sources.Root);
        string loop = sources.PathOf("Node", "NodeLoop.cs");
        File.WriteAllText(loop, File.ReadAllText(loop).Replace("node.Tick(board.Milliseconds)", "Probe(board, node.Tick(board.Milliseconds))").Replace(LoopAnchor, LoopAnchor + Probe));
        foreach (string file in Directory.EnumerateFiles(sources.PathOf("Link")))
        {
            File.WriteAllText(file, ((string[])["_observer.Responded(", "_observer.Concluded("]).Aggregate(
                File.ReadAllText(file), (text, report) => text.Replace(report, "Node.NodeLoop.Encounters++;" + report)));
        }

        return ImageBuilder.Build(request, CancellationToken.None, sources.Root);
    }

    /// <summary>Null for any other line of the log.</summary>
    public static (long Free, long Encounters)? Read(string line) => line.StartsWith(Prefix, StringComparison.Ordinal) && line.Split(' ') is [_, string free, string encounters]
        ? (long.Parse(free, CultureInfo.InvariantCulture), long.Parse(encounters, CultureInfo.InvariantCulture))
        : null;

    /// <summary>Over thousands of encounters, a leak of one block in every hundred would add several percent.</summary>
    public static void ScoreFlatness(Scorecard scorecard, int n, int encounters, List<long> used)
    {
        Console.WriteLine($"n = {n}: {used.Count} samples over {encounters} encounters, from {used.Min()} to {used.Max()} bytes");
        scorecard.AtMost("heap in the run's last quarter over its first", used[^(used.Count / 4)..].Average() / used[..(used.Count / 4)].Average(), 1.005);
    }

    public static void ScorePrediction(Scorecard scorecard, int n, long predicted, long measured) =>
        scorecard.AtMost($"n = {n}: error of the predicted {predicted} bytes against the measured {measured}", Math.Abs(predicted - measured) / (double)measured, 0.15);
}

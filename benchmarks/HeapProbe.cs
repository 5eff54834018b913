using System.Globalization;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Benchmarks;

/// <summary>The product's firmware with one addition: once a second it collects garbage, and logs the free heap and its encounters so far.</summary>
internal static class HeapProbe
{
    private const string Prefix = "free ";
    private const string ChoresAnchor = "    private void DoChores()\n    {";
    private const string Probe = $$"""
        internal static int Encounters;
        private int _probeAt;

        {{ChoresAnchor}}
            if (_platform.Milliseconds - _probeAt >= 0)
            {
                _probeAt = _platform.Milliseconds + 1000;
                uint free = nanoFramework.Runtime.Native.GC.Run(false);
                Logged?.Invoke("{{Prefix}}" + free.ToString() + " " + Encounters.ToString());
            }
        """;

    public static DeploymentImage Build(ImageRequest request)
    {
        using PrivateFolder sources = new("heap");
        ImageBuilder.CopyFolder(Assets.PathOf("firmware"), sources.Root);
        string node = sources.PathOf("Node", "SwarmNode.cs");
        File.WriteAllText(node, File.ReadAllText(node).Replace(ChoresAnchor, Probe));
        foreach (string file in Directory.EnumerateFiles(sources.PathOf("Link")))
        {
            File.WriteAllText(file, ((string[])["_observer.Responded(", "_observer.Concluded("]).Aggregate(
                File.ReadAllText(file), (text, report) => text.Replace(report, "Node.SwarmNode.Encounters++;" + report)));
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
        IEnumerable<string> steps = used.Index().Where(sample => sample.Index == 0 || sample.Item != used[sample.Index - 1]).Select(sample => $"{sample.Item} from sample {sample.Index + 1}");
        Console.WriteLine($"n = {n}: {used.Count} samples over {encounters} encounters. Bytes in use: {string.Join(", ", steps)}");
        scorecard.AtMost("heap in the run's last quarter over its first", used[^(used.Count / 4)..].Average() / used[..(used.Count / 4)].Average(), 1.005);
    }

    public static void ScorePrediction(Scorecard scorecard, int n, long predicted, long measured) =>
        scorecard.AtMost($"n = {n}: error of the predicted {predicted} bytes against the measured {measured}", Math.Abs(predicted - measured) / (double)measured, 0.15);
}

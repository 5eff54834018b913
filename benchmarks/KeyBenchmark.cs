using System.Globalization;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Renode;

namespace SwarmRank.Benchmarks;

/// <summary>What a key adds to an encounter, on the nanoCLR that is built for this computer.</summary>
internal sealed class KeyBenchmark : IBenchmark
{
    public string Name => "key";

    public void Run(Scorecard scorecard)
    {
        string nanoClr = ExternalTool.Find("nanoclr") ?? throw new ToolException("this needs nanoclr: dotnet tool install -g nanoclr --allow-roll-forward");
        using PrivateFolder folder = new("key");
        ImageBuilder.CopyFolder(Assets.PathOf("firmware"), folder.PathOf("firmware"));
        ImageBuilder.CopyFolder(Path.Combine(AppContext.BaseDirectory, "Board"), folder.PathOf("firmware", "Timer"));
        NodeSetup nodes = NodeSetup.Counting(new AutoSizing(new ProtocolChoice { Preset = ConstantPresets.Tuned }));
        DeploymentImage image = ImageBuilder.Build(new ImageRequest(RenodeTools.Board with { Family = "timer" }, nodes), CancellationToken.None, folder.PathOf("firmware"));
        foreach (PeAssembly assembly in image.Assemblies)
        {
            File.WriteAllBytes(folder.PathOf(assembly.Name + ".pe"), assembly.Bytes.Span);
        }

        string[] arguments = ["run", "--assemblies", .. image.Assemblies.Select(assembly => assembly.Name + ".pe")];
        ToolOutput run = ExternalTool.Run(nanoClr, arguments, TimeSpan.FromMinutes(10), CancellationToken.None, new ToolSetting(folder.Root));

        // Each kind keeps its best round, so that a busy moment favours none.
        Dictionary<string, double> microseconds = run.Lines.Select(line => line.Split(' ')).Where(words => words is ["ticks", _, _])
            .GroupBy(words => words[1]).ToDictionary(kind => kind.Key, kind => kind.Min(words => double.Parse(words[2], CultureInfo.InvariantCulture)) / TimeSpan.TicksPerMicrosecond);
        if (microseconds.Count < 4)
        {
            throw new ToolException($"nanoclr did not time every kind of frame: {run.Output}");
        }

        Console.WriteLine($"microseconds an encounter: {string.Join(", ", microseconds.Select(kind => $"{kind.Key} {kind.Value:F0}"))}");
        scorecard.AtMost("keyed over unkeyed, with a fixed size", microseconds["fixed-keyed"] / microseconds["fixed"], 2);
        scorecard.AtMost("keyed over unkeyed, with --auto", microseconds["auto-keyed"] / microseconds["auto"], 2);
    }
}

using System.Xml.Linq;

namespace SwarmRank.Tests.Packages;

public class LayoutTests
{
    /// <summary>From the bottom up. A project may refer only to those in a lower row.</summary>
    private static readonly string[][] Layers =
    [
        ["Protocol"], ["Link"], ["Node"], ["Demo", "Drivers", "Core"], ["Engine", "Swarm", "Boards"], ["Experiments", "Renode", "Watch", "Web"], ["Reports", "Verification"], ["Cli"],
    ];

    [Fact]
    public void ReferencesPointOneWayAndOnlyReportsPlot()
    {
        Dictionary<string, int> layerOf = Layers.SelectMany((names, layer) => names.Select(name => KeyValuePair.Create($"SwarmRank.{name}", layer))).ToDictionary();
        string[] projects =
        [
            .. Directory.GetDirectories(Repository.PathOf("host-sim")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj")),
            .. Directory.GetFiles(Repository.PathOf("firmware"), "*.csproj", SearchOption.AllDirectories).Where(project => layerOf.ContainsKey(NameOf(project))),
        ];

        Assert.Equal(layerOf.Keys.Order(), projects.Select(NameOf).Order());
        Assert.All(projects, project => Assert.All(Included(project, "ProjectReference"), used => Assert.True(layerOf[NameOf(used)] < layerOf[NameOf(project)], used)));
        Assert.Equal("SwarmRank.Reports", NameOf(Assert.Single(projects, project => Included(project, "PackageReference").Contains("ScottPlot"))));
    }

    private static string NameOf(string project) => Path.GetFileNameWithoutExtension(project);

    private static IEnumerable<string> Included(string project, string item) => XElement.Load(project).Descendants(item).Select(element => element.Attribute("Include")!.Value);
}

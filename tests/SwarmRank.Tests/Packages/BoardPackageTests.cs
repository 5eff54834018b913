using System.IO.Compression;
using System.Xml.Linq;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Tools;
using SwarmRank.Tests.Boards;

namespace SwarmRank.Tests.Packages;

public sealed class BoardPackageTests(Feed feed) : IClassFixture<Feed>
{
    private const string ProjectSystem = "NanoFrameworkProjectSystemPath";

    [Fact]
    public void TheSamplesBuildFromThePackagesWithUpstreamsProjectSystemAndTheLightRuns()
    {
        string nanoClr = NanoTools.NanoClr;
        string? projectSystem = Environment.GetEnvironmentVariable(ProjectSystem);
        Assert.SkipWhen(projectSystem is null, $"Needs nanoFramework's project system, from its extension for Visual Studio or VS Code: set {ProjectSystem} to its folder.");
        BuildInCheckout("pack", "Nano", "--disable-build-servers", "-o", feed.Packed);
        BuildInCheckout("restore", "Image", "-p:Family=Esp32", "-p:Radio=udp");

        Assert.All((string[])["", ".Udp", ".EspNow", ".Serial", ".FileStorage"], part => AssertUpstreamsLayout("SwarmRank.nanoFramework" + part));
        ImageBuilder.CopyFolder(Repository.PathOf("samples"), feed.Folder.PathOf("samples"));
        foreach (string sample in (string[])["RunningLight", "RunningLightOnDesk"])
        {
            Restore(feed.Folder.PathOf($"samples/{sample}/packages.config"));
            feed.Dotnet("msbuild", $"samples/{sample}/{sample}.nfproj", "-nodeReuse:false", "-warnAsError", "-p:Configuration=Release", $"-p:{ProjectSystem}={Path.TrimEndingDirectorySeparator(projectSystem!)}/");
        }

        string[] lights = [.. feed.Try(nanoClr, ["run", "--assemblies", .. Directory.GetFiles(feed.Folder.PathOf("samples/RunningLightOnDesk/bin/Release"), "*.pe")]).Lines.Where(line => line.Trim('.') == "*")];
        Assert.Equal(12, lights.Length);
        Assert.Equal(["*...", ".*..", "..*.", "...*"], lights.Distinct().OrderBy(light => light.IndexOf('*', StringComparison.Ordinal)));
    }

    private static void BuildInCheckout(string verb, string project, params string[] options) =>
        NanoTools.Needing(() => Feed.InCheckout([verb, $"firmware/{project}", .. options]) is var build && build.ExitCode == 0 ? build : throw NanoBuild.Explain(build));

    private void AssertUpstreamsLayout(string id)
    {
        using ZipArchive package = ZipFile.OpenRead(Directory.GetFiles(feed.Packed, $"{id}.?.*.nupkg").Single());
        using Stream nuspec = package.GetEntry($"{id}.nuspec")!.Open();

        Assert.Equal(((string[])["dll", "pdb", "pdbx", "pe", "xml"]).Select(kind => $"lib/{id}.{kind}"), package.Entries.Select(entry => entry.FullName).Where(name => name.StartsWith("lib/", StringComparison.Ordinal)).Order(StringComparer.Ordinal));
        Assert.Contains(XElement.Load(nuspec).Descendants(), element => element.Parent?.Name.LocalName == "dependencies" && element.Attribute("id")?.Value == "nanoFramework.CoreLibrary");
    }

    /// <summary>What <c>nuget restore</c> does, which the .NET SDK cannot. Restoring an ESP32's image has put upstream's packages on this computer.</summary>
    private void Restore(string config)
    {
        foreach (XElement package in XElement.Load(config).Elements())
        {
            (string id, string version) = (package.Attribute("id")!.Value, package.Attribute("version")!.Value);
            string name = $"{id}.{version}";
            string source = id.StartsWith("SwarmRank", StringComparison.Ordinal)
                ? Path.Combine(feed.Packed, $"{name}.nupkg")
                : Path.Combine(Feed.Installed, id.ToLowerInvariant(), version, $"{name.ToLowerInvariant()}.nupkg");
            ZipFile.ExtractToDirectory(source, feed.Folder.PathOf($"samples/packages/{name}"), overwriteFiles: true);
        }
    }
}

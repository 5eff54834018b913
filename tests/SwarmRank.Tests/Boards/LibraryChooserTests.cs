using System.Net.Sockets;
using NuGet.Packaging.Core;
using NuGet.Versioning;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Packages;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Core;
using SwarmRank.Tests.Watch;

namespace SwarmRank.Tests.Boards;

public sealed class LibraryChooserTests
{
    private const string Core = "nanoFramework.CoreLibrary";
    private const string Events = "nanoFramework.Runtime.Events";
    private const string Net = "nanoFramework.System.Net";

    /// <summary>Releases, checksums and dependencies as upstream's tags and nf-interpreter's history give them.</summary>
    private readonly Shelf _shelf = new(
    [
        Release(Core, "1.17.11", "mscorlib", 0x1549C856, "100.5.0.24"),
        Release(Events, "1.11.37", Events, 0x0EAB00C9, "100.0.8.0", (Core, "1.17.11")),
        Release(Events, "1.11.32", Events, 0x0EAB00C9, "100.0.8.0", (Core, "1.17.11")),
        Release(Net, "1.11.60", "System.Net", 0x8EFB9944, "100.2.0.14", (Core, "1.17.11"), (Events, "1.11.37")),
        Release(Net, "1.11.54", "System.Net", 0x6DFA71D6, "100.2.0.12", (Core, "1.17.11"), (Events, "1.11.37")),
        Release(Net, "1.11.52", "System.Net", 0x6DFA71D6, "100.2.0.12", (Core, "1.17.11"), (Events, "1.11.32")),
        Release(Net, "1.11.47", "System.Net", 0xD82C1452, "100.2.0.11", (Core, "1.17.11"), (Events, "1.11.32")),
    ]);

    [Theory]
    [InlineData(0x8EFB9944, 14, "1.11.60")]
    [InlineData(0x6DFA71D6, 12, "1.11.54")]
    [InlineData(0xD82C1452, 11, "1.11.47")]
    public void TheNewestReleaseWithTheRuntimesChecksumIsTaken(uint checksum, int revision, string expected) =>
        Assert.Equal([$"{Core} 1.17.11", $"{Events} 1.11.37", $"{Net} {expected}"], Choose(WithNet(checksum, revision)));

    [Fact]
    public void AReleaseStepsBackWhenItsDependencyHasMovedBeyondTheRuntime()
    {
        _shelf.Releases.Add(Release(Core, "1.17.12", "mscorlib", 0xBAD, "100.5.0.25"));
        _shelf.Releases.Add(Release(Net, "1.11.61", "System.Net", 0x8EFB9944, "100.2.0.14", (Core, "1.17.12")));

        Assert.Equal([$"{Core} 1.17.11", $"{Events} 1.11.37", $"{Net} 1.11.60"], Choose(RuntimeFiles.Load()));
    }

    [Fact]
    public void ADependencyStepsBackToTheMinorVersionThatNanoClrWouldLink()
    {
        _shelf.Releases.Add(Release(Events, "1.12.0", Events, 0x0EAB00C9, "100.0.8.0", (Core, "1.17.11")));

        Assert.Contains($"{Events} 1.11.37", Choose(RuntimeFiles.Load()));
    }

    [Fact]
    public void ARuntimeAheadOfEveryReleaseIsRefusedAfterOneDownload()
    {
        string refusal = Assert.Throws<ToolException>(() => Choose(WithNet(0x12345678, 15))).Message;

        Assert.Matches($"no release of {Net} .*0x8EFB9944.*0x12345678.*--runtime-version", refusal);
        Assert.Equal(1, _shelf.Downloads);
    }

    [Fact]
    public void ALibraryThatTheRuntimeOrTheSourcesLackIsNamed()
    {
        RuntimeImage bare = RuntimeFiles.Load(RuntimeFiles.Natives.Where(native => native.Name != "System.Net"));
        Assert.Contains("System.Net is not in the runtime", Assert.Throws<ToolException>(() => Choose(bare)).Message);

        _shelf.Releases.RemoveAll(release => release.Id == Events);
        Assert.Contains($"NuGet cannot supply {Events}", Assert.Throws<ToolException>(() => Choose(RuntimeFiles.Load())).Message);
    }

    [Fact]
    public void ReleasesThatCannotAgreeAreRefusedWithTheirConflict()
    {
        _shelf.Releases.RemoveAll(release => release.Id == Events && release.Version.Patch == 37);

        Assert.Contains($"was built against {Events} 1.11.37", Assert.Throws<ToolException>(() => Choose(RuntimeFiles.Load())).Message);
    }

    [Fact]
    public void ThePackagesOnThisComputerServeWhenTheSourceIsOutOfReach()
    {
        using ScratchFolder folder = new();
        folder.Write("nuget.config", $"""
            <configuration><packageSources><clear />
              <add key="gone" value="http://127.0.0.1:{FreePort.For(SocketType.Stream)}/v3/index.json" allowInsecureConnections="true" />
            </packageSources></configuration>
            """);
        using NuGetShelf shelf = new(folder.Root, TestContext.Current.CancellationToken);

        LibraryRelease core = shelf.ReleasesOf(Core).Single(release => release.Version == new NuGetVersion(1, 17, 11));

        Assert.Equal((0x1549C856u, new Version(100, 5, 0, 24)), (Assert.Single(core.Assemblies).NativeChecksum, core.NativeVersion));
        Assert.Contains("out of reach: gone.", shelf.Gaps);
    }

    private static RuntimeImage WithNet(uint checksum, int revision) =>
        RuntimeFiles.Load(RuntimeFiles.Natives.Select(native => native.Name == "System.Net" ? new NativeAssembly(native.Name, new Version(100, 2, 0, revision), checksum) : native));

    private static LibraryRelease Release(string id, string version, string assembly, uint checksum, string native, params (string Id, string Version)[] dependencies) => new(
        id,
        NuGetVersion.Parse(version),
        [new PeAssembly(assembly, Version.Parse(version), checksum, [], default)],
        [.. dependencies.Select(dependency => new PackageDependency(dependency.Id, VersionRange.Parse(dependency.Version)))],
        Version.Parse(native));

    private string[] Choose(RuntimeImage runtime) => [.. new LibraryChooser(_shelf, runtime).Choose([Net]).Select(release => $"{release.Id} {release.Version}").Order()];

    private sealed class Shelf(List<LibraryRelease> releases) : ILibraryShelf
    {
        public List<LibraryRelease> Releases => releases;

        public int Downloads { get; private set; }

        public string Gaps => "";

        public IEnumerable<LibraryRelease> ReleasesOf(string id)
        {
            foreach (LibraryRelease release in releases.Where(release => release.Id == id).OrderByDescending(release => release.Version))
            {
                Downloads++;
                yield return release;
            }
        }
    }
}

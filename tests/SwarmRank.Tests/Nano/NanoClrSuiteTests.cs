using System.Text.RegularExpressions;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Packages;
using SwarmRank.Boards.Tools;
using SwarmRank.Core.Protocols;
using SwarmRank.Protocol;
using SwarmRank.Tests.Boards;

namespace SwarmRank.Tests.Nano;

/// <summary>Runs tests/NFUnitTest on nanoCLR, by the command that the docs give.</summary>
public sealed partial class NanoClrSuiteTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheSuitePassesAndComputesTheHostsTransitions()
    {
        ToolOutput run = RunSuite();

        Assert.True(run.ExitCode == 0, run.Output);
        MatchCollection digests = Digest().Matches(run.Output);
        Assert.NotEmpty(digests);
        Assert.All(digests, digest =>
        {
            int n = int.Parse(digest.Groups["n"].ValueSpan, provider: null);
            Assert.Equal($"{DigestOf(new ProtocolChoice().Build(n).Rules)}", digest.Groups["digest"].Value);
        });
    }

    [Theory]
    [InlineData("[TestMethod]\npublic void Fails() => Assert.IsTrue(false);", "0 of 1 tests passed")]
    [InlineData("public void IsNoTest() { }", "No tests ran")]
    public void AFailedTestOrNoTestFailsTheCommand(string member, string complaint)
    {
        string source = _folder.Write("Planted.cs", $"using nanoFramework.TestFramework;\n[TestClass]\npublic class Planted\n{{\n{member}\n}}\n");

        ToolOutput run = RunSuite($"-p:TestSources={source}", "-p:RunAnalyzers=false");

        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains(complaint, run.Output);
    }

    /// <summary>The host's side of ProtocolTests.Digest.</summary>
    private static int DigestOf(PopulationProtocol protocol)
    {
        int digest = 0;
        int[] states = [.. Enumerable.Range(0, protocol.StateCount).Where(state => state < 3 || state >= protocol.AgentCount - 3)];
        int stride = 1 + (states.Length / 256);
        states = [.. states.Where((_, index) => index % stride == 0)];
        foreach ((int first, int second) in states.SelectMany(first => states.Select(second => (first, second))))
        {
            (int u, int v) = (first, second);
            protocol.Interact(ref u, ref v);
            digest = Hash.Fold(Hash.Fold(digest, u), v);
        }

        return digest;
    }

    [GeneratedRegex(@"digest n=(?<n>\d+) (?<digest>-?\d+)")]
    private static partial Regex Digest();

    private ToolOutput RunSuite(params string[] options)
    {
        string[] arguments =
        [
            "build", Repository.PathOf("tests", "NFUnitTest"), "-t:Test", "-tl:off", "--disable-build-servers",
            $"-p:NanoClr={NanoTools.NanoClr}", $"-p:ArtifactsPath={_folder.Root}", .. options,
        ];
        return NanoTools.Needing(() =>
        {
            ToolOutput run = ExternalTool.Run(ExternalTool.Dotnet, arguments, TimeSpan.FromMinutes(10), TestContext.Current.CancellationToken);
            return NanoBuild.Explain(run) is { InnerException: MissingPackageException } missing ? throw missing : run;
        });
    }
}

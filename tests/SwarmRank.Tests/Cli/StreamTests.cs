using SwarmRank.Boards.Images;
using SwarmRank.Core;

namespace SwarmRank.Tests.Cli;

/// <summary>Standard streams and files that stop taking what is written.</summary>
public sealed class StreamTests : IDisposable
{
    private const string Full = "No space left on device";

    private readonly ScratchFolder _folder = new();

    private static string Results => Repository.TestData("a4dac96/results.csv");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "rank=1 rank=2 -> rank=1 rank=2\n")]
    [InlineData("--json", "{\n")]
    public void AClosedPipeEndsACommandQuietly(string option, string firstLine)
    {
        Shell.SkipUnless("true", "This test needs a shell.");

        ToolResult result = Shell.Run(_folder.Root, $"yes 'rank=1 rank=2' 2>/dev/null | {{ timeout 60 \"$SWARMRANK\" step -n 6 {option}; echo $? >code; }} | head -1; exit $(cat code)");

        Assert.Equal(new ToolResult(141, firstLine, ""), result);
    }

    [Fact]
    public void ACommandThatHasDoneItsWorkKeepsItsWarningsBehindAClosedPipe()
    {
        Shell.SkipUnless("true", "This test needs a shell.");

        ToolResult result = Shell.Run(_folder.Root, "mkfifo gone; { cat gone; \"$SWARMRANK\" report \"$1\" \"$1\"; echo $? >code; } | { exec <&-; : >gone; }; exit $(cat code)", Results);

        Assert.Contains("trials repeat", result.AssertExit(0).Error);
    }

    [Fact]
    public void AFullStandardOutputIsNamed()
    {
        Shell.SkipUnless("test -c /dev/full", "This test needs /dev/full.");

        Shell.Run(_folder.Root, "echo rank=1 rank=2 | \"$SWARMRANK\" step -n 6 >/dev/full").AssertRefused("standard output", Full);
    }

    [Fact]
    public void AnImageGoesIntoADeviceAndDoesNotReplaceIt()
    {
        Shell.SkipUnless($"mknod '{_folder.PathOf("full")}' c 1 7 && : >'{_folder.PathOf("full")}'", "Making a device of our own needs root.");
        UnixFileMode? Mode() => OperatingSystem.IsWindows() ? null : File.GetUnixFileMode(_folder.PathOf("full"));
        UnixFileMode? before = Mode();

        Assert.Contains($"full: {Full}", Assert.Throws<InputException>(() => ImageFile.Save(_folder.PathOf("full"), [1, 2], isSecret: true)).Message);

        Shell.Run(_folder.Root, "test -c full").AssertExit(0);
        Assert.Equal(before, Mode());
    }

    [Fact]
    public void AFullDiskNamesEachFileAndKeepsWhatWasSaved()
    {
        Shell.SkipUnless("unshare --map-root-user --mount mount -t tmpfs none /tmp", "A small disk needs a private mount namespace.");
        File.Copy(Results, _folder.PathOf("a.csv"));
        const string Script = """
            mount -t tmpfs -o size=32k none disk && cd disk && echo mine >page.html && cp ../a.csv . || exit 9
            "$SWARMRANK" run -n 8 --seed 1 --trace trace.jsonl
            cat /dev/zero >filler 2>/dev/null
            "$SWARMRANK" report a.csv --force --output page.html
            "$SWARMRANK" merge a.csv --force --output a.csv
            "$SWARMRANK" key
            "$SWARMRANK" verify -n 2 >/dev/null
            rm filler && cp -r . ../kept
            """;

        ToolResult result = Shell.Run(_folder.Root, "mkdir disk && unshare --map-root-user --mount sh -c \"$1\"", Script).AssertExit(0);

        Assert.All(["trace.jsonl", "page.html", "a.csv", "swarm.key", "worst-stable-n2.toml"], name => Assert.Contains(result.Error.Split('\n'), line => line.Contains(name) && line.Contains(Full)));
        Assert.Equal(["a.csv", "page.html", "trace.jsonl"], Directory.GetFiles(_folder.PathOf("kept")).Select(Path.GetFileName).Order());
        Assert.Equal("mine\n", File.ReadAllText(_folder.PathOf("kept/page.html")));
        Assert.Equal(File.ReadAllText(Results), File.ReadAllText(_folder.PathOf("kept/a.csv")));
        Assert.EndsWith("}\n", File.ReadAllText(_folder.PathOf("kept/trace.jsonl")));
    }
}

using SwarmRank.Core;
using SwarmRank.Renode;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Tests.Renode;

/// <summary>What the harness does before Renode starts, and with what the boards report. None of it needs a tool.</summary>
public class HarnessTests
{
    [Fact]
    public void AMissingRenodeIsExit3WithTheRemedy()
    {
        using ScratchFolder folder = new();

        ToolResult result = Tool.Run("run --on renode -n 4 --renode", folder.Root).AssertExit(3);

        Assert.Contains("github.com/renode/renode/releases", result.Error);
        Assert.Empty(result.Out);
    }

    [Fact]
    public void TheProgramIsFoundInsideRenodeApp()
    {
        using ScratchFolder folder = new();
        Directory.CreateDirectory(folder.PathOf("Renode.app/Contents/MacOS"));
        string program = folder.Write("Renode.app/Contents/MacOS/renode", "");

        Assert.Equal(Path.GetFullPath(program), RenodeTools.FindRenode(folder.PathOf("Renode.app")));
    }

    [Fact]
    public void AMissingRuntimeIsExit3WithTheRemedy()
    {
        using ScratchFolder folder = new();

        ToolResult result = Tool.Run("run --on renode -n 4", "--renode", folder.Write("renode", ""), "--runtime", folder.Root).AssertExit(3);

        Assert.Contains("swarmrank doctor --fetch", result.Error);
    }

    [Fact]
    public void AFileThatIsNoRuntimeIsRefused()
    {
        using ScratchFolder folder = new();

        Tool.Run("run --on renode -n 4", "--renode", folder.Write("renode", ""), "--runtime", folder.Write("notes.txt", "hello"))
            .AssertRefused("notes.txt is not a nanoCLR runtime");
    }

    [Theory]
    [InlineData("-n 4 --runtime nanoCLR.bin", "--runtime is for emulated boards")]
    [InlineData("-n 4 --on virtual --renode renode", "--renode is for emulated boards")]
    [InlineData("-n 65 --on renode", "at most 64 boards")]
    public void BadUsageIsRefused(string options, string message) => Tool.Run($"run {options}").AssertRefused(message);

    [Theory]
    [InlineData("Renode v1.16.0.1234", "is Renode 1.16.0, which is too old")]
    [InlineData("Renode v1.16.1.1234\n  build type: Release\n  runtime: Mono 6.12.0.200", "runs on Mono, whose C# compiler is too old")]
    [InlineData("Renode v1.16.1.1234\n  build type: Release\n  runtime: .NET Framework 4.8.9037.0", "runs on .NET Framework")]
    [InlineData("Hello", "does not answer as Renode does (Hello)")]
    public void AnUnfitProgramIsNotTakenForRenode(string answer, string message)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Needs a shell.");
            return;
        }

        using ScratchFolder folder = new();
        string program = folder.Write("program", $"#!/bin/sh\necho '{answer}'\n");
        File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        Assert.Contains(message, Assert.Throws<ToolException>(() => RenodeTools.Identify(program, TestContext.Current.CancellationToken).Version).Message);
    }

    [Fact]
    public void AWrongTransitionOnABoardIsCaught()
    {
        Ledger ledger = new(new RunPlan(RenodeBench.Model));
        ReportReader.Enter(ledger, 0, 0, Report('V', 0, RenodeBench.Boards));
        ReportReader.Enter(ledger, 0, 1, Report('V', 1, RenodeBench.Boards));

        // Ranks 1 and 2 meet, and neither may change.
        ReportReader.Enter(ledger, 1, 1, Report('R', 1, 77, 0, 1, 1));
        ReportReader.Enter(ledger, 2, 0, Report('C', 77, 0, 1, 0));
        ToolException error = Assert.Throws<ToolException>(() => ReportReader.Enter(ledger, 3, 1, Report('R', 1, 78, 0, 1, 2)));

        Assert.Equal(1, ledger.Interactions);
        Assert.StartsWith("board 2 went to rank=3", error.Message);
    }

    [Theory]
    [InlineData('R', 4)]
    [InlineData('V', 0)]
    [InlineData('?', 1)]
    public void AMalformedReportEndsTheRun(char letter, int words)
    {
        ToolException error = Assert.Throws<ToolException>(() => ReportReader.Enter(new Ledger(new RunPlan(RenodeBench.Model)), 0, 0, Report(letter, new int[words])));

        Assert.StartsWith("board 1 sent a report that makes no sense", error.Message);
    }

    private static byte[] Report(char letter, params int[] words) => [(byte)letter, (byte)(4 * words.Length), .. words.SelectMany(BitConverter.GetBytes)];
}

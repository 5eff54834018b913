using System.Diagnostics;
using SwarmRank.Boards.Tools;

namespace SwarmRank.Tests.Drivers;

/// <summary>A network namespace of the test's own, whose one interface is its loopback. It lasts as long as its cat has its input.</summary>
internal sealed class PrivateNetwork(Process holder) : IDisposable
{
    public const int Port = 47474;

    /// <summary>A command that another is appended to, to run inside.</summary>
    public string[] Launcher => ["nsenter", "--target", $"{holder.Id}", "--user", "--net", "--preserve-credentials"];

    public static async Task<PrivateNetwork> Create()
    {
        Assert.SkipUnless(
            ((string[])["unshare", "nsenter", "ip"]).All(tool => ExternalTool.Find(tool) is not null) && Start(["unshare", "-rn", "ip", "link", "set", "lo", "up"]).ExitCode == 0,
            "Needs Linux, with iproute2 and the right to make a network namespace.");

        // The echo shows that cat is inside.
        Process holder = Process.Start(new ProcessStartInfo("unshare", ["-rn", "cat"]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        await holder.StandardInput.WriteLineAsync("inside");
        Assert.Equal("inside", await holder.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken));
        return new PrivateNetwork(holder);
    }

    public string Run(string words)
    {
        ToolOutput run = Start([.. Launcher, .. words.Split(' ')]);
        Assert.True(run.ExitCode == 0, run.Output);
        return run.Output;
    }

    public bool TryRun(string words) => Start([.. Launcher, .. words.Split(' ')]).ExitCode == 0;

    public void Dispose()
    {
        holder.StandardInput.Close();
        holder.Dispose();
    }

    private static ToolOutput Start(string[] command) => ExternalTool.Run(command[0], command[1..], TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
}

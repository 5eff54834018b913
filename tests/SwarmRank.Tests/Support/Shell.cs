using System.Diagnostics;

namespace SwarmRank.Tests.Support;

/// <summary>Runs the built tool in processes of its own, for what one process cannot show: kills, full disks and clusters.</summary>
internal static class Shell
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static void SkipUnless(string probe, string reason)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This test needs Linux.");
        Assert.SkipUnless(Run(Path.GetTempPath(), probe).ExitCode == 0, reason);
    }

    /// <summary>The script finds the tool in <c>$SWARMRANK</c>, and its arguments in <c>$1</c> and on.</summary>
    public static Process Start(string folder, string script, params string[] arguments) => Process.Start(new ProcessStartInfo("sh", ["-c", script, "sh", .. arguments])
    {
        WorkingDirectory = folder,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment =
        {
            ["SWARMRANK"] = Repository.Built("SwarmRank.Cli", "swarmrank"),
            ["PATH"] = Environment.GetEnvironmentVariable("PATH") + ":/usr/sbin:/sbin",
        },
    })!;

    public static ToolResult Run(string folder, string script, params string[] arguments)
    {
        using Process process = Start(folder, script, arguments);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"Still running after {Patience}: {script}");
        }

        return new ToolResult(process.ExitCode, output.Result, error.Result);
    }
}

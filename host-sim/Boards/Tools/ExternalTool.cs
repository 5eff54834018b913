using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using SwarmRank.Core;

namespace SwarmRank.Boards.Tools;

/// <param name="Output">Standard output and standard error, as they arrived.</param>
internal sealed record ToolOutput(int ExitCode, string Output)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

/// <summary>Where and how a program runs.</summary>
internal sealed record ToolSetting(string Folder = "")
{
    /// <summary>Laid over this process's variables.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>Told of each line as it comes, one at a time. A carriage return ends a line too.</summary>
    public Action<string>? OnLine { get; init; }
}

/// <summary>Finds and runs outside programs, with no shell between.</summary>
internal static class ExternalTool
{
    /// <summary>Between them, these name the temporary folder on every system.</summary>
    public static IReadOnlyList<string> TempVariables { get; } = ["TMPDIR", "TMP", "TEMP"];

    /// <summary>The dotnet of the installation that runs this process.</summary>
    public static string Dotnet =>
        FindIn([Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."))], "dotnet")
        ?? Find("dotnet")
        ?? throw new ToolException("dotnet is not on PATH. Install the .NET 10 SDK from https://dot.net.");

    /// <summary>Looks on PATH, and then where <c>dotnet tool install -g</c> puts tools, which new users often lack on PATH.</summary>
    public static string? Find(string name) => FindIn(
        [
            .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
            Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".dotnet", "tools"),
        ],
        name);

    /// <summary>Runs a program to its end. On cancellation or past the time limit, it and its children are stopped.</summary>
    public static ToolOutput Run(string program, IEnumerable<string> arguments, TimeSpan limit, CancellationToken cancellation, ToolSetting? setting = null)
    {
        using Process process = new();
        process.StartInfo = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = setting?.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // nanoff and nanoclr ask for .NET 8, and would not start where only a later one is installed.
        process.StartInfo.Environment["DOTNET_ROLL_FORWARD"] = "Major";
        foreach ((string name, string value) in setting?.Variables ?? Enumerable.Empty<KeyValuePair<string, string>>())
        {
            process.StartInfo.Environment[name] = value;
        }

        StringBuilder output = new();
        process.OutputDataReceived += Collect;
        process.ErrorDataReceived += Collect;
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw new ToolException($"cannot start {program}: {new Win32Exception(error.NativeErrorCode).Message}. Check its installation.", error);
        }

        process.StandardInput.Close();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        try
        {
            process.WaitForExitAsync(cancellation).WaitAsync(limit, cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is OperationCanceledException or TimeoutException)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeSpan.FromSeconds(5));
            cancellation.ThrowIfCancellationRequested();
            throw new ToolException($"{Path.GetFileName(program)} did not finish within {limit.TotalSeconds:F0} s and was stopped.", error);
        }

        // Ctrl-C reaches the child too, and its death is then no failure of its own.
        cancellation.ThrowIfCancellationRequested();
        return new ToolOutput(process.ExitCode, output.ToString());

        void Collect(object sender, DataReceivedEventArgs line)
        {
            lock (output)
            {
                output.Append(line.Data).Append('\n');
                setting?.OnLine?.Invoke(line.Data ?? "");
            }
        }
    }

    private static string? FindIn(IEnumerable<string> folders, string name) =>
        folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)).FirstOrDefault(File.Exists);
}

using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Renode;

/// <summary>
/// One Renode with our plugin loaded, driven through its monitor on standard input, so it opens no socket. It works in a
/// folder of its own, and no path of the user's ever passes through the monitor's parser.
/// </summary>
internal sealed class RenodeProcess : IDisposable
{
    public const string Platform = "@renode-scripts/stm32f429-discovery.repl";
    public const string Runtime = "@runtime.bin";
    public const string Image = "@image.bin";

    /// <summary>Begins the lines that are meant for us. All else is the monitor's chatter.</summary>
    private const char Marker = '@';
    private const string Succeeded = "@ok";
    private const string Finished = "@end";
    private const string PidFile = "renode.pid";
    private const string ConfigFile = "renode.config";
    private const string SettingsFolder = "settings";

    /// <summary>Wall time. The longest command, creating the most boards, needs well under a minute.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private static readonly string[] PluginSources = ["renode-scripts", "firmware/Stm32", "host-sim/Swarm/Medium"];

    private readonly PrivateFolder _folder = new("renode");
    private readonly BlockingCollection<string?> _output = [];
    private readonly Process _launcher = new();
    private readonly Process? _emulator;
    private readonly bool _hasStarted;

    public RenodeProcess(RenodeKit kit, CancellationToken cancellation)
    {
        try
        {
            FillFolder(kit);
            CacheKey key = PluginSources.Select(PathOf).Aggregate(CacheKey.For("plugin").With(kit.RenodeBuild), (sum, sources) => sum.WithFolder(sources));
            PluginCache plugin = new(kit.Cache, key, PathOf(SettingsFolder));
            plugin.Restore();
            Launch(kit.Renode);
            _hasStarted = true;

            // The program on PATH is often a script, whose child does the work.
            Execute("logLevel 3", cancellation);
            _emulator = Process.GetProcessById(int.Parse(File.ReadAllText(PathOf(PidFile)), CultureInfo.InvariantCulture));
            Execute("include @renode-scripts/load.resc", cancellation);
            Execute($"emulation EndWithProcess {Environment.ProcessId}", cancellation);
            plugin.Keep();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The emulator's process, for those who measure it.</summary>
    public Process Emulator => _emulator!;

    /// <summary>Sets the deployment image that boards get from now on. At first it is the kit's.</summary>
    public void Stage(byte[] image) => File.WriteAllBytes(PathOf("image.bin"), image);

    /// <summary>Runs monitor commands, and returns the lines that the plugin printed, each split at its spaces.</summary>
    public List<string[]> Execute(string commands, CancellationToken cancellation) => Converse(commands, cancellation).Answer;

    /// <summary>As <see cref="Execute"/>, with what the monitor printed for a person too.</summary>
    public (List<string[]> Answer, List<string> Chatter) Converse(string commands, CancellationToken cancellation)
    {
        try
        {
            // The monitor drops the rest of a line after an error, so only the second echo is sure to come.
            _launcher.StandardInput.Write($"{commands}; echo \"{Succeeded}\"\necho \"{Finished}\"\n");
        }
        catch (IOException)
        {
            // Renode has gone, and its output says why.
        }

        List<string[]> answer = [];
        List<string> chatter = [];
        for (string line; (line = ReadLine(chatter, cancellation)) != Finished;)
        {
            if (line.StartsWith(Marker))
            {
                answer.Add(line.Split(' '));
            }
            else if (line != "" && !line.StartsWith('('))
            {
                chatter.Add(line);
            }
        }

        return answer is [.., [Succeeded]] ? (answer[..^1], chatter) : throw Failure($"Renode refused '{commands}'", chatter);
    }

    public void Dispose()
    {
        if (_hasStarted)
        {
            Stop(_emulator);
            Stop(_launcher);
        }

        _emulator?.Dispose();
        _launcher.Dispose();
        _folder.Dispose();
    }

    private static void Stop(Process? process)
    {
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit(TimeSpan.FromSeconds(5));
    }

    private static ToolException Failure(string what, List<string> chatter) => new(
        $"{what}{(chatter.Count == 0 ? "" : ": " + string.Join(" ", chatter.Take(3)).TrimEnd('.'))}. 'swarmrank doctor' checks Renode and the runtime.");

    private string PathOf(string name) => _folder.PathOf(name);

    private void FillFolder(RenodeKit kit)
    {
        foreach (string sources in PluginSources)
        {
            ImageBuilder.CopyFolder(Assets.PathOf(sources), PathOf(sources));
        }

        File.WriteAllBytes(PathOf("runtime.bin"), kit.Runtime);
        Stage(kit.Image);

        // The user's own settings must not change a run, nor our commands fill the user's history.
        File.WriteAllText(PathOf(ConfigFile), $"[general]\nhistory-path = {PathOf("history")}\ncompiler-cache-enabled = {PluginCache.IsAvailable}\n");
    }

    private void Launch(string program)
    {
        // Without --console, Renode would offer its monitor on every network interface.
        // It moves to its own folder as it starts, where a relative --config would be saved over the user's.
        _launcher.StartInfo = new ProcessStartInfo(program, ["--console", "--disable-gui", "--hide-log", "--plain", "--config", PathOf(ConfigFile), "--pid-file", PathOf(PidFile)])
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Renode unpacks a library for each processor, and has no chance to remove them when it is killed.
        foreach (string variable in ExternalTool.TempVariables)
        {
            _launcher.StartInfo.Environment[variable] = Directory.CreateDirectory(PathOf("temp")).FullName;
        }

        // Renode writes there, and a cluster's node may have no home to write to.
        _launcher.StartInfo.Environment["XDG_CONFIG_HOME"] = PathOf(SettingsFolder);

        // On Windows, Renode is one file that unpacks itself into the temporary folder, which takes long. That part should last.
        if (OperatingSystem.IsWindows())
        {
            _launcher.StartInfo.Environment.TryAdd("DOTNET_BUNDLE_EXTRACT_BASE_DIR", Path.Combine(Path.GetTempPath(), ".net"));
        }

        // Profile-guided compiling keeps Renode slow for longer than most trials last.
        _launcher.StartInfo.Environment["DOTNET_TieredPGO"] = "0";

        _launcher.OutputDataReceived += (_, line) => _output.Add(line.Data);
        _launcher.ErrorDataReceived += (_, line) => _output.Add(line.Data ?? "");
        try
        {
            _launcher.Start();
        }
        catch (Win32Exception error)
        {
            throw new ToolException($"cannot start {program}: {error.Message}", error);
        }

        _launcher.BeginOutputReadLine();
        _launcher.BeginErrorReadLine();
    }

    private string ReadLine(List<string> chatter, CancellationToken cancellation)
    {
        if (!_output.TryTake(out string? line, (int)Patience.TotalMilliseconds, cancellation))
        {
            throw Failure($"Renode has not answered for {Patience.TotalMinutes} minutes", chatter);
        }

        if (line is null)
        {
            // Ctrl-C reaches Renode too, perhaps before it reaches us, and its death is then no failure.
            cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(200));
            cancellation.ThrowIfCancellationRequested();
            throw Failure("Renode stopped in the middle of the run", [.. chatter, .. _output.OfType<string>().Where(rest => rest != "")]);
        }

        return line.Trim();
    }
}

using System.Text.RegularExpressions;
using SwarmRank.Boards;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Renode;

/// <summary>Finds Renode and the runtime that it runs. Each failure is a <see cref="ToolException"/> that names the remedy.</summary>
internal static partial class RenodeTools
{
    public const string BoardName = "stm32f429-discovery";
    public const string RuntimeVariable = "SWARMRANK_RUNTIME";

    /// <summary>The first release that compiles several source files as one plugin.</summary>
    public static readonly Version OldestVersion = new(1, 16, 1);

    private static readonly string InstallRenode =
        $"Install Renode {OldestVersion} or later, a package with 'dotnet' in its name, from https://github.com/renode/renode/releases, and put it on PATH or name it with --renode.";

    /// <summary>Where the program lies in each package's folder. The last is in macOS's Renode.app.</summary>
    private static readonly string[] Programs = ["renode", "renode.exe", "bin/Renode.exe", "Contents/MacOS/renode"];

    public static BoardProfile Board => BoardCatalog.Load(BoardName);

    /// <param name="given">The program or its folder. Null looks on PATH.</param>
    public static string FindRenode(string? given)
    {
        if (given is null)
        {
            return ExternalTool.Find("renode") ?? throw new ToolException($"renode is not on PATH. {InstallRenode}");
        }

        string[] candidates = Directory.Exists(given) ? [.. Programs.Select(program => Path.Combine(given, program))] : [given];
        return Path.GetFullPath(candidates.FirstOrDefault(File.Exists) ?? throw new ToolException($"--renode: there is no Renode at {given}. {InstallRenode}"));
    }

    /// <summary>Asks the program for its version, and refuses one that cannot compile our plugin.</summary>
    /// <returns>With the whole answer, which names the very build.</returns>
    public static (Version Version, string Build) Identify(string renode, CancellationToken cancellation)
    {
        ToolOutput answer = ExternalTool.Run(renode, ["--version"], TimeSpan.FromMinutes(1), cancellation);
        if (VersionLine().Match(answer.Output) is not { Success: true } match || !Version.TryParse(match.Groups[1].Value, out Version? version))
        {
            throw new ToolException($"{renode} --version does not answer as Renode does ({answer.Lines.FirstOrDefault() ?? "no output"}). {InstallRenode}");
        }

        if (version < OldestVersion)
        {
            throw new ToolException($"{renode} is Renode {version}, which is too old. {InstallRenode}");
        }

        return OldRuntimeLine().Match(answer.Output) is { Success: true } old
            ? throw new ToolException($"{renode} runs on {old.Groups[1]}, whose C# compiler is too old for our plugin. {InstallRenode}")
            : (version, answer.Output);
    }

    /// <param name="given">nanoCLR.bin, nanoCLR.hex, their zip or their folder. Null tries <see cref="RuntimeVariable"/>, then the cache.</param>
    public static RuntimeImage LoadRuntime(string? given)
    {
        const string Fetch = "swarmrank doctor --fetch";
        string? named = given ?? Environment.GetEnvironmentVariable(RuntimeVariable);
        if (string.IsNullOrEmpty(named))
        {
            return new RuntimeChoice(Board).LastFetched()
                ?? throw new ToolException($"the nanoCLR runtime for {Board.Targets[0]} is not downloaded yet. Name it with --runtime, or fetch it: {Fetch}");
        }

        return File.Exists(named) || RuntimeCache.FindIn(named) is not null ? RuntimeImage.Load(named, Board) : throw new ToolException(
            $"{(given is null ? RuntimeVariable : "--runtime")}: there is no nanoCLR runtime at {named}. Fix the path, or leave it out and fetch one: {Fetch}");
    }

    [GeneratedRegex(@"^\s*runtime: (Mono|\.NET Framework)", RegexOptions.Multiline)]
    private static partial Regex OldRuntimeLine();

    [GeneratedRegex(@"^Renode v(\d+\.\d+\.\d+)", RegexOptions.Multiline)]
    private static partial Regex VersionLine();
}

using System.CommandLine;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Cli.Report;

/// <summary>What the commands that read results and write files have in common.</summary>
internal static class FileArguments
{
    public static Option<bool> Force() => new("--force") { Description = "Replace files that exist." };

    public static IReadOnlyList<ResultFile> Read(ParseResult parsed, Argument<string[]> files)
    {
        string[] paths = parsed.GetValue(files)!;

        // The parser hands a misspelt option to the list of files.
        if (Array.Find(paths, path => path.StartsWith('-') && !File.Exists(path)) is { } stray)
        {
            throw new InputException($"unknown option '{Spelling.Excerpt(stray)}'. {Spelling.Advise(stray, parsed.CommandResult.Command.Options.Select(option => option.Name))}");
        }

        return [.. paths.SelectMany(Expand).Select(ResultFile.Read)];
    }

    /// <summary>Windows shells leave wildcards to the program.</summary>
    private static IEnumerable<string> Expand(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        return path.Contains('*') && !File.Exists(path) && Directory.Exists(folder)
            ? Directory.GetFiles(folder, Path.GetFileName(path)).Order(StringComparer.Ordinal).DefaultIfEmpty(path)
            : [path];
    }
}

using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Cli.Report;

/// <summary>What the commands that read results and write files have in common.</summary>
internal static class FileArguments
{
    private const string Dash = "-";

    public static Option<bool> Force() => new("--force") { Description = "Replace files that exist." };

    public static IReadOnlyList<ResultFile> Read(ParseResult parsed, Argument<string[]> files, Terminal terminal)
    {
        string[] paths = parsed.GetValue(files)!;

        // The parser hands a misspelt option to the list of files.
        if (Array.Find(paths, path => path.StartsWith('-') && path != Dash && !File.Exists(path)) is { } stray)
        {
            throw new InputException($"unknown option '{Spelling.Excerpt(stray)}'. {Spelling.Advise(stray, parsed.CommandResult.Command.Options.Select(option => option.Name))}");
        }

        return paths.Count(path => path == Dash) > 1
            ? throw new InputException($"'{Dash}' is given twice, and standard input can be read only once. Name the other file.")
            : [.. paths.SelectMany(Expand).Select(path => path == Dash ? terminal.ReadInput(input => ResultFile.Read(input, TextFile.StandardInput)) : ResultFile.Read(path))];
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

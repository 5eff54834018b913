using System.Text.RegularExpressions;
using SwarmRank.Cli.Help;

namespace SwarmRank.Tests.Docs;

/// <summary>A shell command that a reader would type.</summary>
/// <param name="Output">The lines that the page shows under it, if any.</param>
internal sealed record Typed(string Line, IReadOnlyList<string> Output);

/// <summary>The pages that users read, and the <c>swarmrank</c> commands in them.</summary>
internal static partial class Manual
{
    /// <summary>Stands for the examples of <c>swarmrank help</c>.</summary>
    public const string Help = "help";

    public static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order().Prepend("README.md").Append("host-sim/Cli/README.md");

    public static string TextOf(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");

    public static string WithoutBlocks(string page) => Block().Replace(TextOf(page), "");

    /// <summary>In the page's order. In running text, a command's bare name and a line with a placeholder are no examples.</summary>
    public static IEnumerable<Typed> CommandsOf(string page) => page == Help
        ? Example.All.Select(example => new Typed($"swarmrank {example.Arguments}", []))
        : BlockOrSpan().Matches(TextOf(page)).SelectMany(match => match.Groups["block"].Success
            ? CommandsIn(match.Groups["block"].Value)
            : match.Groups["span"].Value is var span && span.Split(' ').Length > 2 && !Placeholder().IsMatch(span) ? [new Typed(span, [])] : []);

    private static IEnumerable<Typed> CommandsIn(string block)
    {
        string[] lines = Continuation().Replace(block, " ").Split('\n');
        return from entry in lines.Index()
               let line = Comment().Replace(entry.Item, "").Trim()
               where Command().IsMatch(line)
               select line.StartsWith('$') ? new Typed(line[2..], [.. lines.Skip(entry.Index + 1).TakeWhile(next => !next.StartsWith('$'))]) : new Typed(line, []);
    }

    [GeneratedRegex(@"```.*?```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"```\w*\n(?<block>.*?)```|`(?<span>swarmrank [^`\n]*)`", RegexOptions.Singleline)]
    private static partial Regex BlockOrSpan();

    [GeneratedRegex(@"\A(\$ )?(.* \| )?swarmrank ")]
    private static partial Regex Command();

    [GeneratedRegex(@" [A-Z]+( |\z)")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@" *\\\n *")]
    private static partial Regex Continuation();

    [GeneratedRegex(@" +# .*")]
    private static partial Regex Comment();
}

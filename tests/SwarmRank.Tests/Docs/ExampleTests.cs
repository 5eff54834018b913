using System.Text.RegularExpressions;
using SwarmRank.Cli.Shell;
using SwarmRank.Tests.Web;

namespace SwarmRank.Tests.Docs;

/// <summary>Types each page's examples into a shell, in order, in an empty folder.</summary>
public partial class ExampleTests
{
    public static TheoryData<string> PagesWithExamples => [.. Manual.Pages.Append(Manual.Help).Where(page => Manual.CommandsOf(page).Any(typed => !NeedsMore().IsMatch(typed.Line)))];

    [Fact]
    public void EveryExampleParses()
    {
        Terminal nowhere = new(TextReader.Null, TextWriter.Null, TextWriter.Null, false, false, TestContext.Current.CancellationToken);
        string[] commands =
        [
            .. Manual.Pages.SelectMany(Manual.CommandsOf).SelectMany(typed => typed.Line.Split(" | "))
                .Where(command => command.StartsWith("swarmrank ", StringComparison.Ordinal) && !command.Contains("--protocol hopping", StringComparison.Ordinal)),
        ];

        Assert.True(commands.Length > 60, $"Only {commands.Length} examples were found.");
        Assert.All(commands, command => App.Parse(App.CreateRoot(nowhere), command.Split(" > ")[0].Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]));
    }

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public Task ThoseThatNeedNoHardwareRunInSmall(string page) => RunAsync(page, Shrunk);

    [Theory(Explicit = true)]
    [MemberData(nameof(PagesWithExamples))]
    public Task AndAsWritten(string page) => RunAsync(page, typed => typed.Line);

    private static async Task RunAsync(string page, Func<Typed, string> adapt)
    {
        Shell.SkipUnless("test -x \"$SWARMRANK\"", "Needs the tool's own executable.");
        using ScratchFolder folder = new();
        foreach (Typed typed in Manual.CommandsOf(page).Where(typed => !NeedsMore().IsMatch(typed.Line)))
        {
            if (typed.Line.EndsWith(" --web", StringComparison.Ordinal))
            {
                await using ServedRun run = new($"{typed.Line["swarmrank run ".Length..]} --seed 1 --speed 1000");
                await run.StateAsync();
                Assert.Contains("Stable after", run.Result());
                continue;
            }

            string line = adapt(typed);
            ToolResult result = Shell.Run(folder.Root, $$"""swarmrank() { "$SWARMRANK" "$@"; }; exec </dev/null; {{line}}""");
            Assert.True(result.ExitCode == 0 || (result.ExitCode == 1 && MayAnswerNo().IsMatch(line)), $"{line}\nexits with {result.ExitCode}: {result.Error}");
            if (line == typed.Line)
            {
                Assert.All(typed.Output.Select(Squeezed).Where(shown => shown is not ("" or "...")), shown => Assert.Contains(shown, Squeezed(result.Out)));
            }
        }
    }

    /// <summary>With a seed, few trials and small sizes.</summary>
    private static string Shrunk(Typed typed)
    {
        string line = typed is { Line: "swarmrank verify -n 3", Output: [] } ? "swarmrank verify -n 2" : typed.Line;
        if (line.Contains("--sbatch", StringComparison.Ordinal))
        {
            return line; // It only prints a script.
        }

        string small = Trials().Replace(LargeSizes().Replace(line, ""), "").Replace("-n 4 --solve", "-n 2 --solve");
        return SeededCommand().Replace(small, command => command.Value
            + (small.Contains("--seed", StringComparison.Ordinal) ? "" : " --seed 1")
            + (command.Value.EndsWith("reproduce", StringComparison.Ordinal) && !small.Contains(" -n ", StringComparison.Ordinal) ? " -n 128" : "")
            + (command.Value.EndsWith("tune", StringComparison.Ordinal) ? " --trials 64" : " --trials 2"));
    }

    private static string Squeezed(string text) => Regex.Replace(text, @"[\s─]+", " ").Trim();

    /// <summary>Boards, outside tools, a cluster's shards, other networks, the reader's own protocol, or half an hour.</summary>
    [GeneratedRegex(@"swarmrank (flash|monitor|watch|image|doctor|merge) |--on renode|--web-address|--protocol hopping|verify -n 5")]
    private static partial Regex NeedsMore();

    /// <summary>A trap, a protocol that can fail, or figures from too few trials.</summary>
    [GeneratedRegex("--printed-timeout|space-efficient|reproduce .*--trials 20? ")]
    private static partial Regex MayAnswerNo();

    [GeneratedRegex(@"swarmrank (run|simulate|reproduce|tune|verify(?=.* --search))(?! --help)")]
    private static partial Regex SeededCommand();

    [GeneratedRegex(@" --trials \d+")]
    private static partial Regex Trials();

    [GeneratedRegex(@"(?<=-n [\d,]+),(512|\d{4,})")]
    private static partial Regex LargeSizes();
}

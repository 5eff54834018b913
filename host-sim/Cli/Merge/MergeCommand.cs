using System.CommandLine;
using SwarmRank.Cli.Report;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Output;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Cli.Merge;

internal sealed class MergeCommand : ISubcommand
{
    private const int MaxShardsNamed = 40;

    public Command Create(Terminal terminal)
    {
        Argument<string[]> inputs = new("FILE") { Description = "The shards' results, in any order and format. - is standard input.", Arity = ArgumentArity.OneOrMore };
        Option<string?> output = Options.Path("--output", "The .csv or .jsonl file to write.");
        output.Required = true;
        Option<bool> partial = new("--partial") { Description = "Merge although trials are missing. The sweep without --shard then runs the rest." };
        Option<bool> force = FileArguments.Force();
        Option<bool> json = Options.Json();
        Command command = new("merge", "Join the shards of a sweep into the file that one machine would have written.") { inputs, output, partial, force, json };
        command.SetAction(parsed =>
        {
            string path = parsed.GetValue(output)!;
            ResultFormat.Of(path, ResultColumns.Ideal);
            OutputFile.Check(path, parsed.GetValue(force));

            // Taken before the reading, since the output may be an input too.
            using WriteLock held = new(path);
            IReadOnlyList<ResultFile> files = FileArguments.Read(parsed, inputs, terminal);
            MergedSweep merged = ShardMerger.Merge(files);
            if (!merged.IsComplete && !parsed.GetValue(partial))
            {
                throw new InputException($"{DescribeGaps(merged)} Run those shards again, which resumes them, or pass --partial.");
            }

            OutputFile.Write(held, ResultFormat.Of(path, ResultColumns.Of(merged.Trials[0].Setting)).Render(merged.Trials));
            foreach (string warning in files.SelectMany(file => file.Warnings))
            {
                terminal.Error.WriteLine(warning);
            }

            if (parsed.GetValue(json))
            {
                terminal.WriteJson(new { Version = 1, Command = "merge", Output = path, Merged = merged.Trials.Count, merged.Jobs, merged.Shards, merged.MissingShards, merged.UnfinishedShards });
            }
            else
            {
                terminal.Out.WriteLine($"Wrote {merged.Trials.Count:N0} trials to {path}. {(merged.IsComplete ? "None is missing." : DescribeGaps(merged))}");
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static string DescribeGaps(MergedSweep merged) =>
        $"{merged.Jobs - merged.Trials.Count:N0} of {merged.Jobs:N0} trials are missing."
        + List($"Missing shards of {merged.Shards}", merged.MissingShards)
        + List($"Unfinished shards of {merged.Shards}", merged.UnfinishedShards);

    /// <summary>In the form that <c>sbatch --array</c> takes.</summary>
    private static string List(string title, IReadOnlyList<int> shards) => shards.Count == 0
        ? ""
        : $" {title}: {string.Join(',', shards.Take(MaxShardsNamed))}{(shards.Count > MaxShardsNamed ? $" and {shards.Count - MaxShardsNamed} more" : "")}.";
}

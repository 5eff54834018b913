using System.Text.RegularExpressions;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>An sbatch script that runs a sweep as a job array, one shard a task.</summary>
internal static partial class SlurmScript
{
    /// <summary>The highest index that Slurm's default MaxArraySize allows.</summary>
    public const int DefaultMostTasks = 1000;

    /// <param name="arguments">The command, and its options that decide the results, the seed among them.</param>
    /// <param name="output">The merged file. Shard 3 of results.csv goes to results.shard-3.csv.</param>
    public static string Write(IEnumerable<string> arguments, string output, int shards, int threads) => $$"""
        #!/bin/sh
        #SBATCH --job-name=swarmrank
        #SBATCH --array=1-{{shards}}
        #SBATCH --cpus-per-task={{threads}}
        #SBATCH --output=swarmrank-%A-%a.log
        #SBATCH --open-mode=append
        #SBATCH --requeue

        # A task that runs again resumes its file, so submit this again after a time limit or a lost node.
        # Set SWARMRANK to the tool's path if it is not on the nodes' PATH.
        exec "${SWARMRANK:-swarmrank}" {{string.Join(' ', arguments.Select(Quote))}} \
          --shard "${SLURM_ARRAY_TASK_ID:?submit this with sbatch}/{{shards}}" --threads "${SLURM_CPUS_PER_TASK:-1}" \
          --output {{ShardPath(output, "\"$SLURM_ARRAY_TASK_ID\"")}}

        """;

    public static string MergeCommand(string output) => $"swarmrank merge {ShardPath(output, "*")} --output {Quote(AsPath(output))}";

    private static string ShardPath(string output, string index) =>
        Quote(Path.ChangeExtension(AsPath(output), null) + ".shard-") + index + Quote(Path.GetExtension(output));

    private static string AsPath(string output) => output.StartsWith('-') ? "./" + output : output;

    private static string Quote(string word) => PlainWord().IsMatch(word) ? word : "'" + word.Replace("'", @"'\''") + "'";

    [GeneratedRegex(@"\A[A-Za-z0-9_.,/-]+\z")]
    private static partial Regex PlainWord();
}

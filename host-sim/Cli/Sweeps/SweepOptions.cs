using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using SwarmRank.Cli.Report;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Experiments.Sweeps;
using SwarmRank.Reports;

namespace SwarmRank.Cli.Sweeps;

/// <summary><c>--output</c>, <c>--shard</c> and <c>--sbatch</c>, and the sweep that they ask for: the same for <c>simulate</c> and <c>run</c>.</summary>
internal sealed class SweepOptions
{
    /// <summary>A task's script sets these itself.</summary>
    private static readonly string[] NotPassedOn = ["--output", "--sbatch", "--trials", "--seed", "--threads"];

    private readonly Option<string?> _output = Options.Path("--output", "Save each trial as it ends to a .csv or .jsonl file. The same command resumes it.");
    private readonly Option<string?> _shard = Options.Text("--shard", "Run only part I of N, from 1. Needs --seed.", "I/N");
    private readonly Option<int?> _sbatch = Options.Number("--sbatch", "Run nothing, and print a Slurm script that runs the sweep as N shards.", 1, Place.MaxJobs);
    private readonly Option<bool> _json = Options.Json();

    public SweepOptions(Command command) => Array.ForEach<Option>([_output, _shard, _sbatch, _json], command.Options.Add);

    public bool AreGiven(ParseResult parsed) => (parsed.GetValue(_output) ?? parsed.GetValue(_shard)) is not null || PrintsScript(parsed);

    public bool PrintsScript(ParseResult parsed) => parsed.GetValue(_sbatch) is not null;

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    /// <returns>The exit code.</returns>
    public int Run(ParseResult parsed, SweepPlan plan, ulong? seed, int threads, Terminal terminal)
    {
        if (parsed.GetValue(_sbatch) is { } shards)
        {
            // The default of --threads describes this machine, not the cluster's nodes.
            PrintScript(parsed, plan, shards, seed, parsed.GetResult("--threads") is null ? 1 : threads, terminal);
            return ExitCode.Done;
        }

        Shard shard = parsed.GetValue(_shard) is { } text ? ParseShard(text) : Shard.Whole;
        if (shard != Shard.Whole && seed is null)
        {
            throw new InputException("--shard needs --seed, the same for every shard, or the parts would not fit together.");
        }

        IReadOnlyList<TrialRecord> trials = SweepSession.Run(plan, seed, shard, parsed.GetValue(_output), threads, terminal);
        Findings findings = new(Curve.Of(trials));
        if (WantsJson(parsed))
        {
            terminal.WriteJson(new
            {
                plan.Columns.Version,
                plan.Columns.Command,
                Seed = Sweep.FirstSeedOf(trials),
                Series = FindingsOutput.SeriesJson(findings),
                Crossovers = FindingsOutput.CrossoversJson(findings),
                Trials = trials.Select(ResultColumns.ToJson),
            });
        }
        else
        {
            FindingsOutput.Print(findings, terminal);
        }

        return findings.Limited + findings.Failed == 0 ? ExitCode.Done : ExitCode.AnswerIsNo;
    }

    private static Shard ParseShard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index) && int.TryParse(second, CultureInfo.InvariantCulture, out int count) && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw new InputException($"--shard must be I/N with I from 1 to N, as in 1/8, not '{Spelling.Excerpt(text)}'.");

    private static IEnumerable<string> AsTyped(ParseResult parsed) => parsed.CommandResult.Children.OfType<OptionResult>()
        .Where(given => !given.Implicit && !NotPassedOn.Contains(given.Option.Name))
        .SelectMany(given => given.Tokens.Select(token => token.Value).Prepend(given.Option.Name));

    private void PrintScript(ParseResult parsed, SweepPlan plan, int shards, ulong? seed, int threads, Terminal terminal)
    {
        if (parsed.GetValue(_shard) is not null || WantsJson(parsed))
        {
            throw new InputException("--sbatch prints a script that sets the shards itself. Leave out --shard and --json.");
        }

        string output = parsed.GetValue(_output) ?? throw new InputException("--sbatch needs --output, to name the shards' files after.");
        ResultFormat.Of(output, plan.Columns);
        plan.CheckShards(shards);
        string[] arguments = [plan.Columns.Command, .. AsTyped(parsed), "--trials", $"{plan.Trials}", "--seed", $"{seed ?? TrialOptions.DrawSeed(terminal)}"];
        terminal.Out.Write(SlurmScript.Write(arguments, output, shards, threads));
        if (shards > SlurmScript.DefaultMostTasks)
        {
            terminal.Error.WriteLine(
                $"Warning: by default Slurm refuses an array of more than {SlurmScript.DefaultMostTasks:N0} tasks. Use fewer, unless 'scontrol show config' gives a MaxArraySize above {shards}.");
        }

        terminal.Error.WriteLine($"Submit the script with sbatch. When its tasks have ended: {SlurmScript.MergeCommand(output)}");
    }
}

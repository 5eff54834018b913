using System.CommandLine;
using System.Globalization;
using SwarmRank.Cli.Report;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Experiments.Sweeps;
using SwarmRank.Reports;

namespace SwarmRank.Cli.Simulate;

internal sealed class SimulateCommand : ISubcommand
{
    private readonly Option<string?> _output = Options.Path("--output", "Save each trial as it ends to a .csv or .jsonl file. The same command resumes it.");
    private readonly Option<string?> _shard = new("--shard") { Description = "Run only part I of N, from 1. Needs --seed.", HelpName = "I/N", Arity = ArgumentArity.ExactlyOne };
    private readonly Option<int?> _sbatch = Options.Number("--sbatch", "Run nothing, and print a Slurm script that runs the sweep as N shards.", 1, Place.MaxJobs);
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        Command command = new("simulate", "Time the protocol under the paper's ideal scheduler. Lists, as in -n 128,256, sweep every combination.");
        SweepOptions sweep = new(command);
        TrialOptions trials = new(command, "Trials of each setting. Default: 1.");
        Array.ForEach<Option>([_output, _shard, _sbatch, _json], command.Options.Add);
        command.SetAction(parsed =>
        {
            SweepPlan plan = sweep.Read(parsed, trials.Trials(parsed) ?? 1);
            return parsed.GetValue(_sbatch) is { } shards
                ? PrintScript(parsed, plan, shards, sweep.Arguments(parsed), trials, terminal)
                : Simulate(parsed, plan, trials, terminal);
        });
        return command;
    }

    private int Simulate(ParseResult parsed, SweepPlan plan, TrialOptions options, Terminal terminal)
    {
        Shard shard = parsed.GetValue(_shard) is { } text ? ParseShard(text) : Shard.Whole;
        if (shard != Shard.Whole && options.Seed(parsed) is null)
        {
            throw new InputException("--shard needs --seed, the same for every shard, or the parts would not fit together.");
        }

        IReadOnlyList<TrialRecord> trials = SweepSession.Run(plan, options.Seed(parsed), shard, parsed.GetValue(_output), options.Threads(parsed), terminal);
        Findings findings = new(Curve.Of(trials));
        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(new
            {
                ResultFormat.Version,
                Command = "simulate",
                Seed = Sweep.FirstSeedOf(trials),
                Series = FindingsOutput.SeriesJson(findings),
                Crossovers = FindingsOutput.CrossoversJson(findings),
                Trials = trials.Select(ResultFormat.ToJson),
            });
        }
        else
        {
            FindingsOutput.Print(findings, terminal);
        }

        return findings.Limited + findings.Failed == 0 ? ExitCode.Done : ExitCode.AnswerIsNo;
    }

    private int PrintScript(ParseResult parsed, SweepPlan plan, int shards, IEnumerable<string> arguments, TrialOptions options, Terminal terminal)
    {
        if (parsed.GetValue(_shard) is not null || parsed.GetValue(_json))
        {
            throw new InputException("--sbatch prints a script that sets the shards itself. Leave out --shard and --json.");
        }

        string output = parsed.GetValue(_output) ?? throw new InputException("--sbatch needs --output, to name the shards' files after.");
        ResultFormat.Of(output);
        plan.Check(shards);
        ulong seed = options.Seed(parsed) ?? TrialOptions.DrawSeed(terminal);

        // The default of --threads describes this machine, not the cluster's nodes.
        int threads = parsed.GetResult("--threads") is null ? 1 : options.Threads(parsed);
        terminal.Out.Write(SlurmScript.Write([.. arguments, "--trials", $"{plan.Trials}", "--seed", $"{seed}"], output, shards, threads));
        terminal.Error.WriteLine($"Submit the script with sbatch. When its tasks have ended: {SlurmScript.MergeCommand(output)}");
        return ExitCode.Done;
    }

    private static Shard ParseShard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index) && int.TryParse(second, CultureInfo.InvariantCulture, out int count) && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw new InputException($"--shard must be I/N with I from 1 to N, as in 1/8, not '{Spelling.Excerpt(text)}'.");
}

using System.CommandLine;
using SwarmRank.Cli.Report;
using SwarmRank.Cli.Shell;
using SwarmRank.Cli.Sweeps;
using SwarmRank.Core.Output;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Experiments.Sweeps;
using SwarmRank.Reports;
using SwarmRank.Reports.Paper;

namespace SwarmRank.Cli.Reproduce;

internal sealed class ReproduceCommand : ISubcommand
{
    private const string DefaultFolder = "reproduction";

    public Command Create(Terminal terminal)
    {
        Option<int[]?> sizes = Options.Sizes("The sizes of Figure 3. Default: the paper's, 128 to 8192.");
        Option<string?> output = Options.Path("--output", $"The folder for the page, the plots and the trials. The same command resumes. Default: {DefaultFolder}.", "FOLDER");
        Option<bool> force = FileArguments.Force();
        Option<bool> json = Options.Json();
        Command command = new("reproduce", "Run the paper's experiments, redraw its Figures 2 and 3, and compare with the authors' runs.") { sizes, output, force, json };
        TrialOptions options = new(command, $"Trials for each size. Default: {MilestoneComparison.PaperTrials}, as in the paper.");
        command.SetAction(parsed =>
        {
            string folder = parsed.GetValue(output) ?? DefaultFolder;
            string page = Path.Combine(folder, "index.html");
            string journal = Path.Combine(folder, "figure3.csv");
            string[] drawn = [page, .. PaperFigures.Names.SelectMany(name => PlotFiles.PathsOf(folder, name))];

            // Beside the trials of an earlier run, these files are that run's, and drawing them again is what is asked.
            Array.ForEach(drawn, path => OutputFile.Check(path, parsed.GetValue(force) || File.Exists(journal)));
            SweepPlan plan = MilestoneComparison.Plan(
                parsed.GetValue(sizes) is { Length: > 0 } chosen ? chosen : MilestoneComparison.PaperSizes, options.Trials(parsed) ?? MilestoneComparison.PaperTrials);
            IReadOnlyList<TrialRecord> trials = SweepSession.Run(plan, options.Seed(parsed), Shard.Whole, journal, options.Threads(parsed), terminal);
            Recovery recovery = Recovery.Run(Sweep.FirstSeedOf(trials)!.Value, terminal.Cancellation);
            IReadOnlyList<MilestoneComparison> comparisons = MilestoneComparison.Of(Curve.Of(trials).Single());
            PaperFigures figures = new(recovery, comparisons, plan.Trials);
            if (parsed.GetValue(json))
            {
                terminal.WriteJson(Document(recovery, comparisons, figures.Agrees, [.. drawn, journal]));
            }
            else
            {
                terminal.Out.WriteLine(string.Join(terminal.Out.NewLine, FindingsOutput.Layout(figures.Differences, terminal), "", figures.Verdict, PaperFigures.Credit));
            }

            OutputFile.Write(page, figures.Page());
            foreach (Chart chart in figures.Charts)
            {
                PlotFiles.Write(folder, chart);
            }

            terminal.Error.WriteLine($"Wrote {page}, with the plots and the trials beside it.");
            return figures.Agrees ? ExitCode.Done : ExitCode.AnswerIsNo;
        });
        return command;
    }

    private static object Document(Recovery recovery, IReadOnlyList<MilestoneComparison> comparisons, bool agrees, string[] files) => new
    {
        Version = 1,
        Command = "reproduce",
        recovery.Seed,
        Agrees = agrees,
        Files = files,
        PaperFigures.Credit,
        Figure2 = new { Recovery.N, recovery.Outcome.Stabilized, recovery.Outcome.Interactions, recovery.Outcome.Resets, recovery.FirstReset },
        Figure3 = comparisons.Select(row => new { row.N, Fraction = Milestones.Fractions[row.Milestone], row.Ours, row.Authors, row.Difference }),
    };
}

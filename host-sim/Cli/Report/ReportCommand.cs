using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Output;
using SwarmRank.Experiments.Results;
using SwarmRank.Reports;

namespace SwarmRank.Cli.Report;

internal sealed class ReportCommand : ISubcommand
{
    private const string DefaultPage = "report.html";

    public Command Create(Terminal terminal)
    {
        Argument<string[]> inputs = new("FILE") { Description = "Files from the --output or the --json of simulate or run. - is standard input.", Arity = ArgumentArity.OneOrMore };
        Option<string?> output = Options.Path("--output", $"The page to write. Default: {DefaultPage}.");
        Option<string?> plots = Options.Path("--plots", "Also write each plot to this folder, as SVG and PNG.", "FOLDER");
        Option<string?> tables = Options.Path("--tables", "Also write the summary tables to this folder, as CSV.", "FOLDER");
        Option<bool> force = FileArguments.Force();
        Option<bool> json = Options.Json();
        Command command = new("report", "Turn results into one self-contained HTML page, and plots for a paper.") { inputs, output, plots, tables, force, json };
        command.SetAction(parsed =>
        {
            string page = parsed.GetValue(output) ?? DefaultPage;
            if (Path.GetExtension(page).ToLowerInvariant() is not (".html" or ".htm"))
            {
                throw new InputException($"--output: '{page}' must end in .html. For SVG and PNG files, use --plots FOLDER.");
            }

            ResultReport report = new(FileArguments.Read(parsed, inputs, terminal));
            string? folder = parsed.GetValue(plots);
            (string Path, byte[] Content)[] summaries = parsed.GetValue(tables) is { } place
                ? [.. SummaryFiles.Of(report.Findings.Curves).Select(table => (Path.Combine(place, table.Name), table.Content))]
                : [];
            string[] written = [page, .. folder is null ? [] : report.Charts.SelectMany(chart => PlotFiles.PathsOf(folder, chart.Name)), .. summaries.Select(table => table.Path)];
            Array.ForEach(written, path => OutputFile.Check(path, parsed.GetValue(force)));
            OutputFile.Write(page, report.Page());
            Array.ForEach(summaries, table => OutputFile.Write(table.Path, table.Content));
            foreach (Chart chart in folder is null ? [] : report.Charts)
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                PlotFiles.Write(folder!, chart);
            }

            string[] warnings = [.. report.Warnings, .. folder is null ? [] : PlotFiles.Warnings(report.Charts)];
            Print(report.Findings, written, warnings, parsed.GetValue(json), terminal);
            terminal.Error.WriteLine($"Wrote {string.Join(", ", summaries.Select(table => table.Path).Prepend(page))}{(folder is null ? "" : $", and {report.Charts.Count} plots in {folder}")}.");
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(Findings findings, string[] written, string[] warnings, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.WriteJson(new
            {
                Version = 1,
                Command = "report",
                Files = written,
                Warnings = warnings,
                Series = FindingsOutput.SeriesJson(findings),
                Crossovers = FindingsOutput.CrossoversJson(findings),
            });
        }
        else
        {
            FindingsOutput.Print(findings, terminal);
        }

        foreach (string warning in warnings)
        {
            terminal.Error.WriteLine(warning);
        }
    }
}

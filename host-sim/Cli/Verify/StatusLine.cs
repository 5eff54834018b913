using Spectre.Console;
using SwarmRank.Cli.Shell;
using SwarmRank.Experiments.Tuning;

namespace SwarmRank.Cli.Verify;

/// <summary>Shows a long job's progress: a spinner on a screen, and otherwise one line a stage.</summary>
internal static class StatusLine
{
    public static T While<T>(Terminal terminal, Func<ReportProgress, T> job)
    {
        if (terminal.ErrorIsScreen)
        {
            return terminal.Progress.Status().Start("Starting", status => job((stage, detail) => status.Status(Markup.Escape($"{stage}  {detail}"))));
        }

        string? shown = null;
        return job((stage, _) =>
        {
            if (stage != shown)
            {
                terminal.Error.WriteLine($"{shown = stage}.");
            }
        });
    }
}

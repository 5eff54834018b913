using Spectre.Console;
using SwarmRank.Cli.Shell;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Node;
using SwarmRank.Swarm;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Cli.Run;

/// <summary>A finished run, as text or JSON.</summary>
internal sealed class RunReport(RunPlan plan, string backend, ulong seed, IReadOnlyList<TrialResult> trials)
{
    private const int MostListed = 8;

    private int Stabilized => trials.Count(trial => trial.Stabilized);

    public void Write(Terminal terminal, bool asJson)
    {
        if (asJson)
        {
            terminal.WriteJson(Heading(), Settings(isOfMedium: false), Findings());
        }
        else
        {
            Print(terminal);
        }
    }

    private object Heading() => new { Version = 1, Command = "run", On = backend, Protocol = plan.Model.Name, Constants = plan.Model.Multipliers, Start = plan.StartName };

    private Dictionary<string, object> Settings(bool isOfMedium) =>
        RunSetting.All.Where(setting => setting.IsOfMedium == isOfMedium).ToDictionary(setting => setting.JsonName, setting => setting.ValueIn(plan));

    private object Findings() => new
    {
        States = plan.Model.Rules.StateCount,
        Seed = seed,
        Medium = Settings(isOfMedium: true),
        plan.LimitSeconds,
        Summary = new
        {
            Trials = trials.Count,
            Stabilized,
            Torn = trials.Sum(trial => trial.Torn),
            MeanInteractions = Over(trial => trial.Interactions).Mean,
            MedianSeconds = Over(trial => trial.Seconds).Median,
        },
        Trials = trials,
    };

    private void Print(Terminal terminal)
    {
        terminal.Say($"{Count(plan.N, $"{backend} board")}{(plan.Auto is null ? "" : " with --auto")}{(plan.Key is null ? "" : ", a key")}, {plan.Nodes.Title()}, {Pairings.NameOf(plan.Pairing)} pairing, start {plan.StartName}, seed {seed}");
        terminal.Say($"Radio: {plan.Medium.Loss * 100:G4}% loss, {plan.Medium.Duplicate * 100:G4}% duplicates, {plan.Medium.Corrupt * 100:G4}% corruption, {plan.Medium.Latency / 1e3} ms latency{FurtherSettings()}");
        if (trials is [TrialResult only])
        {
            PrintOne(terminal, only);
        }
        else
        {
            PrintSummary(terminal);
        }

        if (trials[0].Faults.Count > 0)
        {
            terminal.Results.Write(FaultTable());
        }

        if (trials.Any(trial => trial.Faults.Any(fault => fault.Overtaken)))
        {
            terminal.Say("A fault is overtaken if the next strikes before the swarm is stable again. It then has no recovery of its own.");
        }
    }

    private static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static string Listed(string[] items, string separator) =>
        string.Join(separator, items.Take(MostListed)) + (items.Length > MostListed ? $"{separator}and {items.Length - MostListed} more" : "");

    /// <summary>Those beyond the latency that are not at their default, as options.</summary>
    private string FurtherSettings() => string.Concat(MediumSetting.All
        .SkipWhile(setting => setting.Name != nameof(MediumOptions.Burst))
        .Where(setting => setting.ValueIn(plan.Medium) != setting.ValueIn(new MediumOptions()))
        .Select(setting => $", --{setting.Key} {setting.ValueIn(plan.Medium)}"));

    private Sample Over(Func<TrialResult, double> measure) => new(trials.Select(measure));

    private void PrintOne(Terminal terminal, TrialResult trial)
    {
        string counts = $"{Count(trial.Interactions, "encounter")}, {Count(trial.Resets, "reset")}, {trial.Torn:N0} torn";
        terminal.Say(trial.Stabilized
            ? $"Stable after {trial.Seconds:F1} simulated seconds: {counts}."
            : $"Stopped at the limit of {plan.LimitSeconds:G} simulated seconds (--limit), {WhyUnfinished(trial)}: {counts}.");
        terminal.Say($"Ranks by board: {string.Join(' ', trial.Ranks.Select(rank => rank == 0 ? "-" : $"{rank}"))}");
        if (trial.Stabilized)
        {
            int[] leaders = [.. trial.Ranks.Index().Where(board => board.Item == 1).Select(board => board.Index + 1)];
            terminal.Say($"{(leaders.Length == 1 ? "Leader: board" : "Leaders of the parts: boards")} {string.Join(", ", leaders)}");
        }

        string dropped = trial.Dropped is { } byLinks ? $"; the boards dropped {byLinks.Damaged:N0} as damaged and {byLinks.Foreign:N0} as foreign" : "";
        dropped += trial.Dropped is { } byKey && plan.Key is not null ? $", {byKey.Unauthentic:N0} for their tag and {byKey.Stale:N0} as stale" : "";
        string unreachable = trial.Frames.Unreachable == 0 ? "" : $", and {trial.Frames.Unreachable:N0} more for boards that were off or cut off";
        terminal.Say($"Frames: {trial.Frames.Sent:N0} sent, {trial.Frames.Lost:N0} lost, {trial.Frames.Duplicated:N0} duplicated, {trial.Frames.Corrupted:N0} corrupted{unreachable}{dropped}.");
        if (trial.Notices.Count > 0)
        {
            Array.ForEach(Listed(CausesFirst(trial.Notices), "\n").Split('\n'), terminal.Say);
        }
    }

    private static string[] CausesFirst(IEnumerable<string> notices) => [.. notices.OrderByDescending(notice => notice.Contains(Complaint.Separator, StringComparison.Ordinal))];

    private static string WhyUnfinished(TrialResult trial) => trial.Faults.Any(fault => fault.AtSeconds is null) ? "with faults still to come" : "not stable";

    private void PrintSummary(Terminal terminal)
    {
        terminal.Say($"{Stabilized:N0} of {trials.Count:N0} trials stabilized, with {Count(trials.Sum(trial => trial.Torn), "torn encounter")}.");
        if (Stabilized < trials.Count)
        {
            string seeds = Listed([.. trials.Where(trial => !trial.Stabilized).Select(trial => $"{trial.Seed}")], ", ");
            terminal.Say($"The others stopped at the limit of {plan.LimitSeconds:G} simulated seconds (--limit) and count as that, so the figures are lower bounds. Their seeds: {seeds}.");
            if (trials.First(trial => !trial.Stabilized).Notices is [_, ..] notices)
            {
                terminal.Say($"In the first of them, {CausesFirst(notices)[0]}.");
            }
        }

        Table table = Tables.Plain("", "mean", "95% interval", "median", "90th percentile", "max");
        void Row(string name, Sample sample, string format) => table.AddRow(
            [name, Number(sample.Mean, format), $"± {Number(sample.Margin ?? 0, format)}", .. new[] { sample.Median, sample.Quantile(0.9), sample.Max }.Select(value => Number(value, format))]);
        Row("simulated seconds", Over(trial => trial.Seconds), "N1");
        Row("encounters", Over(trial => trial.Interactions), "N0");
        Row("encounters / n²", Over(trial => (double)trial.Interactions / trial.N / trial.N), "N2");
        Row("encounters that changed a state", Over(trial => trial.Changes), "N0");
        Row("frames sent", Over(trial => trial.Transmissions), "N0");
        Row("resets", Over(trial => trial.Resets), "N1");
        terminal.Results.Write(table);
    }

    private Table FaultTable()
    {
        string median = trials.Count > 1 ? "median " : "";
        Table table = Tables.Plain("fault", $"{median}at (s)", "recovered", $"{median}recovery (s)", $"{median}encounters");
        for (int index = 0; index < trials[0].Faults.Count; index++)
        {
            FaultOutcome[] outcomes = [.. trials.Select(trial => trial.Faults[index])];
            string Median(Func<FaultOutcome, double?> measure, string format) =>
                outcomes.Select(measure).OfType<double>().ToList() is { Count: > 0 } values ? Number(new Sample(values).Median, format) : "-";
            table.AddRow(
                Markup.Escape(outcomes[0].Description),
                Median(outcome => outcome.AtSeconds, "N1"),
                outcomes.All(outcome => outcome.Overtaken) ? "overtaken" : $"{outcomes.Count(outcome => outcome.RecoverySeconds is not null)} of {outcomes.Length}",
                Median(outcome => outcome.RecoverySeconds, "N1"),
                Median(outcome => outcome.RecoveryInteractions, "N0"));
        }

        return table;
    }

    private static string Number(double value, string format) => value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
}

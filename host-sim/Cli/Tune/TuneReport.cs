using Spectre.Console;
using SwarmRank.Cli.Shell;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Experiments.Tuning;
using SwarmRank.Protocol;

namespace SwarmRank.Cli.Tune;

/// <summary>Prints a tuning, as text or JSON.</summary>
internal static class TuneReport
{
    public static void Print(Terminal terminal, TuningRequest request, TuningResult result, bool asJson)
    {
        Row chosen = Row.Of(result.Chosen), paper = Row.Of(result.Paper);
        double? speedup = paper.MeanInteractions / chosen.MeanInteractions;
        if (asJson)
        {
            terminal.WriteJson(new
            {
                Version = 1,
                request.N,
                request.MaxStates,
                request.Start,
                request.Seed,
                chosen.Wait,
                chosen.Live,
                chosen.Delay,
                chosen.Reset,
                chosen.States,
                chosen.Bits,
                chosen.MeanInteractions,
                chosen.Margin,
                chosen.P99,
                chosen.Trials,
                chosen.FirstSeed,
                Speedup = speedup,
                Paper = paper,
                TradeOff = result.TradeOff.Select(Row.Of),
                OtherStarts = result.Recoveries.Select(recovery => new
                {
                    recovery.Start,
                    MeanInteractions = recovery.Chosen.Interactions?.Mean,
                    PaperMeanInteractions = recovery.Paper.Interactions?.Mean,
                }),
            });
            return;
        }

        double pairs = (double)request.N * request.N;
        terminal.Out.WriteLine($"n = {request.N}, at most {request.MaxStates:N0} states, from {request.Start}. Times are interactions / n² on fresh seeds, ± a 95% interval.");
        Table tradeOff = Tables.Plain("", "States", "Bits", "wait", "live", "delay", "reset", "Mean", "99th pct", "Trials");
        foreach (Candidate candidate in result.TradeOff.Append(result.Paper))
        {
            Row row = Row.Of(candidate);
            string label = candidate == result.Chosen ? "[bold]chosen[/]" : candidate == result.Paper ? "paper" : "";
            tradeOff.AddRow(
                label, $"{row.States:N0}", $"{row.Bits}", $"{row.Wait}", $"{row.Live}", $"{row.Delay}", $"{row.Reset}", Mean(candidate.Time), $"{row.P99 / pairs:N1}", $"{row.Trials:N0}");
        }

        Table starts = Tables.Plain("Other starts", "Chosen", "Paper");
        foreach (Recovery recovery in result.Recoveries)
        {
            starts.AddRow(recovery.Start, Mean(recovery.Chosen), Mean(recovery.Paper));
        }

        terminal.Results.Write(tradeOff);
        terminal.Out.WriteLine($"Budgets of up to {result.LargestBudget:N0} states were searched. One that bought no speed has no row.");
        terminal.Results.Write(starts);
        if (speedup is { } ratio)
        {
            terminal.Out.WriteLine($"The paper's constants take {ratio:N2} times as many interactions.");
        }

        terminal.Out.WriteLine($"--wait {chosen.Wait} --live {chosen.Live} --delay {chosen.Delay} --reset {chosen.Reset}");

        string Mean(Measurement time) => time.Interactions is not { } sample ? "did not finish"
            : sample.Margin is { } margin ? $"{sample.Mean / pairs:N2} ± {margin / pairs:N2}"
            : $"{sample.Mean / pairs:N2}";
    }

    private sealed record Row(
        decimal Wait, decimal Live, decimal Delay, decimal Reset, int States, int Bits, double? MeanInteractions, double? Margin, double? P99, int? Trials, ulong FirstSeed)
    {
        public static Row Of(Candidate candidate)
        {
            (Constants constants, int states, Sample? time) = (candidate.Model.Constants, candidate.Model.Rules.StateCount, candidate.Time.Interactions);
            return new Row(
                constants.Wait, constants.Live, constants.Delay, constants.Reset, states, PopulationProtocol.CeilLog2(states),
                time?.Mean, time?.Margin, time?.Quantile(0.99), time?.Count, candidate.Time.FirstSeed);
        }
    }
}

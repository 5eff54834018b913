using System.CommandLine;
using SwarmRank.Cli.Live;
using SwarmRank.Cli.Shell;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm;
using SwarmRank.Swarm.Live;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Views;
using SwarmRank.Web;

namespace SwarmRank.Cli.Run;

/// <summary>One trial for an audience: in the terminal, on a page, or both. A page stays open to play with after the result is printed.</summary>
internal sealed class LiveSession
{
    private readonly Option<bool> _noLive = new("--no-live") { Description = "Skip the terminal's live view." };
    private readonly Option<double?> _speed = Options.Number(
        "--speed", "Simulated seconds a second in a live view. Default: 1 on the page; in the terminal, about ten seconds a run.", Pace.MinSpeed, Pace.MaxSpeed, "X");

    private readonly WebOptions _web;
    private readonly Terminal _terminal;

    public LiveSession(Command command, Terminal terminal)
    {
        _terminal = terminal;
        _web = new WebOptions(command, canBeDriven: true);
        command.Options.Add(_speed);
        command.Options.Add(_noLive);
    }

    public bool HasPage(ParseResult parsed) => _web.IsWanted(parsed);

    public bool IsWanted(ParseResult parsed, bool asJson) => HasPage(parsed) || IsInTerminal(parsed, asJson);

    public int Run(ParseResult parsed, RunRequest request, BackendPool pool, string? tracePath, bool asJson)
    {
        (ProtocolChoice choice, RunPlan plan) = request.Settings[0];
        plan = HasPage(parsed) ? Backends.WithSpares(plan, pool) : plan;
        return pool.Use(plan, backend =>
        {
            using PageServer? page = _web.Serve(parsed, $"{char.ToUpperInvariant(pool.Name[0])}{pool.Name[1..]} boards, {plan.Nodes.Title()}", _terminal);

            // A swarm takes a few simulated seconds for each board.
            double speed = parsed.GetValue(_speed) ?? (page is null ? Math.Max(4, plan.N / 3.0) : 1);
            LiveSetup setup = new(choice, plan, request.Seed ?? TrialOptions.DrawSeed(_terminal), speed, _web.WaitsForBrowser(parsed));
            return Play(setup, backend, page, tracePath, IsInTerminal(parsed, asJson), asJson);
        });
    }

    private bool IsInTerminal(ParseResult parsed, bool asJson) => _terminal.ErrorIsScreen && !parsed.GetValue(_noLive) && !asJson;

    private int Play(LiveSetup setup, IBackend backend, PageServer? page, string? tracePath, bool isInTerminal, bool asJson)
    {
        using TraceFile? trace = tracePath is null ? null : new TraceFile(tracePath, setup.Plan);
        using LiveRun run = new(setup, backend, trace, _terminal.Cancellation);
        page?.Attach(run);
        if (setup.WaitsForViewer)
        {
            _terminal.Error.WriteLine("The run starts once the page is open. --web-now starts it without one.");
        }

        TrialResult PlayToEnd(Action<SwarmView>? draw) => run.PlayToEnd(scene =>
        {
            draw?.Invoke(scene.View);
            page?.Show(scene);
        });

        TrialResult result = isInTerminal ? LiveTable.Show(_terminal, PlayToEnd) : PlayToEnd(null);
        trace?.Dispose();
        new RunReport(run.PlanAsPlayed, backend.Name, result.Seed, [result]).Write(_terminal, asJson);
        if (page is not null)
        {
            _terminal.Error.WriteLine($"The page stays at {page.Url} until Ctrl-C.");
            run.PlayOn(page.Show);
        }

        return result.Stabilized ? ExitCode.Done : ExitCode.AnswerIsNo;
    }
}

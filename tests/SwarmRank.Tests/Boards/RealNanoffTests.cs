using SwarmRank.Boards.Flash;
using SwarmRank.Boards.Tools;

namespace SwarmRank.Tests.Boards;

/// <summary>
/// The installed nanoff, of either syntax, on a port that does not exist. It gets as far as the port only if it parsed the
/// arguments and chose the right operation, and it downloads nothing before that.
/// </summary>
public sealed class RealNanoffTests : IDisposable
{
    private static readonly FlashPlan EveryOption = FlasherTests.Plan with { Baud = 115200, Erases = true };

    private readonly ScratchFolder _folder = new();

    private string NoPort => _folder.PathOf("ttyNone");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachCommandGetsAsFarAsThePort()
    {
        Nanoff nanoff = Installed();
        FlashPlan[] plans = nanoff.CanWriteImageAlone ? [EveryOption, EveryOption with { Write = FlashStep.Image, Erases = false }] : [EveryOption];

        Assert.All(plans, plan => Assert.Matches(
            "^There is no such port.*E4005", FlasherTests.FlasherOf(nanoff, plan).Flash([NoPort], _ => { }, _ => { }, TestContext.Current.CancellationToken)[0].Error));
    }

    [Fact]
    public void AnUnknownOptionDoesNot()
    {
        Nanoff nanoff = Installed();
        string[] arguments = [.. nanoff.Arguments(EveryOption, "ESP32_C3", NoPort), "--unheard-of"];

        ToolOutput run = ExternalTool.Run(nanoff.Program, arguments, TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);

        Assert.NotEqual(0, run.ExitCode);
        Assert.DoesNotContain("no such port", NanoffReport.Explain(run, NoPort).Message);
    }

    private static Nanoff Installed()
    {
        string? program = ExternalTool.Find("nanoff");
        Assert.SkipWhen(program is null, $"Needs nanoff: {Nanoff.InstallCommand}");
        return Nanoff.Identify(program!, TestContext.Current.CancellationToken);
    }
}

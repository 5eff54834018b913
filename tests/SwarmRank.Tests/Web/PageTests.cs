using System.Net;
using System.Net.Sockets;
using Microsoft.Playwright;
using SwarmRank.Cli.Shell;
using SwarmRank.Swarm.Views;
using SwarmRank.Web;
using static Microsoft.Playwright.Assertions;

namespace SwarmRank.Tests.Web;

/// <summary>The live page in a real browser.</summary>
public sealed class PageTests : IAsyncDisposable
{
    private static readonly LocatorAssertionsToHaveTextOptions Patiently = new() { Timeout = 60_000 };

    private readonly int _port = FreePort.For(SocketType.Stream);
    private readonly List<string> _complaints = [];
    private readonly Browser _browser = new();

    private string Url => $"http://127.0.0.1:{_port}/";

    public ValueTask DisposeAsync() => _browser.DisposeAsync();

    [Fact]
    public async Task ShowsARunToItsEndWithNoOutsideAssets()
    {
        IPage page = await NewPageAsync();
        using CancellationTokenSource interrupt = new();
        using StringWriter output = new();
        Terminal terminal = new(TextReader.Null, output, TextWriter.Null, false, false, interrupt.Token);
        string[] args = $"run --scenario recovery --seed 1 --speed 50 --web-port {_port}".Split(' ');
        Task<int> run = Task.Factory.StartNew(() => App.Run(args, terminal), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            Assert.True(SpinWait.SpinUntil(() => output.GetStringBuilder().Length > 0, TimeSpan.FromMinutes(1)));
            await page.GotoAsync(Url);

            await Expect(page.Locator("#status")).ToHaveTextAsync("Stable: ranks 1 to 8", Patiently);
            Assert.Equal(["1", "2", "3", "4", "5", "6", "7", "8"], (await page.Locator(".rank").AllTextContentsAsync()).Order());
            await Expect(page.Locator(".leader .rank")).ToHaveTextAsync("1");
            Assert.True(await page.EvaluateAsync<bool>(HasResetMarks), "The chart shows no reset.");
            Assert.Empty(_complaints);
        }
        finally
        {
            await interrupt.CancelAsync();
        }

        Assert.Equal(0, await run);
        await Expect(page.Locator("#status")).ToHaveTextAsync("swarmrank is not answering", Patiently);
    }

    [Fact]
    public async Task FollowsChangesAndKeepsTextAsText()
    {
        const string Markup = "<b id=injected>x</b>";
        IPage page = await NewPageAsync();
        using PageServer server = new(IPAddress.Loopback, _port, Markup);
        server.Show(new SwarmView(2, 0, false, 0, null, [new BoardView("a") { Rank = 2 }]));
        await page.GotoAsync(Url);
        await Expect(page.Locator("#status")).ToHaveTextAsync("1 of 2 ranks held", Patiently);

        BoardView[] boards = [.. new[] { Standing.Missing, Standing.Extra, Standing.Different }.Select(standing => new BoardView(Markup) { Standing = standing, Note = Markup })];
        server.Show(new SwarmView(2, 1, false, 7, 0.25, boards) { Notices = [Markup] });

        await Expect(page.Locator(".doing")).ToHaveTextAsync(["missing", "extra", "different"], Patiently);
        await Expect(page.Locator(".resets dd, .loss dd, #title, #notices")).ToHaveTextAsync([Markup, "7", "25%", Markup]);
        await Expect(page.Locator("#injected")).ToHaveCountAsync(0);
        Assert.Empty(_complaints);
    }

    [Fact]
    public void APortInUseIsOneClearError()
    {
        using TcpListener squatter = new(IPAddress.Loopback, _port);
        squatter.Start();

        Tool.Run($"run --web-port {_port}").AssertRefused("--web-port", $"127.0.0.1:{_port}");
    }

    private const string HasResetMarks = """
        () => {
          const canvas = document.getElementById("history");
          const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, 1).data;
          return pixels.some((red, at) => at % 4 === 0 && red > 230 && pixels[at + 1] < 130);
        }
        """;

    private async Task<IPage> NewPageAsync()
    {
        IPage page = await _browser.NewPageAsync();
        page.PageError += (_, error) => _complaints.Add(error);
        page.Console += (_, message) => _complaints.Add(message.Text);
        page.Request += (_, request) => _complaints.AddRange(request.Url.StartsWith(Url, StringComparison.Ordinal) ? [] : [request.Url]);
        return page;
    }
}

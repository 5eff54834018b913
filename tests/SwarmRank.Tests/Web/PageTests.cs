using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.Playwright;
using SwarmRank.Swarm.Views;
using SwarmRank.Web;
using static Microsoft.Playwright.Assertions;

namespace SwarmRank.Tests.Web;

/// <summary>The live page in a real browser.</summary>
public sealed class PageTests : IClassFixture<Browser>, IAsyncDisposable
{
    /// <summary>What a reader would miss: a page that scrolls sideways, and cards that are out of sight, too small, or cut short.</summary>
    private const string Flaws = """
        isProjector => {
          const flaws = new Set();
          const root = document.documentElement, stage = document.getElementById("stage");
          if (root.scrollWidth > innerWidth) flaws.add("scrolls sideways");
          if (isProjector && (root.scrollHeight > innerHeight || stage.scrollHeight > stage.clientHeight)) flaws.add("scrolls down");
          for (const text of document.querySelectorAll("#sentence, .rank, .name, .doing")) {
            if (text.offsetParent === null) continue;
            if (parseFloat(getComputedStyle(text).fontSize) < 12) flaws.add("small print");
            if (text.scrollWidth > text.clientWidth || (text.id === "sentence" && text.scrollHeight > text.clientHeight)) flaws.add(`cuts ${text.textContent}`);
          }
          for (const card of document.querySelectorAll(".board")) {
            if (Math.min(card.offsetWidth, card.offsetHeight) < 24) flaws.add("hard to hit");
          }
          return [...flaws];
        }
        """;

    private readonly List<string> _complaints = [];
    private readonly Browser _browser;
    private IPage? _page;

    public PageTests(Browser browser)
    {
        _browser = browser;
        SetDefaultExpectTimeout(60_000);
    }

    public async ValueTask DisposeAsync() => await (_page?.CloseAsync() ?? Task.CompletedTask);

    [Fact]
    public async Task ShowsTheDemoToItsEndWithNoOutsideAssets()
    {
        await using ServedRun run = new("--scenario recovery --seed 1 --speed 40");
        IPage page = await OpenAsync(run.Url);

        await Expect(page.Locator("#history .fault title").Nth(3)).ToContainTextAsync("add board 8, stable again");
        await Expect(page.Locator("#history .fault title").Nth(2)).ToHaveTextAsync("57.1 s: remove board 8");
        await Expect(page.Locator("#status")).ToHaveTextAsync("Stable: ranks 1 to 8");
        Assert.Equal(["1", "2", "3", "4", "5", "6", "7", "8"], (await page.Locator(".rank").AllTextContentsAsync()).Order());
        await Expect(page.Locator(".board.leader .state")).ToHaveTextAsync("0: rank=1");
        await Expect(page.Locator(".slot.held")).ToHaveCountAsync(8);
        await Expect(page.Locator(".board .led:visible")).ToHaveCountAsync(8);
        await Expect(page.Locator(".note:visible")).ToHaveCountAsync(0);
        Assert.NotEmpty((await page.Locator("#history .reset").GetAttributeAsync("d"))!);
        Assert.Empty(_complaints);

        Assert.Equal(0, await run.StopAsync());
        await Expect(page.Locator("#status")).ToHaveTextAsync("swarmrank is not answering");
    }

    [Fact]
    public async Task AVisitorPlaysByMouseAndSavesIt()
    {
        using ScratchFolder folder = new();
        await using ServedRun run = new("--auto -n 3 --seed 1");
        IPage page = await OpenAsync(run.Url);
        ILocator status = page.Locator("#status");
        Task Press(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

        await page.GetByLabel("Speed").SelectOptionAsync("100×");
        await Expect(status).ToHaveTextAsync("Stable: ranks 1 to 3");
        await Press("Add a board");
        await Expect(status).ToHaveTextAsync("Stable: ranks 1 to 4");
        await Press("Split");
        await Expect(status).ToHaveTextAsync("Stable in 2 parts");
        await Expect(page.Locator(".side")).ToHaveTextAsync(["Side A", "Side B"]);
        await Press("Join");
        await page.Locator(".board").Nth(1).ClickAsync();
        await Press("Corrupt");
        await Press("Unplug");
        await Expect(page.Locator("#power")).ToHaveTextAsync("Plug in");
        await page.GetByLabel("Loss").FillAsync("20");
        await run.UntilAsync(state => state.GetProperty("controls").GetProperty("loss").GetDouble() == 0.2);
        await Expect(status).ToHaveTextAsync("Stable: ranks 1 to 3");
        await (await page.RunAndWaitForDownloadAsync(() => page.GetByText("Save as a scenario").ClickAsync())).SaveAsAsync(folder.PathOf("saved.toml"));

        JsonElement replay = Tool.Run("run --json --scenario", folder.PathOf("saved.toml")).AssertExit(0).Json.GetProperty("trials")[0];
        Assert.Equal(["add", "partition", "heal", "corrupt", "remove", "loss"], replay.GetProperty("faults").EnumerateArray().Select(fault => fault.GetProperty("kind").GetString()));
        await Expect(page.Locator(".rank")).ToHaveTextAsync(replay.GetProperty("ranks").Deserialize<int[]>()!.Select(rank => rank == 0 ? "×" : $"{rank}"));
        Assert.Empty(_complaints);
    }

    [Fact]
    public async Task AVisitorPlaysByKeyboard()
    {
        await using ServedRun run = new("-n 4 --seed 1");
        await run.OrderAsync("pause");
        IPage page = await OpenAsync(run.Url);
        async Task Type(string keys)
        {
            foreach (string key in keys.Split(' '))
            {
                await page.Keyboard.PressAsync(key);
            }
        }

        await Expect(page.Locator("#pause")).ToHaveTextAsync("Play");
        await Type("Tab Tab Enter");
        await Expect(page.Locator("#meetings li")).ToHaveCountAsync(1);
        await Expect(page.Locator("#wires line")).ToHaveCountAsync(1);
        await Type("Tab Tab Tab Tab Enter");
        await Expect(page.Locator("#refusal")).ToContainTextAsync("Run with --auto");
        await Type("Tab Tab Tab Tab ArrowRight ArrowRight Enter");
        await Expect(page.Locator("#chosen-name")).ToHaveTextAsync("Board 3: electing");
        await Type("Tab Tab Tab Space Escape");

        await Expect(page.Locator(".board:focus")).ToHaveAccessibleNameAsync("board 3, unplugged");
        await Expect(page.Locator("#chosen")).ToBeHiddenAsync();
    }

    [Theory]
    [InlineData(2)]
    [InlineData(16)]
    [InlineData(64)]
    [InlineData(256)]
    public async Task ItReadsOnAProjectorAndOnAPhone(int n)
    {
        await using ServedRun run = new($"-n {n} --start missing-rank --seed 1");
        await run.OrderAsync("pause");
        IPage page = await OpenAsync(run.Url);
        await Expect(page.Locator(".board")).ToHaveCountAsync(n);

        foreach ((int width, int height) in ((int, int)[])[(1920, 1080), (1280, 720), (1024, 768), (390, 844)])
        {
            await page.SetViewportSizeAsync(width, height);
            await page.EvaluateAsync("() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
            Assert.Equal((width, ""), (width, string.Join(", ", await page.EvaluateAsync<string[]>(Flaws, width > height))));
        }
    }

    [Fact]
    public async Task AnotherSiteNeitherDrivesNorFramesNorStartsIt()
    {
        await using ServedRun run = new("-n 2 --seed 1 --speed 100");
        IPage page = _page = await _browser.NewPageAsync();
        string otherSite = $"http://127.0.0.1:{FreePort.For(SocketType.Stream)}/";
        using PageServer host = new(IPAddress.Loopback, new Uri(otherSite).Port, "");
        await page.RouteAsync(otherSite, route => route.FulfillAsync(new() { ContentType = "text/html", Body = $"<iframe src='{run.Url}'></iframe>" }));
        await page.GotoAsync(otherSite);

        await page.EvaluateAsync(
            """
            url => Promise.allSettled([
              fetch(url + "state", { mode: "no-cors" }),
              fetch(url + "control", { method: "POST", mode: "no-cors", body: '{"action": "unplug", "board": 1}' }),
              fetch(url + "control", { method: "POST", headers: { "Content-Type": "application/json" }, body: '{"action": "unplug", "board": 1}' }),
            ])
            """,
            run.Url);
        await run.OrderAsync("pause");

        await Expect(page.FrameLocator("iframe").Locator("#status")).ToHaveCountAsync(0);
        JsonElement state = await run.StateAsync();
        Assert.Equal((0, 0.0), (state.GetProperty("faults").GetArrayLength(), state.GetProperty("view").GetProperty("seconds").GetDouble()));
    }

    [Fact]
    public async Task APhysicalSwarmHasNoControlsAndItsTextStaysText()
    {
        const string Markup = "<b id=injected>x</b>";
        using PageServer server = new(IPAddress.Loopback, FreePort.For(SocketType.Stream), Markup);
        server.Show(new SwarmView(2, 0, false, 0, null, [new BoardView("a") { Rank = 2 }]));
        IPage page = await OpenAsync(server.Url);
        await Expect(page.Locator("#status")).ToHaveTextAsync("1 of 2 ranks held");

        BoardView[] boards = [.. new[] { Standing.Missing, Standing.Extra, Standing.Different }.Select(standing => new BoardView(Markup) { Standing = standing, Note = Markup })];
        server.Show(new SwarmView(2, 1, false, 7, 0.25, boards) { Notices = [Markup] });

        await Expect(page.Locator(".doing")).ToHaveTextAsync(["missing", "extra", "different"]);
        await page.Locator(".board").First.ClickAsync();
        await Expect(page.Locator(".resets dd, .loss dd, #title, #notices, #chosen-note")).ToHaveTextAsync([Markup, "7", "25%", Markup, Markup]);
        await Expect(page.Locator("#injected, #controls:visible, #corrupt:visible")).ToHaveCountAsync(0);
        Assert.Empty(_complaints);
    }

    private async Task<IPage> OpenAsync(string url)
    {
        IPage page = _page = await _browser.NewPageAsync();
        page.PageError += (_, error) => _complaints.Add(error);
        page.Console += (_, message) => _complaints.Add(message.Text);
        page.Request += (_, request) => _complaints.AddRange(request.Url.StartsWith(url, StringComparison.Ordinal) ? [] : [request.Url]);
        await page.GotoAsync(url);
        return page;
    }
}

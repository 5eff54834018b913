using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using SwarmRank.Swarm.Views;
using SwarmRank.Web;

namespace SwarmRank.Tests.Web;

/// <summary>Whom the server answers, and how it starts.</summary>
public class ServerTests
{
    private const string Pause = """{"action": "pause"}""";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("Host", "localhost:8474", 200, 200)]
    [InlineData("Host", "rebound.example", 403, 403)]
    [InlineData("Origin", "http://other.example", 403, 403)]
    [InlineData("Origin", "http://127.0.0.1:1", 403, 403)]
    [InlineData("Origin", "null", 403, 403)]
    [InlineData("Sec-Fetch-Site", "same-site", 403, 403)]
    [InlineData("Sec-Fetch-Site", "same-origin", 200, 200)]
    [InlineData("X-Forwarded-For", "192.0.2.1", 200, 403)]
    public async Task OnlyThePageItselfOnThisComputerDrives(string header, string value, int watching, int driving)
    {
        await using ServedRun run = new("-n 2 --seed 1");

        Assert.Equal((watching, driving), (await StatusAsync(run, "state", null, header, value), await StatusAsync(run, "control", Pause, header, value)));
        Assert.Equal(driving == 200, (await run.StateAsync()).GetProperty("controls").GetProperty("isPaused").GetBoolean());
    }

    [Theory]
    [InlineData("everyone", 200)]
    [InlineData("nobody", 403)]
    public async Task TheOwnerDecidesWhoDrives(string who, int status)
    {
        await using ServedRun run = new($"-n 2 --seed 1 --web-control {who}");

        Assert.Equal(status, await StatusAsync(run, "control", Pause, "X-Forwarded-For", "192.0.2.1"));
        Assert.Equal(status, await StatusAsync(run, "control", Pause, "Origin", run.Url.TrimEnd('/')));
        Assert.Equal(403, await StatusAsync(run, "control", Pause, "Origin", "http://other.example"));
    }

    [Fact]
    public void AVisitorFromAnotherAddressOnlyWatches()
    {
        Shell.SkipUnless("command -v curl && unshare -rn ip link set lo up", "Needs curl, iproute2 and the right to make a network namespace.");
        using ScratchFolder folder = new();
        folder.Write("visit.sh", """
            ip link set lo up; ip address add 10.0.0.1/32 dev lo; ip address add 10.0.0.2/32 dev lo
            "$SWARMRANK" run -n 2 --seed 1 --web-address 0.0.0.0 >log 2>&1 &
            until grep -qs 'The run starts' log; do sleep 0.05; kill -0 $! || exit 1; done
            ask() { from=$1; shift; curl --silent --noproxy '*' --output /dev/null --write-out '%{http_code} ' --interface "$from" "$@"; }
            for from in 10.0.0.2 10.0.0.1; do
              ask $from http://10.0.0.1:8474/state
              ask $from --header 'Content-Type: application/json' --data '{"action": "pause"}' http://10.0.0.1:8474/control
            done
            kill $!
            """);

        Assert.Equal("200 403 200 200 ", Shell.Run(folder.PathOf(""), "unshare -rn sh visit.sh").AssertExit(0).Out);
    }

    [Theory]
    [InlineData("control", null, 405)]
    [InlineData("state", Pause, 405)]
    [InlineData("nothing.js", null, 404)]
    [InlineData("control", "{}", 400)]
    [InlineData("control", "null", 400)]
    [InlineData("control", """{"action": "reboot", "board": "x"}""", 400)]
    public async Task AWrongRequestGetsItsStatus(string path, string? body, int status)
    {
        await using ServedRun run = new("-n 2 --seed 1");

        Assert.Equal(status, await StatusAsync(run, path, body, "Accept", "*/*"));
    }

    [Fact]
    public async Task AFormAndAnOverlongOrderAreRefused()
    {
        await using ServedRun run = new("-n 2 --seed 1");
        using StringContent form = new(Pause, Encoding.UTF8, "text/plain");

        Assert.Equal(HttpStatusCode.UnsupportedMediaType, (await run.Client.PostAsync("control", form, Cancellation)).StatusCode);
        Assert.Equal(413, await StatusAsync(run, "control", Pause + new string(' ', 2000), "Accept", "*/*"));
    }

    [Fact]
    public async Task ItStartsAgainAndAgainWhileAnOldPagePolls()
    {
        int port = FreePort.For(SocketType.Stream);
        using HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
        using CancellationTokenSource done = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        string? titleSeen = null;
        Task oldPage = Task.Run(
            async () =>
            {
                while (!done.IsCancellationRequested)
                {
                    try
                    {
                        titleSeen = JsonSerializer.Deserialize<JsonElement>(await client.GetStringAsync($"http://127.0.0.1:{port}/state?run=&after=0")).GetProperty("title").GetString();
                    }
                    catch (Exception error) when (error is HttpRequestException or SocketException)
                    {
                        // Between two runs.
                    }
                }
            },
            Cancellation);

        try
        {
            for (int start = 0; start < 15; start++)
            {
                using PageServer server = new(IPAddress.Loopback, port, $"run {start}");
                server.Show(new SwarmView(2, 0, false, 0, null, []));
                Assert.True(SpinWait.SpinUntil(() => titleSeen == $"run {start}", TimeSpan.FromMinutes(1)));
            }
        }
        finally
        {
            await done.CancelAsync();
            await oldPage;
        }
    }

    [Fact]
    public void APortInUseIsOneClearError()
    {
        int port = FreePort.For(SocketType.Stream);
        using TcpListener squatter = new(IPAddress.Loopback, port);
        squatter.Start();

        Tool.Run($"run --web-port {port}").AssertRefused("--web-port", $"127.0.0.1:{port}", "in use");
    }

    private static async Task<int> StatusAsync(ServedRun run, string path, string? body, string header, string value)
    {
        using HttpRequestMessage request = new(body is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json") };
        request.Headers.Add(header, value);
        using HttpResponseMessage response = await run.Client.SendAsync(request, Cancellation);
        return (int)response.StatusCode;
    }
}

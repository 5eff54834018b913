using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Tests.Web;

/// <summary><c>swarmrank run --web</c> in this process, on a port of its own, and a client that talks to it as the page does.</summary>
internal sealed class ServedRun : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly CancellationTokenSource _interrupt = new();
    private readonly Transcript _output = new();
    private readonly Transcript _errors = new();
    private readonly Task<int> _run;

    public ServedRun(string options, params string[] more)
    {
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Url) };
        Terminal terminal = new(TextReader.Null, _output, _errors, false, false, _interrupt.Token);
        string[] args = [.. $"run --web-port {Port} {options}".Split(' '), .. more];
        _run = Task.Factory.StartNew(() => App.Run(args, terminal), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        WaitForLine(args.Contains("--web-now") ? "Open " : "The run starts once");
    }

    public int Port { get; } = FreePort.For(SocketType.Stream);

    public string Url => $"http://127.0.0.1:{Port}/";

    public HttpClient Client { get; }

    public string Output => _output.ToString();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>Waits for the result, which comes before the line about the page.</summary>
    public string Result()
    {
        WaitForLine("The page stays");
        return Output;
    }

    public Task<JsonElement> StateAsync() => UntilAsync(_ => true);

    public async Task<JsonElement> UntilAsync(Func<JsonElement, bool> holds)
    {
        for (DateTime end = DateTime.UtcNow + Patience; ; await Task.Delay(10, Cancellation))
        {
            JsonElement state = await Client.GetFromJsonAsync<JsonElement>("state", Cancellation);
            if (state.GetProperty("view").ValueKind != JsonValueKind.Null && holds(state))
            {
                return state;
            }

            Assert.True(DateTime.UtcNow < end, $"Still waiting at {state.GetProperty("view")}");
        }
    }

    public Task<JsonElement> UntilStableAsync() => UntilAsync(state => state.GetProperty("view").GetProperty("isStable").GetBoolean());

    public async Task<(HttpStatusCode Status, string Text)> TryAsync(string action, int? board = null, double? value = null)
    {
        using HttpResponseMessage response = await Client.PostAsJsonAsync("control", new { action, board, value }, Cancellation);
        return (response.StatusCode, await response.Content.ReadAsStringAsync(Cancellation));
    }

    public async Task OrderAsync(string action, int? board = null, double? value = null) => Assert.Equal((HttpStatusCode.OK, ""), await TryAsync(action, board, value));

    public Task<string> ScenarioAsync() => Client.GetStringAsync("scenario.toml", Cancellation);

    /// <summary>Presses Ctrl-C, and gives the exit code.</summary>
    public async Task<int> StopAsync()
    {
        await _interrupt.CancelAsync();
        return await _run;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Client.Dispose();
        _interrupt.Dispose();
    }

    private void WaitForLine(string start)
    {
        SpinWait.SpinUntil(() => _run.IsCompleted || _errors.ToString().Contains(start, StringComparison.Ordinal), Patience);
        Assert.Contains(start, _errors.ToString());
    }

    /// <summary>One thread writes it while another reads.</summary>
    private sealed class Transcript : TextWriter
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<char> _letters = [];

        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value) => _letters.Enqueue(value);

        public override string ToString() => new([.. _letters]);
    }
}

using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using SwarmRank.Core;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Web;

/// <summary>Serves the live page and the state that it polls. It is read-only, and all its assets are inside the tool.</summary>
internal sealed class PageServer : IDisposable
{
    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) } };

    private static readonly Dictionary<string, (string Resource, string Type)> Files = new()
    {
        ["/"] = ("page.html", "text/html"),
        ["/page.css"] = ("page.css", "text/css"),
        ["/page.js"] = ("page.js", "text/javascript"),
    };

    private readonly HttpListener _listener = new();
    private readonly RankHistory _history = new();
    private readonly Lock _guard = new();
    private readonly string _title;

    /// <summary>Tells a page that was left open that this is a new run, with a new history.</summary>
    private readonly Guid _run = Guid.NewGuid();
    private SwarmView? _view;

    public PageServer(IPAddress address, int port, string title)
    {
        _title = title;
        bool isEverywhere = address.Equals(IPAddress.Any);
        Url = $"http://{(isEverywhere ? IPAddress.Loopback : address)}:{port}/";

        // A prefix also fixes the Host header, which keeps other sites' scripts from reading the page under a name of theirs.
        _listener.Prefixes.Add(isEverywhere ? $"http://*:{port}/" : Url);
        try
        {
            _listener.Start();
        }
        catch (HttpListenerException error)
        {
            throw new InputException($"--web: cannot serve on {address}:{port}: {error.Message}. Choose another --web-port or --web-address.", error);
        }

        _ = Task.Run(AcceptAsync);
    }

    public string Url { get; }

    public void Show(SwarmView view)
    {
        lock (_guard)
        {
            _view = view;
            _history.Add(view);
        }
    }

    public void Dispose() => _listener.Close();

    private static byte[] Resource(string name)
    {
        using Stream stream = typeof(PageServer).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                _ = AnswerAsync(await _listener.GetContextAsync());
            }
        }
        catch (Exception error) when (error is ObjectDisposedException or HttpListenerException or InvalidOperationException)
        {
            // Closed.
        }
    }

    private async Task AnswerAsync(HttpListenerContext context)
    {
        HttpListenerResponse response = context.Response;
        try
        {
            (HttpStatusCode status, string type, byte[] body) = Route(context.Request);
            response.StatusCode = (int)status;
            response.ContentType = $"{type}; charset=utf-8";
            response.ContentLength64 = body.Length;
            response.Headers["Cache-Control"] = "no-store";
            response.Headers["Content-Security-Policy"] = "default-src 'self'; img-src data:";
            await response.OutputStream.WriteAsync(body);
            response.Close();
        }
        catch (Exception error) when (error is IOException or HttpListenerException or ObjectDisposedException)
        {
            response.Abort(); // The browser went away.
        }
    }

    private (HttpStatusCode Status, string Type, byte[] Body) Route(HttpListenerRequest request) => (request.HttpMethod, request.Url?.AbsolutePath) switch
    {
        (not "GET", _) => (HttpStatusCode.MethodNotAllowed, "text/plain", []),
        (_, "/state") => (HttpStatusCode.OK, "application/json", State(request)),
        (_, { } path) when Files.TryGetValue(path, out (string Resource, string Type) file) => (HttpStatusCode.OK, file.Type, Resource(file.Resource)),
        _ => (HttpStatusCode.NotFound, "text/plain", []),
    };

    private byte[] State(HttpListenerRequest request)
    {
        long after = request.QueryString["run"] == _run.ToString() && long.TryParse(request.QueryString["after"], CultureInfo.InvariantCulture, out long seen) ? seen : 0;
        object state;
        lock (_guard)
        {
            state = new { Run = _run, Title = _title, View = _view, Samples = _history.After(after), Kept = RankHistory.Capacity };
        }

        return JsonSerializer.SerializeToUtf8Bytes(state, JsonOptions);
    }
}

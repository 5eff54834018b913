using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SwarmRank.Core;
using SwarmRank.Swarm.Live;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Web;

/// <summary>Serves the live page with Kestrel. It reads no configuration and logs nothing.</summary>
internal sealed class PageServer : IDisposable
{
    private const int LongestOrder = 1024;
    private const int MostConnections = 1000;

    private readonly WebApplication _app;
    private readonly PageState _state;
    private readonly Routes _routes;

    public PageServer(IPAddress address, int port, string title, Controllers controllers = Controllers.Local)
    {
        bool isOnEveryNetwork = address.Equals(IPAddress.Any);
        Url = $"http://{(isOnEveryNetwork ? IPAddress.Loopback : address)}:{port}/";
        _state = new PageState(title);
        _routes = new Routes(_state, new Access(controllers, isOnEveryNetwork));

        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(address, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LongestOrder;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
        });
        builder.Services.AddResponseCompression().AddSingleton<IHostLifetime, CallersLifetime>();
        _app = builder.Build();
        _app.UseResponseCompression().Run(_routes.AnswerAsync);
        try
        {
            _app.Start();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            Dispose();
            throw new InputException($"--web: cannot serve on {address}:{port}: {error.GetBaseException().Message.TrimEnd('.')}. Choose another --web-port or --web-address.", error);
        }
    }

    public string Url { get; }

    /// <summary>From here on, the page has controls.</summary>
    public void Attach(LiveRun run) => _routes.Run = run;

    public void Show(SwarmView view) => Show(new Scene(view));

    public void Show(Scene scene) => _state.Show(scene);

    public void Dispose()
    {
        // A cancelled token drops open requests at once.
        _app.StopAsync(new CancellationToken(canceled: true)).ContinueWith(_ => _app.DisposeAsync().AsTask(), TaskScheduler.Default).Unwrap().Wait();
    }

    /// <summary>The default lifetime would take Ctrl-C for itself.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

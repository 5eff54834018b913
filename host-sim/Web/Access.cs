using System.Net;
using Microsoft.AspNetCore.Http;

namespace SwarmRank.Web;

/// <summary>Who may drive a run from its page.</summary>
internal enum Controllers
{
    /// <summary>Browsers on this computer.</summary>
    Local,
    Everyone,
    Nobody,
}

/// <summary>Decides who may watch and who may drive. Each method gives the reason for a refusal, or null.</summary>
/// <param name="isOnEveryNetwork">Then anyone who can reach this computer may watch, under whatever name they know it by.</param>
internal sealed class Access(Controllers controllers, bool isOnEveryNetwork)
{
    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For"];

    private readonly string[] _ownNames = ["localhost", Dns.GetHostName(), $"{Dns.GetHostName()}.local"];

    public string? WhyNotWatch(HttpRequest request) => isOnEveryNetwork || HasOwnName(request) ? null : "This page does not answer to that host name. Open it by the address that swarmrank printed.";

    /// <summary>A link to the page is fine. Its state is for the page alone, since even a look starts the run.</summary>
    public static string? WhyNotAsk(HttpRequest request)
    {
        bool isFromThePage = request.Headers["Sec-Fetch-Site"].ToString() is "" or "same-origin" or "none"
            && request.Headers.Origin.ToString() is var origin && (origin == "" || origin.Equals($"http://{request.Host}", StringComparison.OrdinalIgnoreCase));
        return isFromThePage ? null : "Another web site cannot use this page.";
    }

    public string? WhyNotDrive(HttpRequest request) =>
        controllers == Controllers.Nobody ? "The controls are switched off (--web-control nobody)."
        : controllers == Controllers.Local && !IsFromThisComputer(request) ? "You are watching. The owner can share the controls with --web-control everyone."
        : !HasOwnName(request) ? "You are watching. To drive, open the page by the address that swarmrank printed."
        : null;

    /// <summary>A proxy or a tunnel connects from here on behalf of someone elsewhere.</summary>
    private static bool IsFromThisComputer(HttpRequest request) =>
        request.HttpContext.Connection is { RemoteIpAddress: { } remote } connection
        && (IPAddress.IsLoopback(remote) || remote.Equals(connection.LocalIpAddress))
        && !ProxyHeaders.Any(request.Headers.ContainsKey);

    /// <summary>Another site can point a name of its own at this address, and would then count as the page's origin.</summary>
    private bool HasOwnName(HttpRequest request) => IPAddress.TryParse(request.Host.Host, out _) || _ownNames.Contains(request.Host.Host, StringComparer.OrdinalIgnoreCase);
}

using System.CommandLine;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Web;

namespace SwarmRank.Cli.Live;

/// <summary><c>--web</c>, where its page is served, and who may drive it. Each of the others implies the first.</summary>
internal sealed class WebOptions
{
    private const int DefaultPort = 8474;

    private readonly Option<bool> _web = new("--web") { Description = "Serve a live page, for a projector or a phone." };
    private readonly Option<int?> _port = Options.Number("--web-port", $"The page's port. Default: {DefaultPort}.", 1, 65535);
    private readonly Option<string?> _address = Options.Path("--web-address", "The IPv4 address to serve it on, or 0.0.0.0 for all. Default: 127.0.0.1, which only this computer reaches.", "IP");
    private readonly Option<bool> _now = new("--web-now") { Description = "Start at once, and do not wait for a browser." };
    private readonly Option<string?> _control = Options.Choice(
        "--web-control", "Who may pause the run and cause faults. Default: local, browsers on this computer.", [.. Enum.GetNames<Controllers>().Select(name => name.ToLowerInvariant())]);

    /// <param name="canBeDriven">False for a physical swarm.</param>
    public WebOptions(Command command, bool canBeDriven = false) =>
        Array.ForEach<Option>(canBeDriven ? [_web, _port, _address, _control, _now] : [_web, _port, _address], command.Options.Add);

    public bool IsWanted(ParseResult parsed) =>
        parsed.GetValue(_web) || parsed.GetValue(_now) || parsed.GetValue(_port) is not null || (parsed.GetValue(_address) ?? parsed.GetValue(_control)) is not null;

    public bool WaitsForBrowser(ParseResult parsed) => IsWanted(parsed) && !parsed.GetValue(_now);

    public PageServer? Serve(ParseResult parsed, string title, Terminal terminal)
    {
        if (!IsWanted(parsed))
        {
            return null;
        }

        (IPAddress address, int port) = (ReadAddress(parsed), parsed.GetValue(_port) ?? DefaultPort);
        Controllers controllers = parsed.GetValue(_control) is { } name ? Enum.Parse<Controllers>(name, ignoreCase: true) : Controllers.Local;
        PageServer server = new(address, port, title, controllers);
        terminal.Error.WriteLine($"Open {server.Url}");
        if (address.Equals(IPAddress.Any) && OutwardAddresses() is [_, ..] others)
        {
            terminal.Error.WriteLine($"Others can {(controllers == Controllers.Everyone ? "drive" : "watch")} it at {string.Join(" or ", others.Select(other => $"http://{other}:{port}/"))}");
        }
        else if (controllers == Controllers.Everyone && IPAddress.IsLoopback(address))
        {
            terminal.Error.WriteLine("Only this computer reaches that address. Add --web-address 0.0.0.0 to let others in.");
        }

        return server;
    }

    private static IPAddress[] OutwardAddresses() =>
    [
        .. NetworkInterface.GetAllNetworkInterfaces().Where(network => network.OperationalStatus == OperationalStatus.Up)
            .SelectMany(network => network.GetIPProperties().UnicastAddresses, (_, own) => own.Address)
            .Where(address => address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address)),
    ];

    /// <summary>The parser also takes forms such as "0", which would open the page to every network by a slip.</summary>
    private IPAddress ReadAddress(ParseResult parsed) => parsed.GetValue(_address) switch
    {
        null or "localhost" => IPAddress.Loopback,
        string typed when IPAddress.TryParse(typed, out IPAddress? address) && address.AddressFamily == AddressFamily.InterNetwork && address.ToString() == typed => address,
        string typed => throw new InputException($"--web-address must be an IPv4 address of this computer, such as 127.0.0.1, not '{Spelling.Excerpt(typed)}'."),
    };
}

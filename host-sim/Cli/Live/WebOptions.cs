using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Web;

namespace SwarmRank.Cli.Live;

/// <summary><c>--web</c>, and where its page is served.</summary>
internal sealed class WebOptions
{
    private const int DefaultPort = 8474;

    private readonly Option<bool> _web = new("--web") { Description = "Serve a live page, for a projector." };
    private readonly Option<int?> _port = Options.Number("--web-port", $"The page's port. Default: {DefaultPort}.", 1, 65535);
    private readonly Option<string?> _address = Options.Path("--web-address", "The IPv4 address to serve it on. Default: 127.0.0.1, which only this computer reaches.", "IP");

    public WebOptions(Command command)
    {
        command.Options.Add(_web);
        command.Options.Add(_port);
        command.Options.Add(_address);
    }

    public bool IsWanted(ParseResult parsed) => parsed.GetValue(_web) || parsed.GetValue(_port) is not null || parsed.GetValue(_address) is not null;

    public PageServer? Serve(ParseResult parsed, string title, Terminal terminal)
    {
        if (!IsWanted(parsed))
        {
            return null;
        }

        IPAddress? address = IPAddress.Loopback;

        // The parser also takes forms such as "0", which would open the page to every network by a slip.
        if (parsed.GetValue(_address) is { } typed
            && !(IPAddress.TryParse(typed, out address) && address.AddressFamily == AddressFamily.InterNetwork && address.ToString() == typed))
        {
            throw new InputException($"--web-address must be an IPv4 address of this computer, such as 127.0.0.1, not '{Spelling.Excerpt(typed)}'.");
        }

        PageServer server = new(address, parsed.GetValue(_port) ?? DefaultPort, title);
        terminal.Error.WriteLine($"Open {server.Url}");
        return server;
    }
}

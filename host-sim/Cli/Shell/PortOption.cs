using System.CommandLine;
using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Cli.Shell;

/// <summary><c>--port</c>: the boards' serial ports.</summary>
internal sealed class PortOption
{
    private const int MaxPorts = 256;

    private readonly Option<string[]> _ports = new("--port")
    {
        Description = "The boards' serial ports, such as COM3 COM4 or /dev/ttyUSB*.",
        HelpName = "PORT...",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    public PortOption(Command command) => command.Options.Add(_ports);

    public IReadOnlyList<string> Read(ParseResult parsed)
    {
        string[] ports = [.. parsed.GetValue(_ports)!.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
        if (ports.FirstOrDefault(port => port.StartsWith('-') || port.Any(char.IsControl)) is { } odd)
        {
            throw new InputException($"'{Spelling.Excerpt(odd)}' is neither a port nor an option. See 'swarmrank {parsed.CommandResult.Command.Name} --help'.");
        }

        if (ports.FirstOrDefault(port => port.AsSpan().ContainsAny('*', '?')) is { } pattern)
        {
            throw new InputException($"--port: the shell found nothing for '{Spelling.Excerpt(pattern)}'. Check the cables, and name the ports.");
        }

        ports = [.. ports.DistinctBy(Device)];
        return ports.Length is > 0 and <= MaxPorts ? ports : throw new InputException($"--port takes from 1 to {MaxPorts} ports.");
    }

    /// <summary>The same for every name of one port, such as its link in /dev/serial/by-id.</summary>
    private static string Device(string port) => OperatingSystem.IsWindows() ? port.ToUpperInvariant()
        : (File.Exists(port) ? File.ResolveLinkTarget(port, returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(port);
}

using System.CommandLine;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;

namespace SwarmRank.Cli.Shell;

/// <summary><c>--pairing</c>.</summary>
internal sealed class PairingOption
{
    private readonly Option<string?> _pairing = Options.Choice(
        "--pairing", "Whom a board meets: anyone, as in the paper, or only where a state would change, which is faster and falls silent. Default: uniform.", Pairings.Names);

    public PairingOption(Command command) => command.Options.Add(_pairing);

    /// <summary>Null if it was not given.</summary>
    public PairingKind? Given(ParseResult parsed) => parsed.GetValue(_pairing) is { } name ? Pairings.Parse(name) : null;

    public PairingKind Read(ParseResult parsed) => Given(parsed) ?? PairingKind.Uniform;
}

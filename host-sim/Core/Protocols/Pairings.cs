using SwarmRank.Link;

namespace SwarmRank.Core.Protocols;

/// <summary>The names behind <c>--pairing</c>.</summary>
internal static class Pairings
{
    public static IReadOnlyList<string> Names { get; } = [.. Enum.GetValues<PairingKind>().Select(NameOf)];

    public static string NameOf(PairingKind pairing) => pairing.ToString().ToLowerInvariant();

    public static PairingKind Parse(string name) => Enum.Parse<PairingKind>(name, ignoreCase: true);
}

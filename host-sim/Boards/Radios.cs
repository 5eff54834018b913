namespace SwarmRank.Boards;

/// <summary>The names behind <c>--radio</c>. Each family's Family.props says what a radio adds to an image.</summary>
internal static class Radios
{
    public const string Udp = "udp";
    public const string EspNow = "espnow";
    public const string Serial = "serial";

    /// <summary>lwIP's ARP_TABLE_SIZE. A board needs an entry for each other board, and one for the router.</summary>
    private const int ArpEntries = 10;

    public static IReadOnlyList<string> Names { get; } = [Udp, EspNow, Serial];

    /// <summary>What to know before flashing a swarm of this size, or null.</summary>
    public static string? CaveatOf(string radio, int boards) => radio switch
    {
        EspNow => "ESP-NOW is experimental: it has not run on a runtime that upstream released.",
        Udp when boards > ArpEntries =>
            $"The runtime's ARP table has {ArpEntries} entries, so {boards} boards keep asking for each other's addresses, and rank more slowly. A short DTIM interval on the router helps.",
        _ => null,
    };
}

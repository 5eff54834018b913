namespace SwarmRank.Demo;

/// <summary>The lines of a board's log that <c>swarmrank flash</c> and <c>swarmrank monitor</c> read. Flashed boards rely on their wording.</summary>
internal static class LogText
{
    internal const string Prefix = "swarmrank: ";
    internal const string CannotStart = "cannot start";
    internal const string StoredWifi = "has stored its Wi-Fi settings, and reboots";

    internal static string Introduce(int address, int swarmId, int boards, bool isAuto) =>
        "board " + address.ToString("X8") + " of swarm " + swarmId.ToString() + (isAuto ? ", set up for at most " : ", set up for ") + boards.ToString();

    internal static string DescribeSize(int size) => size == 0 ? "has no swarm size" : "is in a swarm of " + size.ToString();

    internal static string DescribeRank(int rank) => rank == 0 ? "has no rank" : "has rank " + rank.ToString();
}

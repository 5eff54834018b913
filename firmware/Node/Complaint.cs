using SwarmRank.Link;

namespace SwarmRank.Node;

/// <summary>What a board says when the number of boards is wrong or the radio fails it. <c>watch</c> uses the same words.</summary>
internal static class Complaint
{
    /// <summary>Stands between the count and a cause.</summary>
    internal const string Separator = "; ";

    internal static string DescribeCount(int heard, int expected) => "hears " + Boards(heard) + ", set up for " + expected.ToString();

    /// <summary>For a fixed size. <paramref name="peer"/> names the board at the far end of a one-way link.</summary>
    internal static string Describe(int heard, int expected, Trouble trouble, string peer) =>
        DescribeCount(heard, expected) + (trouble == Trouble.OutOfRange ? Separator + "others hear more, so a board is out of range" : Cause(trouble, peer));

    /// <summary>For a swarm that counts itself. <paramref name="maxBoards"/> is 0 where it is not known.</summary>
    internal static string DescribeCounted(int counted, Trouble trouble, string peer, int maxBoards) =>
        "counts " + Boards(counted) + (trouble == Trouble.OutOfRange ? Separator + "others count one that it does not, so a pair is out of range"
            : trouble == Trouble.TooManyBoards ? Separator + "too many boards for --max-boards" + (maxBoards == 0 ? "" : " " + maxBoards.ToString())
            : Cause(trouble, peer));

    internal static string DescribeUnauthentic(int frames) => "has dropped " + frames.ToString() + " frames with another key, no key or damage";

    /// <summary>As a board introduces itself. Simulated boards have small numbers.</summary>
    internal static string NameOf(int address) => "board " + (address > 0 && address <= 0xFFFF ? address.ToString() : address.ToString("X8"));

    private static string Boards(int count) => count.ToString() + (count == 1 ? " board" : " boards");

    private static string Cause(Trouble trouble, string peer) =>
        trouble == Trouble.UnicastsFail ? Separator + "none answers: unicasts fail, or none hears this board"
        : trouble == Trouble.OneWayLink ? Separator + "one-way link: " + peer + " does not hear it"
        : trouble == Trouble.SharedAddress ? Separator + "another board has the same address"
        : "";
}

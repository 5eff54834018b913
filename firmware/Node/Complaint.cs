using SwarmRank.Link;

namespace SwarmRank.Node;

/// <summary>What a board says when the number of boards is wrong or the radio fails it. <c>watch</c> uses the same words.</summary>
internal static class Complaint
{
    /// <summary>Stands between the count and a cause.</summary>
    internal const string Separator = "; ";

    internal static string DescribeCount(int heard, int expected) =>
        "hears " + heard.ToString() + (heard == 1 ? " board" : " boards") + ", set up for " + expected.ToString();

    /// <param name="peer">What to call the board at the far end of a one-way link.</param>
    internal static string Describe(int heard, int expected, Trouble trouble, string peer)
    {
        string count = DescribeCount(heard, expected);
        switch (trouble)
        {
            case Trouble.UnicastsFail:
                return count + Separator + "none answers: unicasts fail, or none hears this board";
            case Trouble.OneWayLink:
                return count + Separator + "one-way link: " + peer + " does not hear it";
            case Trouble.SharedAddress:
                return count + Separator + "another board has the same address";
            case Trouble.OutOfRange:
                return count + Separator + "others hear more, so a board is out of range";
            default:
                return count;
        }
    }

    /// <summary>As a board introduces itself. Simulated boards have small numbers.</summary>
    internal static string NameOf(int address) => "board " + (address > 0 && address <= 0xFFFF ? address.ToString() : address.ToString("X8"));
}

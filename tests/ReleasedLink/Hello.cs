namespace SwarmRank.Link;

/// <summary>What a hello carries in the two fields that only an encounter needs.</summary>
internal static class Hello
{
    /// <summary>Goes in place of the ticket.</summary>
    internal static int Census(int expectedBoards, int heardBoards) => expectedBoards | (heardBoards << 16);

    /// <summary>Goes in place of the partner's epoch.</summary>
    internal static int Health(int resets, int unansweredPercent) => (resets & 0xFF) | (unansweredPercent << 8);

    /// <summary>The n that the sender is set up for.</summary>
    internal static int ExpectedBoards(Frame frame) => frame.Ticket & 0xFFFF;

    /// <summary>The boards that the sender hears, itself included.</summary>
    internal static int HeardBoards(Frame frame) => (frame.Ticket >> 16) & 0xFFFF;

    /// <summary>How often the sender has begun to reset since start-up, modulo 256.</summary>
    internal static int Resets(Frame frame) => frame.PartnerEpoch & 0xFF;

    /// <summary>The share of offers since the last hello, repeats included, that brought no answer.</summary>
    internal static int UnansweredPercent(Frame frame) => frame.PartnerEpoch >> 8;
}

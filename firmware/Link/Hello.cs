namespace SwarmRank.Link;

/// <summary>What a hello carries in the two fields that only an encounter needs.</summary>
internal static class Hello
{
    /// <summary>The byte that holds a percentage names a trouble with the numbers beyond this.</summary>
    private const int WholePercent = 100;

    /// <summary>In version 1 it goes in place of the ticket.</summary>
    internal static int Census(int expectedBoards, int heardBoards) => expectedBoards | (heardBoards << 16);

    /// <summary>Goes in place of the partner's epoch.</summary>
    internal static int Health(int resets, int unansweredPercent, Trouble trouble = Trouble.None) =>
        (resets & 0xFF) | ((trouble == Trouble.None ? unansweredPercent : WholePercent + (int)trouble) << 8);

    /// <summary>The n that the sender is set up for, or has counted.</summary>
    internal static int ExpectedBoards(Frame frame) => frame.Format == Frame.Signature ? frame.Ticket & 0xFFFF : frame.Size;

    /// <summary>The boards that the sender hears, itself included.</summary>
    internal static int HeardBoards(Frame frame) => frame.Format == Frame.Signature ? (frame.Ticket >> 16) & 0xFFFF : frame.Count;

    /// <summary>From version 2: the sender's <see cref="SwarmClock"/>.</summary>
    internal static int Time(Frame frame) => frame.Ticket;

    /// <summary>A digest of the addresses that the sender counts. It is 0 exactly when its size is fixed.</summary>
    internal static int Roster(Frame frame) => (frame.PartnerEpoch >> 16) & 0xFFFF;

    /// <summary>How often the sender has begun to reset since start-up, modulo 256.</summary>
    internal static int Resets(Frame frame) => frame.PartnerEpoch & 0xFF;

    /// <summary>The share of recent offers, repeats included, that brought no answer. It means nothing beside a trouble.</summary>
    internal static int UnansweredPercent(Frame frame) => (frame.PartnerEpoch >> 8) & 0xFF;

    internal static Trouble TroubleOf(Frame frame) => UnansweredPercent(frame) > WholePercent ? (Trouble)(UnansweredPercent(frame) - WholePercent) : Trouble.None;
}

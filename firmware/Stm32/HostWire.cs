#pragma warning disable IDE0161 // Renode compiles this file too, with an older C#.

namespace SwarmRank.Stm32
{
    /// <summary>
    /// What a board and its host exchange on the radio's port, between frames. A report is one of these letters, the length
    /// of its payload in a byte, and the payload: little-endian words, or ASCII. No letter is the one that begins a frame.
    /// </summary>
    internal static class HostWire
    {
        /// <summary>PG9. A host holds it high; without one, a board neither reports nor obeys.</summary>
        internal const int PresentPin = 105;

        internal const int HeaderLength = 2;

        /// <summary>Initiator, ticket, u, v, new v.</summary>
        internal const char Responded = 'R';

        /// <summary>Ticket, u, v, new u.</summary>
        internal const char Concluded = 'C';

        internal const char Abandoned = 'A';

        /// <summary>The state, and the size that it belongs to.</summary>
        internal const char StateSet = 'V';

        /// <summary>What the host may order: the smallest size, the largest, the present one, and that one's number of states.</summary>
        internal const char Bounds = 'B';

        /// <summary>A line of the log.</summary>
        internal const char Text = 'T';

        /// <summary>The node threw, and has said why.</summary>
        internal const char Crashed = 'X';

        /// <summary>
        /// The host sets a board's state with a frame for this address. The state and its size are followed by their
        /// complements, so that no damaged frame passes for one.
        /// </summary>
        internal const int SetStateAddress = 0x54534F48;
        internal const int StateOffset = 16;
        internal const int SizeOffset = 20;
        internal const int ComplementDistance = 8;
    }
}

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>A row for each board, in the form that the monitor prints as a table.</summary>
    internal static class StatusTable
    {
        private static readonly string[] Headings = { "Board", "Rank", "State", "Green", "Red", "Last said" };

        public static string[,] Of(Seat[] seats)
        {
            string[,] table = new string[seats.Length + 1, Headings.Length];
            for (int row = 0; row <= seats.Length; row++)
            {
                string[] cells = row == 0 ? Headings : Describe(seats[row - 1]);
                for (int column = 0; column < cells.Length; column++)
                {
                    table[row, column] = cells[column];
                }
            }

            return table;
        }

        private static string[] Describe(Seat seat) => new[]
        {
            $"{seat.Index + 1}",
            seat.Rank > 0 ? $"{seat.Rank}" : "-",
            !seat.Board.IsOn ? "off" : seat.State == Seat.Unknown ? "booting" : $"{seat.State}",
            seat.Board.IsGreen ? "on" : "off",
            seat.Board.IsRed ? "on" : "off",
            seat.LastWords,
        };
    }
}

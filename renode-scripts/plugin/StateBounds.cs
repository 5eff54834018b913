using System.Collections.Generic;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>The sizes and states that the image has, as far as its boards have told. The plugin itself knows no protocol.</summary>
    internal sealed class StateBounds
    {
        private readonly Dictionary<int, int> _stateCounts = new Dictionary<int, int>();
        private int _smallest;
        private int _largest = int.MaxValue;

        public void Learn(byte[] report)
        {
            _smallest = BoardOutput.WordOf(report, 0);
            _largest = BoardOutput.WordOf(report, 1);
            _stateCounts[BoardOutput.WordOf(report, 2)] = BoardOutput.WordOf(report, 3);
        }

        public int CheckSize(double size) => (int)Argument.Whole(size, "A size of this image", _smallest, _largest);

        public int CheckState(int size, double state) =>
            (int)Argument.Whole(state, $"A state for {size} boards", 0, _stateCounts.TryGetValue(size, out int count) ? count - 1 : int.MaxValue);
    }
}

using System.Globalization;

namespace SwarmRank.Reports;

/// <summary>The range and ticks of one axis. ScottPlot's axes are linear, so a logarithmic one gets logarithms to plot.</summary>
internal sealed class AxisLayout
{
    private const int MaxTicks = 9;

    private readonly ChartAxis _axis;

    public AxisLayout(ChartAxis axis, IEnumerable<double> values)
    {
        _axis = axis;
        double[] places = [.. values.Select(Place).Where(double.IsFinite).DefaultIfEmpty()];
        (double low, double high) = (places.Min(), places.Max());
        if (axis.Logarithmic)
        {
            double margin = Math.Max(0.07 * (high - low), 0.2 - (high - low) / 2);
            (Min, Max) = (low - margin, high + margin);
        }
        else
        {
            (Min, Max) = (0, axis.Top ?? (high > 0 ? high * 1.05 : 1));
        }
    }

    public double Min { get; }

    public double Max { get; }

    public IEnumerable<(double Place, string Label)> Ticks => TickValues().Select(value => (Place(value), Format(value)));

    public double Place(double value) => _axis.Logarithmic ? Math.Log10(Math.Max(0, value)) : value;

    private static string Format(double value) => value.ToString(value is >= 1e8 or (> 0 and < 1e-4) ? "0.#e0" : "0.######", CultureInfo.InvariantCulture);

    private IEnumerable<double> TickValues()
    {
        IReadOnlyList<double> preferred = _axis.PreferredTicks;
        if (preferred.Count > 0 && preferred.Zip(preferred.Skip(1)).All(pair => Place(pair.Second) - Place(pair.First) >= (Max - Min) / (1.5 * MaxTicks)))
        {
            return preferred;
        }

        if (!_axis.Logarithmic)
        {
            double step = RoundNumbers([1, 2, 5], Math.Log10(Max) - 2, Math.Log10(Max)).First(size => Max / size < MaxTicks - 1);
            return Enumerable.Range(0, (int)(Max / step) + 1).Select(index => index * step);
        }

        double[][] finestFirst = [[1, 1.5, 2, 3, 4, 5, 6, 8], [1, 2, 3, 5], [1, 2, 5], [1, 3], [1]];
        double[][] candidates = [.. finestFirst.Select(digits => RoundNumbers(digits, Min, Max).Where(value => Place(value) >= Min && Place(value) <= Max).ToArray())];
        return Array.Find(candidates, ticks => ticks.Length <= MaxTicks) ?? candidates[^1];
    }

    private static IEnumerable<double> RoundNumbers(double[] digits, double lowPower, double highPower) =>
        from power in Enumerable.Range((int)Math.Floor(lowPower), (int)(Math.Floor(highPower) - Math.Floor(lowPower)) + 1)
        from digit in digits
        select digit * Math.Pow(10, power);
}

using ScottPlot;
using ScottPlot.Plottables;

namespace SwarmRank.Reports;

/// <summary>A legend below the axes, where it hides no data. ScottPlot's own legend panel cuts off the rows that it fails to foresee.</summary>
internal sealed class GridLegend : IRenderAction
{
    private const int RowHeight = 21;
    private const int SymbolWidth = 28;
    private const int Gap = 22;
    private const int LongestRow = 72;
    private const int MostRowsOfALabel = 4;

    /// <summary>A row that goes on with a label has no line.</summary>
    private readonly (Scatter? Line, LabelStyle Label)[] _items;
    private readonly PixelRect _area;
    private readonly float _columnWidth;
    private readonly int _rows;

    /// <param name="area">Its bottom is ignored: the legend takes <see cref="Height"/>.</param>
    public GridLegend(IEnumerable<Scatter> lines, float fontSize, PixelRect area)
    {
        using Paint paint = Paint.NewDisposablePaint();
        _area = area;
        _items = [.. lines.SelectMany(line => Wrap(line.LegendText).Select((text, row) =>
            (row == 0 ? line : null, new LabelStyle { Text = text, FontSize = fontSize, Alignment = Alignment.MiddleLeft })))];
        _columnWidth = SymbolWidth + Gap + _items.Select(item => item.Label.Measure(item.Label.Text, paint).Width).DefaultIfEmpty().Max();
        _rows = (int)Math.Ceiling(_items.Length / Math.Max(1, Math.Floor(area.Width / _columnWidth)));
    }

    public int Height => _rows * RowHeight + RowHeight / 4;

    public void Render(RenderPack rp)
    {
        foreach ((int index, (Scatter? line, LabelStyle label)) in _items.Index())
        {
            Pixel start = new(_area.Left + index / _rows * _columnWidth, _area.Top + (index % _rows + 0.5f) * RowHeight);
            line?.LineStyle.Render(rp.Canvas, new PixelLine(start, start.WithOffset(SymbolWidth, 0)), rp.Paint);
            line?.MarkerStyle.Render(rp.Canvas, start.WithOffset(SymbolWidth / 2f, 0), rp.Paint);
            label.Render(rp.Canvas, start.WithOffset(SymbolWidth + 6, 0), rp.Paint);
        }
    }

    /// <summary>What sets a series apart often comes last, so a label is broken and not cut.</summary>
    private static IEnumerable<string> Wrap(string label)
    {
        for (int row = 1; label.Length > 0; row++)
        {
            int end = label.Length <= LongestRow ? label.Length : label.LastIndexOf(' ', LongestRow) is > 0 and int space ? space : LongestRow;
            yield return row == MostRowsOfALabel && end < label.Length ? $"{label[..end]}…" : label[..end];
            label = row == MostRowsOfALabel ? "" : label[end..].TrimStart();
        }
    }
}

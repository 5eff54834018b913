using System.Globalization;
using System.Security;
using ScottPlot;
using ScottPlot.Plottables;

namespace SwarmRank.Reports;

/// <summary>A legend below the axes, where it hides no data. ScottPlot's own legend panel cuts off the rows that it fails to foresee.</summary>
internal sealed class GridLegend : IRenderAction
{
    private const int RowHeight = 21;
    private const int SymbolWidth = 28;
    private const int TextIndent = SymbolWidth + 6;
    private const int Gap = 22;
    private const int LongestRow = 72;
    private const int MostRowsOfALabel = 4;

    /// <summary>How far below the middle of a row ScottPlot puts our font's baseline, in font sizes.</summary>
    private const float BaselineDrop = 0.272f;

    /// <summary>A row that goes on with a label has no line.</summary>
    private readonly (Scatter? Line, string Text)[] _items;
    private readonly PixelRect _area;
    private readonly float _fontSize;
    private readonly bool _isSvg;
    private readonly float _columnWidth;
    private readonly int _rows;

    /// <param name="area">Its bottom is ignored: the legend takes <see cref="Height"/>.</param>
    public GridLegend(IEnumerable<Scatter> lines, float fontSize, PixelRect area, bool isSvg)
    {
        using Paint paint = Paint.NewDisposablePaint();
        (_area, _fontSize, _isSvg) = (area, fontSize, isSvg);
        _items = [.. lines.SelectMany(line => Wrap(line.LegendText).Select((text, row) => (row == 0 ? line : null, text)))];
        _columnWidth = SymbolWidth + Gap + _items.Select(item => WidthOf(item.Text, paint)).DefaultIfEmpty().Max();
        _rows = (int)Math.Ceiling(_items.Length / Math.Max(1, Math.Floor(area.Width / _columnWidth)));
    }

    public int Height => _rows * RowHeight + RowHeight / 4;

    public void Render(RenderPack rp)
    {
        foreach ((int index, (Scatter? line, string text)) in _items.Index())
        {
            Pixel start = StartOf(index);
            line?.LineStyle.Render(rp.Canvas, new PixelLine(start, start.WithOffset(SymbolWidth, 0)), rp.Paint);
            line?.MarkerStyle.Render(rp.Canvas, start.WithOffset(SymbolWidth / 2f, 0), rp.Paint);
            if (PlotFonts.OwnHas(text))
            {
                LabelOf(text).Render(rp.Canvas, start.WithOffset(TextIndent, 0), rp.Paint);
            }
            else if (!_isSvg)
            {
                PlotFonts.Draw(rp.Canvas, text, BaselineOf(index).ToSKPoint(), _fontSize);
            }
        }
    }

    /// <summary>Skia would leave out of an SVG the letters that our font lacks. As plain text, the viewer finds a font for them.</summary>
    public string SvgOfUndrawnRows() => string.Concat(_items.Index().Where(row => !PlotFonts.OwnHas(row.Item.Text)).Select(row => string.Create(
        CultureInfo.InvariantCulture,
        $"\t<text font-size=\"{_fontSize}\" font-family=\"\" x=\"{BaselineOf(row.Index).X}\" y=\"{BaselineOf(row.Index).Y}\">{SecurityElement.Escape(row.Item.Text)}</text>\n")));

    /// <summary>What sets a series apart often comes last, so a label is broken and not cut.</summary>
    private static IEnumerable<string> Wrap(string label)
    {
        for (int row = 1; label.Length > 0; row++)
        {
            int fitting = LengthThatFits(label);
            int end = fitting == label.Length ? fitting : label.LastIndexOf(' ', fitting) is > 0 and int space ? space : fitting;
            yield return row == MostRowsOfALabel && end < label.Length ? $"{label[..end]}…" : label[..end];
            label = row == MostRowsOfALabel ? "" : label[end..].TrimStart();
        }
    }

    /// <summary>A letter from another font may be as wide as two of ours.</summary>
    private static int LengthThatFits(string label)
    {
        int room = LongestRow;
        return PlotFonts.Letters(label).TakeWhile(letter => (room -= PlotFonts.OwnHas(letter) ? 1 : 2) >= 0).Sum(letter => letter.Length);
    }

    /// <summary>A letter from another font counts as a square, so that the layout is the same with any fonts installed.</summary>
    private float WidthOf(string text, Paint paint)
    {
        ILookup<bool, string> byOwn = PlotFonts.Letters(text).ToLookup(PlotFonts.OwnHas);
        string own = string.Concat(byOwn[true]);
        return LabelOf(own).Measure(own, paint).Width + byOwn[false].Count() * _fontSize;
    }

    private LabelStyle LabelOf(string text) => new() { Text = text, FontSize = _fontSize, Alignment = Alignment.MiddleLeft };

    private Pixel StartOf(int index) => new(_area.Left + index / _rows * _columnWidth, _area.Top + (index % _rows + 0.5f) * RowHeight);

    private Pixel BaselineOf(int index) => StartOf(index).WithOffset(TextIndent, BaselineDrop * _fontSize);
}

using Spectre.Console;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Cli.Live;

/// <summary>One line of the terminal's view. It is cut and never wrapped, so the view's height is its number of lines.</summary>
internal sealed class StyledLine
{
    private readonly List<(string Text, Style? Style)> _parts = [];

    public int Length { get; private set; }

    public StyledLine Add(string text, Style? style = null)
    {
        _parts.Add((text, style));
        Length += text.Length;
        return this;
    }

    public StyledLine PadTo(int column) => Add(new string(' ', Math.Max(0, column - Length)));

    public Paragraph CutTo(int width)
    {
        Paragraph line = new();
        foreach ((string text, Style? style) in _parts.Where(part => part.Text != ""))
        {
            line.Append(Wrapping.Cut(text, width), style);
            width -= Math.Min(width, text.Length);
        }

        return line;
    }
}

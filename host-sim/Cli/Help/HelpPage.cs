using Spectre.Console;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Cli.Help;

/// <summary>Lays out help as paragraphs, examples and lists of terms.</summary>
internal sealed class HelpPage(Terminal terminal)
{
    private const int UsualWidth = 80;
    private const int NarrowestWidth = 50;
    private const int WidestWidth = 100;
    private const string Indent = "  ";

    /// <summary>A longer term gets a line of its own.</summary>
    private const int LongestTerm = 22;

    private readonly int _width = terminal.OutIsScreen ? Math.Clamp(terminal.Results.Profile.Width, NarrowestWidth, WidestWidth) : UsualWidth;

    public void Paragraph(string text) => Wrapping.Lines(text, _width).ForEach(terminal.Out.WriteLine);

    public void Gap() => terminal.Out.WriteLine();

    public void Heading(string title)
    {
        Gap();
        terminal.Results.MarkupLineInterpolated($"[bold]{title}:[/]");
    }

    /// <summary>Never wrapped, so that it can be copied.</summary>
    public void CommandLine(string arguments) => terminal.Out.WriteLine($"{Indent}swarmrank {arguments}");

    public void Examples(string title, IEnumerable<Example> examples)
    {
        Heading(title);
        foreach (Example example in examples)
        {
            Wrapping.Lines(example.Purpose, _width - Indent.Length - 2).ForEach(line => terminal.Out.WriteLine($"{Indent}# {line}"));
            CommandLine(example.Arguments);
        }
    }

    public void Terms(string title, IEnumerable<(string Term, string Meaning)> terms, int termWidth = LongestTerm)
    {
        Heading(title);
        int margin = termWidth + (2 * Indent.Length);
        foreach ((string term, string meaning) in terms)
        {
            string lead = Indent + term;
            if (term.Length > termWidth)
            {
                terminal.Out.WriteLine(lead);
                lead = "";
            }

            foreach (string line in Wrapping.Lines(meaning, _width - margin).DefaultIfEmpty(""))
            {
                terminal.Out.WriteLine((lead.PadRight(margin) + line).TrimEnd());
                lead = "";
            }
        }
    }
}

using System.Net;
using System.Text;

namespace SwarmRank.Reports;

/// <summary>One page that needs no other file and runs no script. Every text given to it is escaped.</summary>
internal sealed class HtmlPage(string title)
{
    private readonly StringBuilder _body = new();

    public void AddWarnings(IEnumerable<string> warnings) => Add(Each("p", warnings, " class=\"warning\""));

    public void AddList(string heading, IEnumerable<string> items)
    {
        if (Each("li", items) is { Length: > 0 } list)
        {
            Add($"<h2>{Escape(heading)}</h2>\n<ul>{list}</ul>");
        }
    }

    public void AddChart(Chart chart) => Add($"""
        <h2>{Escape(chart.Title)}</h2>
        <figure>
        <img alt="{Escape($"{chart.Y.Label} against {chart.X.Label}")}" src="data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(ChartRenderer.Svg(chart)))}">
        <figcaption>{Escape(chart.Caption)}</figcaption>
        </figure>
        """);

    public void AddTable(TextTable table)
    {
        Add($"<h2>{Escape(table.Title)}</h2>\n<div class=\"scroll\"><table>\n<thead>{Row("th", table.Header)}</thead>\n<tbody>");
        Add(string.Join('\n', table.Rows.Select(row => Row("td", row))));
        Add("</tbody></table></div>");

        string Row(string tag, IReadOnlyList<string> cells) =>
            $"<tr>{Each(tag, cells.Take(table.LabelColumns), " class=\"label\"")}{Each(tag, cells.Skip(table.LabelColumns))}</tr>";
    }

    public byte[] Finish(IEnumerable<string> sources) => Encoding.UTF8.GetBytes($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>{Escape(title)}</title>
        <style>
        {Embedded.Text("page.css")}</style>
        </head>
        <body>
        <h1>{Escape(title)}</h1>
        {_body}<footer>{Each("p", sources)}</footer>
        </body>
        </html>

        """);

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Each(string tag, IEnumerable<string> texts, string attributes = "") =>
        string.Concat(texts.Select(text => $"<{tag}{attributes}>{Escape(text)}</{tag}>"));

    private void Add(string html) => _body.Append(html).Append('\n');
}

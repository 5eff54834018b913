namespace SwarmRank.Reports;

/// <summary>A table of plain text, for the terminal or for a page. Its first <paramref name="LabelColumns"/> columns are words, and the rest figures.</summary>
internal sealed record TextTable(string Title, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows, int LabelColumns = 1);

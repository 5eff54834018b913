using System.Text.RegularExpressions;

namespace SwarmRank.Tests.Docs;

public partial class LinkTests
{
    [Fact]
    public void EveryLinkLeadsToAFileAndAHeading() => Assert.Empty(
        from page in Manual.Pages
        from link in LinksOf(page)
        where !File.Exists(Repository.PathOf(link.File)) || (link.Anchor != "" && !AnchorsOf(link.File).Contains(link.Anchor))
        select $"{page}: {link.File}#{link.Anchor}");

    [Fact]
    public void TheReadmeLeadsToEveryPage() =>
        Assert.Empty(Manual.Pages.Where(page => page.StartsWith("docs/", StringComparison.Ordinal)).Except(LinksOf("README.md").Select(link => link.File)));

    [Fact]
    public void EveryPathOfTheCheckoutThatAPageNamesExists() => Assert.Empty(
        from page in Manual.Pages
        from match in SourcePath().Matches(Manual.WithoutBlocks(page))
        where !Path.Exists(Repository.PathOf(match.Value)) && !match.Value.Contains("Hopping", StringComparison.Ordinal)
        select $"{page}: {match.Value}");

    private static IEnumerable<(string File, string Anchor)> LinksOf(string page) => LocalLink().Matches(Manual.WithoutBlocks(page)).Select(link => (
        link.Groups["file"].Value is { Length: > 0 } file ? Path.GetRelativePath(Repository.Root, Repository.PathOf(page, "..", file)).Replace('\\', '/') : page,
        link.Groups["anchor"].Value));

    /// <summary>As GitHub makes them from the headings.</summary>
    private static IEnumerable<string> AnchorsOf(string page) => Manual.WithoutBlocks(page).Split('\n').Where(line => line.StartsWith('#'))
        .Select(heading => string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-')).Replace(' ', '-'));

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"(?<=`)(firmware|host-sim|tests|benchmarks|renode-scripts|samples)/[\w./-]+(?=`)")]
    private static partial Regex SourcePath();
}

namespace SwarmRank.Tests.Cli;

public sealed class PackageReadmeTests
{
    [Theory]
    [InlineData("host-sim/Cli/README.md")]
    [InlineData("docs/library.md")]
    public void APackagesReadmeHasNoLinkThatBreaksOnItsPage(string readme) =>
        Assert.DoesNotMatch(@"\]\((?!https://|#)|<img", File.ReadAllText(Repository.PathOf(readme)));
}

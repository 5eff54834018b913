using System.CommandLine;
using SwarmRank.Boards;
using SwarmRank.Cli.Help;
using SwarmRank.Cli.Shell;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Tests.Cli;

public sealed class HelpTests
{
    private readonly RootCommand _root = App.CreateRoot(new Terminal(TextReader.Null, TextWriter.Null, TextWriter.Null, false, false, CancellationToken.None));

    [Theory]
    [InlineData("", "--help")]
    [InlineData("help", "--help")]
    [InlineData("help help", "-h")]
    [InlineData("help run", "run --help")]
    [InlineData("flash help", "flash --help")]
    [InlineData("run --loss 10 --help", "run --help")]
    public void HelpIsAskedForInAnyUsualWay(string words, string same) => Assert.Equal(Tool.Run(same).AssertExit(0), Tool.Run(words));

    [Theory]
    [InlineData("help rnu", "Did you mean 'run'?")]
    [InlineData("hlep", "Did you mean 'help'?")]
    public void AMisspeltCommandGetsAdvice(string words, string advice) => Tool.Run(words).AssertRefused(advice);

    [Fact]
    public void TheRootLeadsWithRunAndListsEachCommandOnce()
    {
        string[] lines = Tool.Run("help").Out.Split('\n');
        string[] listed = [.. lines.Where(line => line.StartsWith("  ", StringComparison.Ordinal)).Select(line => line.Split(' ')[2]).Where(word => word is not ("#" or "swarmrank"))];

        Assert.Equal("run", listed[0]);
        Assert.Equal(_root.Subcommands.Select(command => command.Name), listed.Order(StringComparer.Ordinal));
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void EveryOptionIsInAGroup() => Assert.Empty(
        from command in _root.Subcommands
        from set in OptionGroups.Of(command)
        where set.Key == OptionGroups.Ungrouped
        from option in set
        select $"{command.Name} {option.Name} needs a place in OptionGroups");

    [Fact]
    public void ANewOptionOfThePageJoinsTheLiveViewAndAnyOtherIsStillShown()
    {
        Command run = new("run") { new Option<bool>("--web-new"), new Option<bool>("--other") };

        Assert.Equal([("Live view", "--web-new"), (OptionGroups.Ungrouped, "--other")], OptionGroups.Of(run).Select(group => (group.Key, group.Single().Name)));
    }

    [Fact]
    public void EachCommandShowsAnExampleAndEveryOptionInEightyPlainColumns() => Assert.All(_root.Subcommands, command =>
    {
        string help = Tool.Run("help", command.Name).AssertExit(0).Out;

        Assert.Contains($"swarmrank {Example.Of(command.Name).First().Arguments}\n", help);
        Assert.All(command.Options, option => Assert.Matches($@"\n  {option.Name}\s", help));
        Assert.All(help.Split('\n'), line => Assert.Matches(@"\A\P{Cc}{0,80}\z", line));
    });

    [Fact]
    public void EveryExampleParsesAndNamesOnlyWhatShips() => Assert.All(Example.All, example =>
    {
        string[] words = example.Arguments.Split(' ');
        string? After(string option) => words.SkipWhile(word => word != option).ElementAtOrDefault(1);

        Assert.Equal(words[0], App.Parse(_root, words).CommandResult.Command.Name);
        Assert.Contains(After("--board"), BoardCatalog.Names.Append(null));
        Assert.Contains(After("--scenario"), Scenario.ShippedNames.Append(null));
    });

    [Fact]
    public void ShippedFilesAreListedWhereTheyAreTaken()
    {
        (string run, string budget) = (Tool.Run("help run").Out, Tool.Run("help budget").Out);

        Assert.All(Scenario.ShippedNames, name => Assert.Matches($@"\n  {name}\s+[A-Z]\w* \w", run));
        Assert.All(BoardCatalog.Names, name => Assert.Matches($@"\n  {name}\s+{BoardCatalog.Load(name).Title}", budget));
        Assert.DoesNotContain("m5-atom", run);
        Assert.DoesNotContain("split-brain", budget);
    }

    [Theory]
    [InlineData("run", false)]
    [InlineData("image", false)]
    [InlineData("flash", false)]
    [InlineData("watch", false)]
    [InlineData("tune", false)]
    [InlineData("budget", true)]
    [InlineData("simulate", true)]
    [InlineData("verify", true)]
    public void OnlyProtocolsThatTheCommandTakesAreOffered(string command, bool takesIt)
    {
        IEnumerable<string> errors = _root.Parse([command, "--protocol", "space-eficient"]).Errors.Select(error => error.Message);

        Assert.Equal(takesIt, Tool.Run("help", command).Out.Contains("space-efficient"));
        Assert.Equal(takesIt, errors.Single(error => error.Contains("unknown value")).Contains("space-efficient"));
    }

    [Theory]
    [InlineData("run --protocol space-efficient", "not self-stabilizing")]
    [InlineData("image --board m5-atom -n 4 --output a.bin --protocol space-efficient", "simulator only")]
    [InlineData("tune -n 8 --protocol burman", "stable alone")]
    public void AKnownProtocolThatItCannotTakeIsRefusedWithTheReason(string command, string reason) => Tool.Run(command).AssertRefused(reason);

    [Theory]
    [InlineData("space-eficient", "Choose from: stable, cai-izumi-wada, burman.")]
    [InlineData("space-efficient", "not self-stabilizing")]
    public void AScenarioIsOfferedTheSameProtocols(string protocol, string message)
    {
        using ScratchFolder folder = new();

        Tool.Run("run --scenario", folder.Write("a.toml", $"protocol = \"{protocol}\"")).AssertRefused(message);
    }
}

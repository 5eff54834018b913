using System.Text.RegularExpressions;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Protocol.Hopping;

namespace SwarmRank.Tests.Core;

/// <summary>The examples of docs/adding-a-protocol.md, compiled and run.</summary>
public partial class AddingAProtocolTests
{
    [Fact]
    public void TheLibraryExampleRanksItsSwarm()
    {
        Assert.True(Simulate().Stabilized);

        static TrialOutcome Simulate()
        {
            ProtocolModel model = new("hopping", new HoppingRanking(100));
            TrialOutcome outcome = Simulator.Run(new TrialSpec(model, Seed: 1) { Start = Starts.Random });
            Console.WriteLine($"{outcome.Reason} after {outcome.Interactions} interactions");
            return outcome;
        }
    }

    [Fact]
    public void TheCatalogLineGivesARecipe()
    {
        Dictionary<string, Func<ProtocolChoice, int, ProtocolModel>> catalog = new()
        {
            ["hopping"] = (choice, n) => new SimpleModel(choice.Name, new SwarmRank.Protocol.Hopping.HoppingRanking(n)),
        };

        Assert.Equal(new FirmwareRecipe("Hopping", "new SwarmRank.Protocol.Hopping.HoppingRanking(8)"), catalog["hopping"](new() { Name = "hopping" }, 8).Firmware);
    }

    [Fact]
    public void ThePageShowsTheCodeThatIsCompiledHere()
    {
        string compiled = Squeeze(Source("HoppingRanking.cs") + Source("AddingAProtocolTests.cs"));

        string[] shown = [.. CodeBlock().Matches(Page).SelectMany(block => block.Groups[1].Value.Split("\n\n"))];

        Assert.NotEmpty(shown);
        Assert.All(shown, paragraph => Assert.Contains(Squeeze(paragraph), compiled));

        static string Source(string name) => File.ReadAllText(Repository.PathOf("tests", "SwarmRank.Tests", "Core", name));

        static string Squeeze(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));
    }

    private static string Page => File.ReadAllText(Repository.PathOf("docs", "adding-a-protocol.md"));

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}

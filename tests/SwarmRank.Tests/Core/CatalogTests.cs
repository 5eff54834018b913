using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Core;

/// <summary>What every protocol in the catalog must satisfy. A new one is covered by its line there.</summary>
public class CatalogTests
{
    public static MatrixTheoryData<string, int> Models => new(ProtocolCatalog.Names, [2, 3, 6, 17]);

    [Theory]
    [MemberData(nameof(Models))]
    public void StatesAreClosedAndKeepThePromiseAboutRanks(string name, int n)
    {
        PopulationProtocol rules = new ProtocolChoice { Name = name }.Build(n).Rules;
        for (int oldU = 0; oldU < rules.StateCount; oldU++)
        {
            for (int oldV = 0; oldV < rules.StateCount; oldV++)
            {
                (int u, int v) = (oldU, oldV);
                rules.Interact(ref u, ref v);
                bool mustIdle = rules.DistinctRanksAreIdle && rules.RankOf(oldU) > 0 && rules.RankOf(oldV) > 0 && rules.RankOf(oldU) != rules.RankOf(oldV);
                if ((uint)u >= rules.StateCount || (uint)v >= rules.StateCount || (mustIdle && (u, v) != (oldU, oldV)))
                {
                    Assert.Fail($"{oldU} {oldV} -> {u} {v}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void EveryStateHasItsOwnTextAndAGroup(string name, int n)
    {
        ProtocolModel model = new ProtocolChoice { Name = name }.Build(n);

        Assert.All(Enumerable.Range(0, model.Rules.StateCount), state => Assert.Equal(state, model.Parse(model.Format(state))));
        Assert.Equal(model.Rules.StateCount, model.StateGroups.Sum(group => group.States));
        Assert.Equal(n, model.Rules.RankOf(model.Parse($"rank={n}")));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void SelfStabilizingProtocolsRankFromEveryStartAndOthersRefuse(string name, int n)
    {
        ProtocolModel model = new ProtocolChoice { Name = name }.Build(n);
        Assert.Equal(model.IsSelfStabilizing, model.Firmware is not null);
        foreach (string start in Starts.All)
        {
            TrialSpec spec = new(model, 7) { Start = start };
            if (model.IsSelfStabilizing)
            {
                TrialOutcome outcome = Run(spec);
                Assert.True(outcome.Stabilized, start);
                Assert.True(start == Starts.Random || outcome.Interactions > 0, $"{start} is already ranked");
            }
            else if (start != Starts.Cold)
            {
                Assert.Contains("Use --start cold", Assert.Throws<InputException>(() => Run(spec)).Message);
            }
        }

        static TrialOutcome Run(TrialSpec spec) => Simulator.Run(spec, EngineKind.Fast, TestContext.Current.CancellationToken);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void ARecipeConstructsTheSameProtocolFromItsOwnFolder(string name, int n)
    {
        ProtocolModel model = new ProtocolChoice { Name = name }.Build(n);
        Type type = model.Rules.GetType();
        if (model.Firmware is { } recipe)
        {
            Assert.StartsWith($"new {type.FullName}(", recipe.Construction);
            Assert.True(File.Exists(Assets.PathOf("firmware", "Protocol", recipe.Folder, $"{type.Name}.cs")));
            object[] arguments = [.. recipe.Construction.Split('(', ')')[1].Split(',').Select(text => (object)int.Parse(text, provider: null))];
            Assert.Equal(model.Rules.Fingerprint, ((PopulationProtocol)Activator.CreateInstance(type, arguments)!).Fingerprint);
        }

        Assert.Single(ProtocolCatalog.Names, other => new ProtocolChoice { Name = other }.Build(n).Rules.Fingerprint == model.Rules.Fingerprint);
    }

    [Theory]
    [InlineData("stable", "wait 2, live 4, delay 4, reset 4")]
    [InlineData("cai-izumi-wada", "")]
    [InlineData("burman", "live 4, delay 3, reset 4")]
    [InlineData("space-efficient", "wait 2")]
    public void ReportsOnlyTheMultipliersInUseEvenAtTheLargestSize(string name, string expected) =>
        Assert.Equal(expected, new ProtocolChoice { Name = name }.Build(PopulationProtocol.MaxAgents).Multipliers.ToString());

    [Theory]
    [InlineData("-n 6 --protocol cai-izumi-wada --wait 3", "--wait does not apply to cai-izumi-wada, which has no constants")]
    [InlineData("-n 6 --protocol burman --wait 3", "takes only --live, --delay, --reset")]
    [InlineData("-n 6 --protocol space-efficient --wait 3 --reset 1", "--reset does not apply")]
    [InlineData("-n 2 --protocol burman --reset 1", "--reset 1 gives a counter of 1")]
    [InlineData("-n 16777216 --protocol burman --delay 1000", "more than 2^31 states")]
    public void RefusesConstantsThatCannotApply(string options, string cause) => Tool.Run($"step {options}").AssertRefused(cause);

    [Fact]
    public void PresetsAreForStableAlone() =>
        Assert.Contains("stable alone", Assert.Throws<InputException>(() => new ProtocolChoice { Name = "burman", Preset = "tuned" }.Build(8)).Message);
}

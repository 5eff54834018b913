using System.Runtime.CompilerServices;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Renode;
using SwarmRank.Tests.Boards;

namespace SwarmRank.Tests.Renode;

/// <summary>One image and one Renode for all the tests that can share them. A test that asks for an absent tool is skipped.</summary>
[CollectionDefinition(nameof(RenodeBench))]
public sealed class RenodeBench : ICollectionFixture<RenodeBench>, IDisposable
{
    /// <summary>The fewest with which a frame can be another board's.</summary>
    internal const int Boards = 3;

    internal const string Options = "-n 3 --wait 1 --live 8 --delay 2 --reset 2";

    private RenodeKit? _kit;
    private RenodeProcess? _renode;

    internal static ProtocolModel Model { get; } = new StableModel(Boards, new Constants(1, 8, 2, 2));

    internal RenodeKit Kit => _kit ??= Prepare();

    internal RenodeProcess Renode => _renode ??= new RenodeProcess(Kit, TestContext.Current.CancellationToken);

    public void Dispose() => _renode?.Dispose();

    /// <summary>Tests keep their builds beside themselves, and out of the user's cache.</summary>
    [ModuleInitializer]
    internal static void MoveCache() => Environment.SetEnvironmentVariable(BuildCache.Variable, AppContext.BaseDirectory);

    private static RenodeKit Prepare()
    {
        RequireTools();
        return NanoTools.Needing(() => RenodeKit.Prepare(null, null, new NodeSetup(Model), TestContext.Current.CancellationToken));
    }

    private static void RequireTools()
    {
        try
        {
            RenodeTools.FindRenode(null);
            RenodeTools.LoadRuntime(null);
        }
        catch (ToolException missing)
        {
            Assert.Skip(missing.Message);
        }
    }
}

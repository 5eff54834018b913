using System.Collections.Concurrent;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Protocol;

namespace SwarmRank.Core.Protocols;

/// <summary><c>--auto</c>: one protocol at every size that boards can count themselves to.</summary>
internal sealed record AutoSizing
{
    public const int DefaultMaxBoards = NodeOptions.DefaultMaxBoards;

    private readonly ConcurrentDictionary<int, ProtocolModel> _models = [];
    private readonly ProtocolModel[] _standby = [new StandbyModel(0), new StandbyModel(1)];

    /// <exception cref="InputException">The protocol cannot run on boards at one of the sizes.</exception>
    public AutoSizing(ProtocolChoice choice, int maxBoards = DefaultMaxBoards)
    {
        Choice = choice;
        MaxBoards = maxBoards;

        // What fails at all fails for few boards or for the most.
        foreach (int size in Enumerable.Range(PopulationProtocol.MinAgents, SwarmSettings.LargestSample - 1).Append(maxBoards))
        {
            ModelFor(size);
        }

        Construction = Largest.ConstructionForAnySize(choice)
            ?? throw new InputException($"--protocol {choice.Name} does not run on boards that count themselves. Choose another.");
        Fingerprint = SwarmSettings.FingerprintOf(RulesFor);
    }

    public ProtocolChoice Choice { get; }

    public int MaxBoards { get; private init; }

    public int Fingerprint { get; }

    /// <summary>The C# expression in n that an image makes the protocol with.</summary>
    public string Construction { get; }

    public ProtocolModel Largest => ModelFor(MaxBoards);

    /// <summary>What <c>--auto</c> runs unless told otherwise: a protocol's tuned constants, if it has any.</summary>
    public static string DefaultPresetOf(string protocol) => protocol == StableModel.ProtocolName ? ConstantPresets.Tuned : ConstantPresets.Paper;

    /// <summary>A multiplier times a unit, as an image computes it.</summary>
    public static string Times(string name, decimal multiplier, string unit) => decimal.IsInteger(multiplier * 1_000_000)
        ? FormattableString.Invariant($"Times({(long)(multiplier * 1_000_000)}, {unit})")
        : throw new InputException($"--{name} {multiplier} has too many digits for boards that count themselves. Give at most six decimals.");

    public AutoSizing UpTo(int maxBoards) => this with { MaxBoards = maxBoards };

    /// <param name="size">From 0, which is a board that does not know yet.</param>
    public ProtocolModel ModelFor(int size) => size < PopulationProtocol.MinAgents ? _standby[size] : _models.GetOrAdd(size, static (n, choice) => choice.Build(n), Choice);

    public PopulationProtocol RulesFor(int size) => ModelFor(size).Rules;

    private sealed class StandbyModel(int size) : ProtocolModel("standby", new Standby(size))
    {
        public override string Format(int state) => size == 0 ? "counting" : "rank=1";
    }
}

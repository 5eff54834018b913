using SwarmRank.Core.Input;

namespace SwarmRank.Core.Protocols;

/// <summary>The protocols behind <c>--protocol</c>, one line each.</summary>
internal static class ProtocolCatalog
{
    private static readonly OrderedDictionary<string, Func<ProtocolChoice, int, ProtocolModel>> Protocols = new()
    {
        [StableModel.ProtocolName] = (choice, n) => new StableModel(n, choice.ConstantsFor(n)),
        ["cai-izumi-wada"] = (choice, n) => new SimpleModel(choice.Name, new Protocol.CaiIzumiWada.CaiIzumiWadaRanking(n)),
        [BurmanModel.ProtocolName] = (choice, n) => new BurmanModel(choice, n),
        [SpaceEfficientModel.ProtocolName] = (choice, n) => new SpaceEfficientModel(n, choice.Wait ?? Constants.Paper.Wait),
    };

    public static IReadOnlyList<string> Names => Protocols.Keys;

    /// <summary>Those that run as firmware, which is the same at every size.</summary>
    public static IReadOnlyList<string> NamesForBoards => field ??= [.. Names.Where(name => Create(new ProtocolChoice { Name = name }, n: 8).Firmware is not null)];

    public static ProtocolModel Create(ProtocolChoice choice, int n)
    {
        ProtocolModel model = Protocols.TryGetValue(choice.Name, out Func<ProtocolChoice, int, ProtocolModel>? create)
            ? create(choice, n)
            : throw new InputException($"--protocol: unknown protocol '{choice.Name}'. {Spelling.Advise(choice.Name, Names)}");
        RefuseUnusedOptions(choice, model);
        return model;
    }

    /// <summary>Ignoring an option would label results with constants that never ran.</summary>
    private static void RefuseUnusedOptions(ProtocolChoice choice, ProtocolModel model)
    {
        if (model.Constants is null && choice.Preset != ConstantPresets.Paper)
        {
            throw new InputException(
                $"--constants {choice.Preset} is for --protocol {StableModel.ProtocolName} alone, not {model.Name}. Use --constants {ConstantPresets.Paper}, the default.");
        }

        string[] used = [.. model.Multipliers.Names];
        if (choice.Overrides.Names.Except(used).FirstOrDefault() is { } unused)
        {
            string takes = used.Length == 0 ? "has no constants" : $"takes only --{string.Join(", --", used)}";
            throw new InputException($"--{unused} does not apply to {model.Name}, which {takes}. Leave it out.");
        }
    }
}

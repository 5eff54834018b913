using SwarmRank.Core.Protocols;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>Lists of protocols, presets and multipliers. An empty list stands for the default.</summary>
internal sealed record ChoiceGrid(string[] Protocols, string[] Presets, decimal?[] Waits, decimal?[] Lives, decimal?[] Delays, decimal?[] Resets)
{
    /// <summary>Each protocol with every combination of the lists that apply to it. A list that applies to none stays, for the catalog to refuse.</summary>
    /// <param name="defaults">What an empty list stands for. Naming a preset or another protocol drops its multipliers.</param>
    /// <param name="unnamedPreset">The preset of a protocol for which none is named, or null for the default's.</param>
    public IReadOnlyList<ProtocolChoice> Choices(int n, ProtocolChoice? defaults = null, Func<string, string?>? unnamedPreset = null)
    {
        defaults ??= new ProtocolChoice();
        SweepPlan.CheckSettings(new[] { Protocols.Length, Presets.Length, Waits.Length, Lives.Length, Delays.Length, Resets.Length }
            .Aggregate(1.0, (product, length) => product * Math.Max(1, length)));
        ProtocolModel[] models = [.. Protocols.DefaultIfEmpty(defaults.Name).Select(name => new ProtocolChoice { Name = name }.Build(n))];
        return
        [
            .. from model in models
               from preset in For(model, Presets, one => one.Constants)
               from wait in For(model, Waits, one => one.Multipliers.Wait)
               from live in For(model, Lives, one => one.Multipliers.Live)
               from delay in For(model, Delays, one => one.Multipliers.Delay)
               from reset in For(model, Resets, one => one.Multipliers.Reset)
               let under = preset is null && model.Name == defaults.Name ? defaults : new ProtocolChoice { Name = model.Name }
               select under with
               {
                   Preset = preset ?? unnamedPreset?.Invoke(model.Name) ?? under.Preset,
                   Wait = wait ?? under.Wait,
                   Live = live ?? under.Live,
                   Delay = delay ?? under.Delay,
                   Reset = reset ?? under.Reset,
               },
        ];

        IEnumerable<T?> For<T>(ProtocolModel model, T[] values, Func<ProtocolModel, object?> use) =>
            (use(model) is not null || models.All(other => use(other) is null) ? values : []).DefaultIfEmpty();
    }
}

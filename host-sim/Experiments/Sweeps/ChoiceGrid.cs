using SwarmRank.Core.Protocols;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>Lists of protocols, presets and multipliers. An empty list stands for the default.</summary>
internal sealed record ChoiceGrid(string[] Protocols, string[] Presets, decimal?[] Waits, decimal?[] Lives, decimal?[] Delays, decimal?[] Resets)
{
    /// <summary>Each protocol with every combination of the lists that apply to it. A list that applies to none stays, for the catalog to refuse.</summary>
    public IReadOnlyList<ProtocolChoice> Choices(int n)
    {
        SweepPlan.CheckSettings(new[] { Protocols.Length, Presets.Length, Waits.Length, Lives.Length, Delays.Length, Resets.Length }
            .Aggregate(1.0, (product, length) => product * Math.Max(1, length)));
        ProtocolModel[] models = [.. Protocols.DefaultIfEmpty(StableModel.ProtocolName).Select(name => new ProtocolChoice { Name = name }.Build(n))];
        return
        [
            .. from model in models
               from preset in For(model, Presets, one => one.Constants)
               from wait in For(model, Waits, one => one.Multipliers.Wait)
               from live in For(model, Lives, one => one.Multipliers.Live)
               from delay in For(model, Delays, one => one.Multipliers.Delay)
               from reset in For(model, Resets, one => one.Multipliers.Reset)
               select new ProtocolChoice { Name = model.Name, Preset = preset ?? ConstantPresets.Paper, Wait = wait, Live = live, Delay = delay, Reset = reset },
        ];

        IEnumerable<T?> For<T>(ProtocolModel model, T[] values, Func<ProtocolModel, object?> use) =>
            (use(model) is not null || models.All(other => use(other) is null) ? values : []).DefaultIfEmpty();
    }
}

using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Results;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Experiments.Statistics;

/// <summary>Names each series by its protocol and by what sets it apart from the others, in words.</summary>
internal static class SeriesNames
{
    private const int LongestPhrase = 50;

    /// <param name="leftOut">A setting that an axis shows, and so no name needs to.</param>
    public static IReadOnlyList<string> Of(IReadOnlyList<Series> all, RunSetting? leftOut = null)
    {
        Conditions[] radios = [.. all.Select(series => series.Radio).OfType<Conditions>()];
        RunSetting[] varying = [.. RunSetting.All.Where(setting => setting != leftOut && radios.Select(radio => radio.Chosen(setting)).OfType<object>().Distinct().Skip(1).Any())];
        bool startsDiffer = all.DistinctBy(series => series.Start).Skip(1).Any();
        bool enginesDiffer = all.DistinctBy(series => series.Engine).Skip(1).Any();
        HashSet<string> withSeveralConstants = [.. all.GroupBy(series => series.Protocol).Where(same => same.DistinctBy(series => series.Constants).Skip(1).Any()).Select(same => same.Key)];
        HashSet<Series> withBothEngines = [.. all.Where(series => series.Radio is null).CountBy(series => series with { Engine = "" }).Where(same => same.Value > 1).Select(same => same.Key)];
        return Numbered([.. all.Select(NameOf)]);

        string NameOf(Series series) => string.Join(", ", ((string[])
        [
            series.Protocol,
            series.Constants != ConstantPresets.Paper || withSeveralConstants.Contains(series.Protocol) ? Constants(series.Constants) : "",
            startsDiffer || series.Start != Starts.Cold ? $"from {series.Start}" : "",
            series.Radio is not null ? (enginesDiffer ? Boards(series.Engine) : "")
                : withBothEngines.Contains(series with { Engine = "" }) ? $"ideal scheduler on the {series.Engine} engine"
                : radios.Length > 0 ? "ideal scheduler"
                : "",
            .. varying.Select(setting => series.Radio?[setting] is { } value ? Shortened(setting, value, radios) : ""),
            series.Until == Goals.LastMilestone ? "to 15/16 ranked" : "",
            series.Source is { } path && all.Count > 1 ? $"in {Path.GetFileName(path)}" : "",
        ]).Where(part => part.Length > 0));
    }

    private static string Boards(string engine) => engine == VirtualBackend.BackendName ? "virtual boards" : engine == "renode" ? "emulated boards" : engine;

    /// <summary>From a label such as <c>tuned wait=3</c>.</summary>
    private static string Constants(string label) =>
        string.Join(", ", label.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => ConstantPresets.Names.Contains(word) ? $"{word} constants" : word.Replace('=', ' ')));

    /// <summary>A long timeline goes by its kinds of fault, unless another has the same kinds.</summary>
    private static string Shortened(RunSetting setting, object value, Conditions[] radios)
    {
        static string Kinds(object? timeline) => $"faults: {string.Join(" then ", $"{timeline}".Split("; ").Select(fault => fault.Split(' ')[0]))}";
        string phrase = setting.Describe(value);
        return phrase.Length > LongestPhrase && setting == RunSetting.Timeline && radios.All(other => value.Equals(other[setting]) || Kinds(other[setting]) != Kinds(value)) ? Kinds(value) : phrase;
    }

    /// <summary>Files in different folders can have one name.</summary>
    private static string[] Numbered(string[] names)
    {
        Dictionary<string, int> seen = [];
        return [.. names.Select(name => (seen[name] = seen.GetValueOrDefault(name) + 1) is > 1 and int count ? $"{name} ({count})" : name)];
    }
}

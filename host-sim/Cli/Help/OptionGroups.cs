using System.CommandLine;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Cli.Help;

/// <summary>The headings under which a command's options stand in its help.</summary>
internal static class OptionGroups
{
    /// <summary>For an option that no group names, so that the help is never without it.</summary>
    public const string Ungrouped = "Other options";

    private static readonly Group Protocol = new("Protocol", "--protocol", "--constants", "--wait", "--live", "--delay", "--reset");
    private static readonly Group Swarm = new("Swarm", "-n", "--auto", "--max-boards", "--pairing", "--swarm", "--key-file");
    private static readonly Group Trials = new("Trials", "--trials", "--seed", "--threads");
    private static readonly Group Cluster = new("On a cluster", "--shard", "--sbatch");
    private static readonly Group LiveView = new("Live view", "--web*", "--speed", "--no-live");
    private static readonly Group Board = new("Board", "--board", "--port", "--radio", "--wifi", "--udp-port");
    private static readonly Group Runtime = new("Runtime", "--runtime", "--runtime-version", "--target");
    private static readonly Group Stopping = new("When to stop", "--limit", "--until-stable");

    /// <summary>Ends every command's help, with those of its options that no earlier group took.</summary>
    private static readonly Group Output = new("Output", "--output", "--plots", "--tables", "--trace", "--save", "--no-save", "--force", "--json");

    private static readonly Dictionary<string, Group[]> ByCommand = new()
    {
        ["run"] =
        [
            new("Swarm", [.. Swarm.Names, "--scenario", "--start"]),
            LiveView,
            new("Radio", ["--network", .. MediumSetting.All.Select(setting => $"--{setting.Key}")]),
            new("Boards", "--on", "--renode", "--runtime", "--tick", "--drift", "--save-rank"),
            Protocol,
            new("Trials", [.. Trials.Names, "--limit"]),
            Cluster,
        ],
        ["budget"] = [new("Limits", "--board", "--radio", "--max-bits", "--max-states"), Swarm, Protocol],
        ["doctor"] = [new("What to check", "--board", "--radio", "--renode", "--image"), new("Runtime", ["--fetch", .. Runtime.Names])],
        ["flash"] = [Board, Swarm, new("Writing", "--dry-run", "--image-only", "--erase", "--yes", "--force", "--baud", "--nanoff"), Runtime, Protocol],
        ["image"] = [Board, Swarm, new("Runtime", ["--merged", .. Runtime.Names]), Protocol],
        ["watch"] = [new("Network", "--interface", "--udp-port", "--join"), Swarm, LiveView, Stopping, Protocol],
        ["monitor"] = [new("Boards", "--port", "--board", "--baud", "--reset", "--all"), Stopping],
        ["simulate"] = [new("What to simulate", "-n", "--start", "--until", "--limit", "--engine"), Protocol, Trials, Cluster],
        ["merge"] = [new("Shards", "--partial")],
        ["reproduce"] = [new("Trials", ["-n", .. Trials.Names])],
        ["verify"] = [new("What to check", "-n", "--solve", "--search", "--printed-timeout", "--max-memory"), Protocol, Trials],
        ["tune"] = [new("What to tune", "-n", "--max-states", "--max-bits", "--start", "--protocol"), Trials],
        ["step"] = [new("Protocol", ["-n", .. Protocol.Names])],
    };

    /// <summary>Groups, and the options within each, in the order above.</summary>
    public static IEnumerable<IGrouping<string, Option>> Of(Command command)
    {
        Group[] groups = [.. ByCommand.GetValueOrDefault(command.Name, []), Output, new(Ungrouped, "*")];
        return (from set in groups from name in set.Names from option in command.Options where Matches(name, option) select (set.Title, Option: option))
            .DistinctBy(placed => placed.Option)
            .GroupBy(placed => placed.Title, placed => placed.Option);
    }

    private static bool Matches(string name, Option option) => name is [.. string prefix, '*'] ? option.Name.StartsWith(prefix, StringComparison.Ordinal) : option.Name == name;

    /// <param name="Names">A name that ends in * stands for all that begin so.</param>
    private sealed record Group(string Title, params string[] Names);
}

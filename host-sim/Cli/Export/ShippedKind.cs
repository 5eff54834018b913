using SwarmRank.Boards;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Cli.Export;

internal sealed record ShippedFile(string Name, string Summary, string Path);

/// <summary>One kind of file that ships inside the tool, and that users can edit a copy of.</summary>
/// <param name="Option">The option that takes such a file, or its name.</param>
internal sealed record ShippedKind(string Name, string Title, string Option, Func<IEnumerable<ShippedFile>> Files)
{
    public static IReadOnlyList<ShippedKind> All { get; } =
    [
        new("scenario", "Shipped scenarios", "--scenario", () => Scenario.ShippedNames.Select(OfScenario)),
        new("board", "Shipped boards", "--board", () => BoardCatalog.Names.Select(OfBoard)),
    ];

    /// <summary>A scenario begins with a comment, whose first sentence sums it up.</summary>
    private static ShippedFile OfScenario(string name)
    {
        string path = Scenario.PathOfShipped(name);
        string comment = string.Join(' ', File.ReadLines(path).TakeWhile(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' ')));
        return new ShippedFile(name, $"{comment.Split(". ")[0].TrimEnd('.')}.", path);
    }

    private static ShippedFile OfBoard(string name)
    {
        BoardProfile board = BoardCatalog.Load(name);
        return new ShippedFile(name, $"{board.Title}: {string.Join(", ", board.Radios)}.", BoardCatalog.PathOfShipped(name));
    }
}

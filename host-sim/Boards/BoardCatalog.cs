using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Boards;

/// <summary>The profiles that ship in boards/, and a user's own.</summary>
internal static class BoardCatalog
{
    private const string Extension = ".toml";

    public static IReadOnlyList<string> Names { get; } =
        [.. Directory.EnumerateFiles(Assets.PathOf("boards"), "*" + Extension).Select(file => Path.GetFileNameWithoutExtension(file)).Order(StringComparer.Ordinal)];

    public static string PathOfShipped(string name) => Assets.PathOf("boards", name + Extension);

    public static BoardProfile Load(string nameOrPath)
    {
        if (ShippedName(nameOrPath) is { } shipped)
        {
            return ProfileReader.Read(PathOfShipped(shipped));
        }

        if (!Path.Exists(nameOrPath) && ShippedName(Path.GetFileNameWithoutExtension(nameOrPath)) is { } meant)
        {
            throw new InputException($"--board: {nameOrPath} does not exist. Use --board {meant} for the shipped profile, or write that out with 'swarmrank export {meant}'.");
        }

        bool isPath = Path.Exists(nameOrPath) || nameOrPath.AsSpan().ContainsAny('/', '\\') || nameOrPath.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
        return isPath
            ? ProfileReader.Read(nameOrPath)
            : throw new InputException(
                $"--board: unknown board '{Spelling.Excerpt(nameOrPath)}'. {Spelling.Advise(nameOrPath, Names)} A {Extension} file of your own works too: 'swarmrank export' writes one to edit.");
    }

    private static string? ShippedName(string typed) => Names.FirstOrDefault(name => name.Equals(typed, StringComparison.OrdinalIgnoreCase));
}

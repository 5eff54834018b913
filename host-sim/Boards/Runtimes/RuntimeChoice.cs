using SwarmRank.Core;

namespace SwarmRank.Boards.Runtimes;

/// <summary>A runtime as the user named it. Each part is null where they did not.</summary>
internal sealed record RuntimeChoice(BoardProfile Board, string? NamedTarget = null, string? File = null, Version? Version = null)
{
    public string Target => NamedTarget ?? Board.Targets[0];

    public bool IsNamed => NamedTarget is not null || File is not null || Version is not null;

    /// <summary>The named file, or else a download.</summary>
    public RuntimeImage Obtain(Action<string> say, CancellationToken cancellation) =>
        File is null ? LoadCached(RuntimeFetcher.Official(say).Fetch(Target, Version, cancellation)) : RuntimeImage.Load(File, Board);

    /// <summary>The named file or release, or else <see cref="LastFetched"/>.</summary>
    public RuntimeImage? AtHand(Action<string> say, CancellationToken cancellation) => File is null && Version is null ? LastFetched() : Obtain(say, cancellation);

    /// <summary>Null if the cache has no runtime for the named target, or for any of the board's.</summary>
    public RuntimeImage? LastFetched()
    {
        IEnumerable<string> cached = (NamedTarget is null ? Board.Targets : [NamedTarget]).Select(RuntimeCache.OfUser.Find).OfType<string>();
        return cached.MaxBy(System.IO.File.GetLastWriteTimeUtc) is { } last ? LoadCached(last) : null;
    }

    /// <summary>Damage in the cache is no mistake of the user's.</summary>
    private RuntimeImage LoadCached(string path)
    {
        try
        {
            return RuntimeImage.Load(path, Board);
        }
        catch (InputException damage)
        {
            throw new ToolException($"{damage.Message} Remove it, and try again.", damage);
        }
    }
}

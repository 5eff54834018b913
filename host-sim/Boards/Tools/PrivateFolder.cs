namespace SwarmRank.Boards.Tools;

/// <summary>A temporary folder that other users cannot open, and that goes with all it holds.</summary>
internal sealed class PrivateFolder(string purpose) : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory($"swarmrank-{purpose}-").FullName;

    public string Name => Path.GetFileName(Root);

    /// <summary>Deletes a folder of ours if it can. A virus scanner may still hold a file, which must not hide the work's own outcome.</summary>
    public static void Discard(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is gone already, or the system clears it later.
        }
    }

    public string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    public void Dispose() => Discard(Root);
}

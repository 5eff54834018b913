using System.Security.Cryptography;

namespace SwarmRank.Boards.Tools;

/// <summary>
/// What took long to build, in a folder that only its user can open. Any number of processes may share it, and none of its
/// troubles is an error: whatever cannot be read or written is built again. What it holds gets run, so never give it a secret.
/// </summary>
/// <param name="folder">Null keeps nothing.</param>
internal sealed class BuildCache(string? folder, long maxBytes = 32 << 20)
{
    /// <summary>Names the folder in which ours is made, or is "off".</summary>
    public const string Variable = "SWARMRANK_CACHE";

    private const string Extension = ".entry";
    private const string DraftExtension = ".draft";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>No write takes this long, so an older draft is a killed process's.</summary>
    private static readonly TimeSpan DraftLife = TimeSpan.FromHours(1);

    public static BuildCache OfUser => new(UserCacheRoot() is { } root ? Path.Combine(root, "swarmrank-builds") : null);

    /// <summary>Null unless there is a sound entry.</summary>
    public byte[]? Find(CacheKey key)
    {
        byte[]? found = null;
        TryInFolder(root =>
        {
            FileInfo file = new(Path.Combine(root, key.Name + Extension));
            if (file is { Exists: true, Length: >= SHA256.HashSizeInBytes } && file.Length <= maxBytes)
            {
                byte[] entry = File.ReadAllBytes(file.FullName);
                byte[] content = [.. entry.Skip(SHA256.HashSizeInBytes)];
                found = entry.AsSpan().StartsWith(key.Seal(content)) ? content : null;
                file.LastWriteTimeUtc = DateTime.UtcNow;
            }
        });
        return found;
    }

    public void Store(CacheKey key, byte[] content) => TryInFolder(root =>
    {
        // A rename shows readers the whole entry or none of it.
        string draft = Path.Combine(root, Guid.NewGuid().ToString("N") + DraftExtension);
        try
        {
            File.WriteAllBytes(draft, [.. key.Seal(content), .. content]);
            File.Move(draft, Path.Combine(root, key.Name + Extension), overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }

        Trim(root);
    });

    private static string? UserCacheRoot()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named)
        {
            return named == "off" ? null : named;
        }

        if (OperatingSystem.IsWindows())
        {
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData) is { Length: > 0 } local ? local : null;
        }

        return Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is ['/', ..] standard ? standard
            : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) is { Length: > 0 } home ? Path.Combine(home, ".cache")
            : null;
    }

    /// <summary>False for a folder in which another user could have left an entry.</summary>
    private static bool MakePrivate(string root)
    {
        if (OperatingSystem.IsWindows())
        {
            return Directory.CreateDirectory(root).Exists;
        }

        // Another user's folder with this mode cannot be opened at all, except by root. Where all may write, only the sticky bit
        // keeps them from putting their own in its place.
        DirectoryInfo made = Directory.CreateDirectory(root, OwnerOnly);
        UnixFileMode around = made.Parent!.UnixFileMode;
        bool isExposed = around.HasFlag(UnixFileMode.OtherWrite) && (Environment.IsPrivilegedProcess || !around.HasFlag(UnixFileMode.StickyBit));
        return !isExposed && made.LinkTarget is null && (made.UnixFileMode & ~(OwnerOnly | UnixFileMode.SetGroup)) == 0;
    }

    private void TryInFolder(Action<string> work)
    {
        try
        {
            if (folder is not null && MakePrivate(folder))
            {
                work(folder);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The disk is full or read-only, or another process has removed the entry.
        }
    }

    /// <summary>The entries that have gone unused for longest go first.</summary>
    private void Trim(string root)
    {
        long kept = 0;
        foreach (FileInfo file in new DirectoryInfo(root).GetFiles().OrderByDescending(file => file.LastWriteTimeUtc))
        {
            if (file.Extension == Extension ? (kept += file.Length) > maxBytes : file.Extension == DraftExtension && DateTime.UtcNow - file.LastWriteTimeUtc > DraftLife)
            {
                file.Delete();
            }
        }
    }
}

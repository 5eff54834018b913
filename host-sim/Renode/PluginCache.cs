using System.Text;
using SwarmRank.Boards.Tools;

namespace SwarmRank.Renode;

/// <summary>
/// Carries the compiled plugin from one Renode to the next. Renode's own cache trusts any file of the right name, whole or not
/// and whichever Renode compiled it, so each Renode gets a private one that is filled from ours.
/// </summary>
/// <param name="settingsFolder">Renode's XDG_CONFIG_HOME.</param>
internal sealed class PluginCache(BuildCache cache, CacheKey key, string settingsFolder)
{
    /// <summary>Renode names the file by the SHA-256 of its sources, in hex. An entry is that name, and then the assembly.</summary>
    private const int NameLength = 64;

    private readonly string _folder = Path.Combine(settingsFolder, "renode", "compiler-cache");
    private bool _wasFound;

    /// <summary>Elsewhere, no variable moves Renode's cache out of the user's settings.</summary>
    public static bool IsAvailable => OperatingSystem.IsLinux();

    /// <summary>Call before Renode starts.</summary>
    public void Restore()
    {
        Directory.CreateDirectory(_folder);
        if (IsAvailable && cache.Find(key) is { Length: > NameLength } entry && Encoding.ASCII.GetString(entry, 0, NameLength) is { } name && name.All(char.IsAsciiHexDigit))
        {
            File.WriteAllBytes(Path.Combine(_folder, name), entry[NameLength..]);
            _wasFound = true;
        }
    }

    /// <summary>Call once the plugin has loaded.</summary>
    public void Keep()
    {
        if (!_wasFound && Directory.GetFiles(_folder).Where(file => Path.GetFileName(file).Length == NameLength).ToArray() is [string plugin])
        {
            cache.Store(key, [.. Encoding.ASCII.GetBytes(Path.GetFileName(plugin)), .. File.ReadAllBytes(plugin)]);
        }
    }
}

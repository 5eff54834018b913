namespace SwarmRank.Boards.Runtimes;

/// <summary>Downloaded runtimes, where nanoff keeps its own: a folder for each target, with a zip for each release.</summary>
internal sealed class RuntimeCache(string root)
{
    public static RuntimeCache OfUser { get; } = new(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nanoFramework", "fw_cache"));

    /// <summary>The runtime that came last, so that fetching another release takes effect.</summary>
    public static string? FindIn(string folder) => !Directory.Exists(folder)
        ? null
        : (new DirectoryInfo(folder).EnumerateFiles("*.zip").MaxBy(zip => zip.LastWriteTimeUtc)?.FullName
            ?? RuntimePackage.ClrFiles.Select(name => Path.Combine(folder, name)).FirstOrDefault(File.Exists));

    public static string FileNameOf(string target, Version version) => $"{target}-{version}.zip";

    public string FolderOf(string target) => Path.Combine(root, target);

    public string PathOf(string target, Version version) => Path.Combine(FolderOf(target), FileNameOf(target, version));

    public string? Find(string target) => FindIn(FolderOf(target));
}

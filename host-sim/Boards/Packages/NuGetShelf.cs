using NuGet.Common;
using NuGet.Configuration;
using NuGet.Packaging;
using NuGet.Protocol;
using NuGet.Protocol.Core.Types;
using NuGet.Versioning;
using SwarmRank.Core;

namespace SwarmRank.Boards.Packages;

/// <summary>The packages on this computer, and those of the user's NuGet sources. A source that fails is not asked again.</summary>
internal sealed class NuGetShelf : ILibraryShelf, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly SourceCacheContext _cache = new();
    private readonly List<string> _failedSources = [];
    private readonly SourceRepository _installed;
    private readonly SourceRepository[] _sources;
    private readonly PackageSourceMapping _mapping;
    private readonly CancellationToken _cancellation;

    /// <param name="folder">The NuGet configuration is the one that a restore in this folder sees.</param>
    public NuGetShelf(string folder, CancellationToken cancellation)
    {
        try
        {
            ISettings settings = Settings.LoadDefaultSettings(folder);
            _installed = Repository.Factory.GetCoreV3(Directory.CreateDirectory(SettingsUtility.GetGlobalPackagesFolder(settings)).FullName, FeedType.FileSystemV3);
            _sources = [.. SettingsUtility.GetEnabledSources(settings).Select(source => Repository.Factory.GetCoreV3(source))];
            _mapping = PackageSourceMapping.GetPackageSourceMapping(settings);
            _cancellation = cancellation;
        }
        catch (NuGetConfigurationException error)
        {
            throw new ToolException($"NuGet cannot read its configuration: {error.Message}", error);
        }
    }

    public string Gaps => _failedSources.Count == 0 ? "" : $" These NuGet sources were out of reach: {string.Join(", ", _failedSources)}.";

    public IEnumerable<LibraryRelease> ReleasesOf(string id)
    {
        IEnumerable<SourceRepository> allowed = _sources.Where(source => !_mapping.IsEnabled || _mapping.GetConfiguredPackageSources(id).Contains(source.PackageSource.Name));
        ILookup<NuGetVersion, SourceRepository> holders = allowed.Prepend(_installed)
            .SelectMany(source => Ask(source, (finder, token) => finder.GetAllVersionsAsync(id, _cache, NullLogger.Instance, token)) ?? [], (source, version) => (source, version))
            .Where(held => !held.version.IsPrerelease)
            .ToLookup(held => held.version, held => held.source);
        return holders.OrderByDescending(release => release.Key)
            .Select(release => release.Select(source => Download(source, id, release.Key)).FirstOrDefault(found => found is not null))
            .OfType<LibraryRelease>();
    }

    public void Dispose() => _cache.Dispose();

    private LibraryRelease? Download(SourceRepository source, string id, NuGetVersion version) => Ask(source, async (finder, token) =>
    {
        using MemoryStream bytes = new();
        if (!await finder.CopyNupkgToStreamAsync(id, version, bytes, _cache, NullLogger.Instance, token))
        {
            return null;
        }

        using PackageArchiveReader package = new(bytes);
        return LibraryRelease.Read(package);
    });

    /// <summary>Null if the source fails, now or earlier.</summary>
    private T? Ask<T>(SourceRepository source, Func<FindPackageByIdResource, CancellationToken, Task<T>> question)
        where T : class?
    {
        if (_failedSources.Contains(source.PackageSource.Name))
        {
            return null;
        }

        using CancellationTokenSource patience = CancellationTokenSource.CreateLinkedTokenSource(_cancellation);
        patience.CancelAfter(Patience);
        try
        {
            FindPackageByIdResource finder = source.GetResourceAsync<FindPackageByIdResource>(patience.Token).GetAwaiter().GetResult()
                ?? throw new FatalProtocolException("The source serves no packages.");
            return question(finder, patience.Token).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is NuGetProtocolException or HttpRequestException or IOException or InvalidDataException or OperationCanceledException)
        {
            _cancellation.ThrowIfCancellationRequested();
            _failedSources.Add(source.PackageSource.Name);
            return null;
        }
    }
}

using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text.Json;
using SwarmRank.Boards.Images;
using SwarmRank.Core;
using SwarmRank.Core.Output;

namespace SwarmRank.Boards.Runtimes;

/// <summary>
/// Downloads a runtime from nanoFramework's repositories on Cloudsmith, by the query that nanoff's <c>--update</c> uses.
/// nanoff itself downloads only with a board attached, or only the last month's releases.
/// </summary>
/// <param name="say">Told what takes time, and what was done in place of a download.</param>
internal sealed class RuntimeFetcher(RuntimeCache cache, Uri server, Action<string> say)
{
    private static readonly string[] Repositories = ["nanoframework-images", "nanoframework-images-community-targets"];
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
    private static readonly TimeSpan QueryLimit = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan DownloadLimit = TimeSpan.FromMinutes(5);

    public static RuntimeFetcher Official(Action<string> say) => new(RuntimeCache.OfUser, new Uri("https://api.cloudsmith.io/v1/packages/net-nanoframework/"), say);

    /// <summary>Returns the runtime's path in the cache, where it then counts as the one that came last.</summary>
    /// <param name="version">Null for the newest, or without the internet for the one that came last.</param>
    public string Fetch(string target, Version? version, CancellationToken cancellation)
    {
        try
        {
            string path = version is not null && File.Exists(cache.PathOf(target, version))
                ? cache.PathOf(target, version)
                : Download(target, version, cancellation).GetAwaiter().GetResult();
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
            return path;
        }
        catch (Exception error) when (error is HttpRequestException or JsonException or InvalidDataException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            string reason = error is OperationCanceledException ? "timeout" : error.Message.TrimEnd('.');
            if (version is not null || cache.Find(target) is not { } last)
            {
                throw new ToolException($"cannot download the runtime {target} ({reason}). Check the internet connection, or name its zip with --runtime.", error);
            }

            say($"Cannot download the newest runtime ({reason}). Using {last}.");
            return last;
        }
    }

    private async Task<string> Download(string target, Version? version, CancellationToken cancellation)
    {
        using HttpClient http = new() { MaxResponseContentBufferSize = BinaryFile.MaxBytes, Timeout = DownloadLimit };
        Release release = await Find(http, target, version, cancellation);
        string path = cache.PathOf(target, release.Version!);
        if (File.Exists(path))
        {
            return path;
        }

        say($"Downloading the runtime {target} {release.Version}...");
        byte[] zip = await http.GetByteArrayAsync(release.CdnUrl, cancellation);
        if (release.ChecksumSha256 is { } expected && !expected.Equals(Convert.ToHexString(SHA256.HashData(zip)), StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException("the download is damaged");
        }

        // Only a whole runtime gets the name that later runs trust.
        RuntimePackage.Unzip(Path.GetFileName(path), zip);
        string partial = Path.Combine(Directory.CreateDirectory(cache.FolderOf(target)).FullName, Path.GetRandomFileName() + ".part");
        OutputFile.FillOrRemove(File.Create(partial), partial, zip);
        File.Move(partial, path, overwrite: true);
        return path;
    }

    private async Task<Release> Find(HttpClient http, string target, Version? version, CancellationToken cancellation)
    {
        using CancellationTokenSource patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(QueryLimit);
        string query = Uri.EscapeDataString($"name:^{target}$ version:^{version?.ToString() ?? "latest"}$");
        foreach (string repository in Repositories)
        {
            Release?[]? releases = await http.GetFromJsonAsync<Release?[]>(new Uri(server, $"{repository}/?query={query}"), SnakeCase, patience.Token);
            if (releases?.FirstOrDefault(found => found is { Version: not null, CdnUrl.IsAbsoluteUri: true } && found.Name == target) is { } release)
            {
                return release;
            }
        }

        throw new ToolException(version is null
            ? $"nanoFramework has no runtime named {target}. Check --target and the board's profile."
            : $"nanoFramework has no release {version} of {target}. Each chip family counts its builds apart: see cloudsmith.io/~net-nanoframework/repos/{Repositories[0]}.");
    }

    private sealed record Release(string? Name, Version? Version, Uri? CdnUrl, string? ChecksumSha256);
}

using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Boards.Images;

/// <summary>Builds each image once.</summary>
internal static class ImageCache
{
    /// <summary>The image's bytes. One that holds a key or a password is built each time, and leaves no trace in the cache.</summary>
    public static byte[] Build(ImageRequest request, BuildCache cache, CancellationToken cancellation)
    {
        CacheKey? key = KeyOf(request, Assets.PathOf("firmware"));
        if (key is not null && cache.Find(key) is { } known)
        {
            return known;
        }

        byte[] image = ImageBuilder.Build(request, cancellation).Bytes;
        if (key is not null)
        {
            cache.Store(key, image);
        }

        return image;
    }

    /// <summary>Null for an image that must not be kept. The runtime stands for the libraries, which are chosen to suit it.</summary>
    public static CacheKey? KeyOf(ImageRequest request, string sources) => request.HoldsKey || request.HoldsPassword ? null : CacheKey.For("image")
        .WithFolder(sources)
        .With(ImageBuilder.DescribeInputs(request, sources))
        .With(string.Join('\n', request.Runtime?.Assemblies ?? []))
        .With(typeof(ImageBuilder).Module.ModuleVersionId.ToByteArray())
        .With(string.Join('\n', InstalledSdks()));

    private static IEnumerable<string> InstalledSdks()
    {
        DirectoryInfo sdks = new(Path.Combine(Path.GetDirectoryName(ExternalTool.Dotnet)!, "sdk"));
        return sdks.Exists ? sdks.EnumerateDirectories().Select(sdk => sdk.Name).Order(StringComparer.Ordinal) : [];
    }
}

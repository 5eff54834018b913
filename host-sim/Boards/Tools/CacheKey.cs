using System.Security.Cryptography;
using System.Text;

namespace SwarmRank.Boards.Tools;

/// <summary>A hash of everything that goes into a build.</summary>
internal sealed class CacheKey
{
    private readonly byte[] _hash;

    private CacheKey(byte[] hash) => _hash = hash;

    public string Name => Convert.ToHexStringLower(_hash);

    /// <param name="kind">What is built.</param>
    public static CacheKey For(string kind) => new(SHA256.HashData(Encoding.UTF8.GetBytes(kind)));

    public CacheKey With(byte[] bytes) => new(Seal(bytes));

    public CacheKey With(string text) => With(Encoding.UTF8.GetBytes(text));

    /// <summary>Takes in the names and contents of its files, and not where it lies.</summary>
    public CacheKey WithFolder(string folder) => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        .Aggregate(this, (key, file) => key.With(Path.GetRelativePath(folder, file)).With(File.ReadAllBytes(file)));

    /// <summary>A checksum that fits this content under this key alone.</summary>
    public byte[] Seal(byte[] content) => SHA256.HashData([.. _hash, .. content]);
}

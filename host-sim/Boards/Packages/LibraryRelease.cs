using System.Text.RegularExpressions;
using NuGet.Packaging;
using NuGet.Packaging.Core;
using NuGet.Versioning;
using SwarmRank.Boards.Images;

namespace SwarmRank.Boards.Packages;

/// <summary>One release of a nanoFramework library's package.</summary>
/// <param name="Assemblies">Empty if they are in a format that our runtimes do not load.</param>
/// <param name="NativeVersion">The version of the native half, if the package's description gives it.</param>
internal sealed partial record LibraryRelease(
    string Id, NuGetVersion Version, IReadOnlyList<PeAssembly> Assemblies, IReadOnlyList<PackageDependency> Dependencies, Version? NativeVersion)
{
    public static LibraryRelease Read(PackageReaderBase package)
    {
        NuspecReader nuspec = package.NuspecReader;
        byte[][] files = [.. package.GetFiles("lib").Where(name => name.EndsWith(".pe", StringComparison.OrdinalIgnoreCase)).Select(name => Extract(package, name))];
        return new LibraryRelease(
            nuspec.GetId(),
            nuspec.GetVersion(),
            files.All(file => file.AsSpan().StartsWith(PeAssembly.Marker)) ? [.. files.Select(file => PeAssembly.Read(file))] : [],
            [.. nuspec.GetDependencyGroups().SelectMany(group => group.Packages)],
            System.Version.TryParse(Requirement().Match(nuspec.GetDescription() ?? "").Groups[1].Value, out Version? native) ? native : null);
    }

    private static byte[] Extract(PackageReaderBase package, string name)
    {
        using Stream file = package.GetStream(name);
        using MemoryStream bytes = new();
        file.CopyTo(bytes);
        return bytes.ToArray();
    }

    [GeneratedRegex(@"requires a target with \S+ v(\d+(\.\d+){3})")]
    private static partial Regex Requirement();
}

/// <summary>Where releases come from.</summary>
internal interface ILibraryShelf
{
    /// <summary>What could not be reached, as a sentence for the end of a refusal. Empty if all could.</summary>
    string Gaps { get; }

    /// <summary>The stable releases, newest first. Each is downloaded only when the enumeration gets to it.</summary>
    IEnumerable<LibraryRelease> ReleasesOf(string id);
}

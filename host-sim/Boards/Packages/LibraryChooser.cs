using NuGet.Packaging.Core;
using NuGet.Versioning;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Core;

namespace SwarmRank.Boards.Packages;

/// <summary>
/// Finds the newest releases whose native checksums a runtime carries, and that can be linked with each other. Every library
/// starts at its newest such release. Where two disagree, the one that is too new steps back, until all agree.
/// </summary>
internal sealed class LibraryChooser(ILibraryShelf shelf, RuntimeImage runtime)
{
    /// <summary>Each release is a download, and this many reach back for years.</summary>
    private const int MostReleases = 100;

    private readonly Dictionary<string, IEnumerator<LibraryRelease>> _candidates = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The libraries and all that they depend on.</summary>
    /// <exception cref="ToolException">One of them has no release that suits.</exception>
    public IReadOnlyList<LibraryRelease> Choose(IEnumerable<string> libraries)
    {
        while (true)
        {
            List<LibraryRelease> chosen = [];
            if (libraries.All(id => TryAdd(Candidate(id), chosen)))
            {
                return chosen;
            }
        }
    }

    /// <summary>nanoCLR links an assembly only to the major and minor version that it was built against.</summary>
    private static bool IsSameLine(NuGetVersion one, NuGetVersion other) => one.Major == other.Major && one.Minor == other.Minor;

    /// <summary>False once a library has had to step back, which outdates what was chosen so far.</summary>
    private bool TryAdd(LibraryRelease release, List<LibraryRelease> chosen)
    {
        if (chosen.Contains(release))
        {
            return true;
        }

        chosen.Add(release);
        foreach (PackageDependency dependency in release.Dependencies)
        {
            LibraryRelease needed = Candidate(dependency.Id);
            NuGetVersion builtAgainst = dependency.VersionRange.MinVersion ?? needed.Version;
            if (!dependency.VersionRange.Satisfies(needed.Version) || !IsSameLine(needed.Version, builtAgainst))
            {
                StepBack(needed.Version > builtAgainst ? needed : release, $"{release.Id} {release.Version} was built against {needed.Id} {builtAgainst}");
                return false;
            }

            if (!TryAdd(needed, chosen))
            {
                return false;
            }
        }

        return true;
    }

    private LibraryRelease Candidate(string id)
    {
        if (!_candidates.TryGetValue(id, out IEnumerator<LibraryRelease>? releases))
        {
            _candidates[id] = releases = Suiting(id).GetEnumerator();
            releases.MoveNext();
        }

        return releases.Current;
    }

    private void StepBack(LibraryRelease release, string conflict)
    {
        if (!_candidates[release.Id].MoveNext())
        {
            throw Refusal($"{conflict}, and no older {release.Id} than {release.Version} has the runtime's checksum");
        }
    }

    /// <summary>Newest first. Throws in place of ending empty.</summary>
    private IEnumerable<LibraryRelease> Suiting(string id)
    {
        ChecksumMismatch? newestMismatch = null;
        bool hasSuited = false;
        foreach (LibraryRelease release in shelf.ReleasesOf(id).Take(MostReleases).Where(release => release.Assemblies.Count > 0))
        {
            if (runtime.Mismatches(release.Assemblies) is not [ChecksumMismatch mismatch, ..])
            {
                hasSuited = true;
                yield return release;
                continue;
            }

            // Older releases were made for still older runtimes.
            newestMismatch ??= mismatch;
            if (mismatch.Runtime is null || release.NativeVersion < mismatch.Runtime.Version)
            {
                break;
            }
        }

        if (!hasSuited)
        {
            throw newestMismatch is null ? MissingPackageException.Explain(id, $"no release found.{shelf.Gaps}".TrimEnd('.'))
                : newestMismatch.Runtime is null ? Refusal(newestMismatch.ToString())
                : Refusal($"no release of {id} has its native checksum. The newest, {newestMismatch}");
        }
    }

    private ToolException Refusal(string reason) => new(
        $"no image can be built for the runtime {runtime.Package.Name}: {reason}.{shelf.Gaps} Choose another release of the runtime with --runtime-version or --runtime.");
}

using SwarmRank.Core;

namespace SwarmRank.Boards.Packages;

/// <summary>A package that a build needs cannot be had from the user's NuGet sources.</summary>
internal sealed class MissingPackageException(string message) : Exception(message)
{
    public static ToolException Explain(string packages, string reason) => new(
        $"NuGet cannot supply {packages} ({reason}). They are on nuget.org: check the network, and that 'dotnet nuget list source' shows it or a full mirror as enabled.",
        new MissingPackageException(reason));
}

using System.Text.Json;
using System.Text.RegularExpressions;
using SwarmRank.Boards.Packages;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Boards.Images;

/// <summary>Runs <c>dotnet build</c> on a project that imports Nano.props, and turns its failure into one message.</summary>
internal static partial class NanoBuild
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(10);

    /// <summary>Keeps build files that happen to lie above the project out of it.</summary>
    private static readonly string[] Isolation =
        ["-noAutoResponse", "-p:ImportDirectoryBuildProps=false", "-p:ImportDirectoryBuildTargets=false", "-p:ImportDirectoryPackagesProps=false"];

    /// <summary>The packages that the project names, for its radio and its LED.</summary>
    public static string[] ListPackages(string project, CancellationToken cancellation)
    {
        string list = Path.ChangeExtension(project, ".packages.json");
        Dotnet("msbuild", project, ["-getItem:PackageReference", $"-getResultOutputFile:{Path.GetFileName(list)}"], cancellation);
        using JsonDocument items = JsonDocument.Parse(File.ReadAllText(list));
        return [.. items.RootElement.GetProperty("Items").GetProperty("PackageReference").EnumerateArray().Select(item => item.GetProperty("Identity").GetString()!)];
    }

    /// <summary>A source that is out of reach is passed over, so that packages on this computer serve without the internet.</summary>
    public static void Build(string project, CancellationToken cancellation) =>
        Dotnet("build", project, ["--disable-build-servers", "--ignore-failed-sources", "-v:q", "-tl:off", "-c", "Release", "-p:Platform=AnyCPU"], cancellation);

    public static ToolException Explain(ToolOutput build)
    {
        Match[] errors = [.. build.Lines.Select(line => Error().Match(line)).Where(error => error.Success)];
        if (errors.FirstOrDefault(error => error.Groups["code"].Value is "NU1100" or "NU1101" or "NU1102" or "NU1301" or "NU1603") is { } restore)
        {
            string[] packages = [.. errors.Select(error => Package().Match(error.Groups["text"].Value).Value).Where(name => name != "").Distinct().Order()];
            return MissingPackageException.Explain(packages.Length > 0 ? string.Join(", ", packages) : "nanoFramework's packages", restore.Groups["code"].Value);
        }

        if (errors is [Match first, ..] && first.Groups["code"].Value != "NETSDK1045")
        {
            return new ToolException($"the firmware did not build: {first.Groups["place"]}{first.Groups["code"]} {first.Groups["text"]}");
        }

        return new ToolException($"dotnet build could not start ({build.Lines.FirstOrDefault()}). Images need the .NET 10 SDK: install it from https://dot.net.");
    }

    private static void Dotnet(string verb, string project, string[] options, CancellationToken cancellation)
    {
        // The SDK is chosen by the global.json above the working folder, so the user's own folder must not be it.
        ToolOutput run = ExternalTool.Run(
            ExternalTool.Dotnet, [verb, Path.GetFileName(project), "--nologo", .. options, .. Isolation], Limit, cancellation, new ToolSetting(Path.GetDirectoryName(project)!));
        if (run.ExitCode != 0)
        {
            throw Explain(run);
        }
    }

    [GeneratedRegex(@"(?<place>[^/\\]+\(\d+,\d+\): )?\berror (?<code>[A-Z]+\d+)? ?: (?<text>.*?)( \[[^\[]*\])?$")]
    private static partial Regex Error();

    [GeneratedRegex(@"nanoFramework(\.\w+)+", RegexOptions.IgnoreCase)]
    private static partial Regex Package();
}

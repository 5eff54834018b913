using System.Xml.Linq;
using SwarmRank.Boards.Packages;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Boards.Images;

/// <summary>Compiles a copy of the firmware's sources for one board, and joins the result into a deployment image.</summary>
internal static class ImageBuilder
{
    public const string ProgramName = "SwarmRank.Firmware";

    private const string FamilyFile = "Family.props";
    private const string SettingsFile = "Image/ImageSettings.cs";

    /// <summary>Begins the ids of packages that run during the build, and not on a board.</summary>
    private const string ToolPackages = "nanoFramework.Tools.";

    /// <param name="sources">A folder laid out like firmware/. By default, the one that ships with the tool.</param>
    /// <exception cref="ToolException">The SDK or a nanoFramework package is missing, no package suits the runtime, or the build failed.</exception>
    public static DeploymentImage Build(ImageRequest request, CancellationToken cancellation, string? sources = null)
    {
        sources ??= Assets.PathOf("firmware");
        string family = FindFamily(sources, request.Board);

        // In a copy, every path is relative, and the installed tool's own folder may be read-only.
        using PrivateFolder scratch = new("image");
        CopyFolder(sources, scratch.Root);
        File.WriteAllText(scratch.PathOf(SettingsFile), FillSettings(request, sources));

        string project = scratch.PathOf("Firmware.csproj");
        XElement description = DescribeProject(request, family);
        description.Save(project);
        if (request.Runtime is { } runtime)
        {
            description.Add(ChooseLibraries(project, runtime, cancellation));
            description.Save(project);
        }

        NanoBuild.Build(project, cancellation);
        IEnumerable<PeAssembly> assemblies = Directory.EnumerateFiles(scratch.PathOf("pe"), "*.pe").Select(file => PeAssembly.Read(File.ReadAllBytes(file)));
        DeploymentImage image = DeploymentImage.Link(ProgramName, assemblies, request.Board.DeploySize);

        // A board whose checksums differ just stays dark, so what NuGet restored is checked too.
        return request.Runtime?.Mismatches(image.Assemblies) is [ChecksumMismatch first, ..]
            ? throw new ToolException($"{request.Runtime.Package.Name} cannot run the image: {first}. Run 'dotnet nuget locals all --clear', and try again.")
            : image;
    }

    /// <summary>The text that <see cref="Build"/> adds to the sources.</summary>
    public static string DescribeInputs(ImageRequest request, string sources) =>
        DescribeProject(request, FindFamily(sources, request.Board)) + FillSettings(request, sources);

    private static string FillSettings(ImageRequest request, string sources) => SettingsSource.Fill(File.ReadAllText(Path.Combine(sources, SettingsFile)), request);

    /// <summary>Replaces the pinned libraries with the releases that suit the runtime, and with all that those depend on.</summary>
    private static XElement ChooseLibraries(string project, RuntimeImage runtime, CancellationToken cancellation)
    {
        string[] libraries = [.. NanoBuild.ListPackages(project, cancellation).Where(id => !id.StartsWith(ToolPackages, StringComparison.OrdinalIgnoreCase))];
        using NuGetShelf shelf = new(Path.GetDirectoryName(project)!, cancellation);
        return new XElement(
            "ItemGroup",
            libraries.Select(id => new XElement("PackageReference", new XAttribute("Remove", id))),
            new LibraryChooser(shelf, runtime).Choose(libraries).Select(release =>
                new XElement("PackageReference", new XAttribute("Include", release.Id), new XAttribute("Version", $"[{release.Version}]"))));
    }

    private static string FindFamily(string sources, BoardProfile board)
    {
        string[] families = [.. new DirectoryInfo(sources).EnumerateDirectories()
            .Where(folder => File.Exists(Path.Combine(folder.FullName, FamilyFile)))
            .Select(folder => folder.Name)];
        return families.FirstOrDefault(family => family.Equals(board.Family, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"{board.Name}: there is no firmware for the family '{board.Family}'. {Spelling.Advise(board.Family, families.Select(family => family.ToLowerInvariant()).Order())}");
    }

    private static XElement DescribeProject(ImageRequest request, string family) => new(
        "Project",
        new XAttribute("Sdk", "Microsoft.NET.Sdk"),
        new XElement(
            "PropertyGroup",
            new XElement("Family", family),
            new XElement("Radio", request.Radio),
            new XElement("Led", request.Board.Led.Kind.ToString().ToLowerInvariant()),
            new XElement("ProtocolFolder", request.Recipe.Folder),
            new XElement("PeFolder", "pe/"),
            new XElement("RunAnalyzers", "false")),
        new XElement("Import", new XAttribute("Project", "Image/Image.props")));

    public static void CopyFolder(string from, string to)
    {
        foreach (string file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);

            // File.Copy would carry a read-only mark along.
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }
    }
}

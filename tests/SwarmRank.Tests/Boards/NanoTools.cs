using SwarmRank.Boards.Images;
using SwarmRank.Boards.Packages;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Tests.Boards;

/// <summary>nanoFramework's own tools. A test that asks for one that is absent is skipped.</summary>
internal static class NanoTools
{
    private static string? s_missingProcessor;

    public static string NanoClr
    {
        get
        {
            string? path = ExternalTool.Find("nanoclr");
            Assert.SkipWhen(path is null, "Needs nanoclr: dotnet tool install -g nanoclr");
            return path!;
        }
    }

    /// <summary>Runs a build. Once the metadata processor has proved unavailable, no later test waits for NuGet to say so again.</summary>
    public static T Needing<T>(Func<T> build)
    {
        Assert.SkipWhen(s_missingProcessor is not null, s_missingProcessor ?? "");
        try
        {
            return build();
        }
        catch (ToolException error) when (error.InnerException is MissingPackageException)
        {
            s_missingProcessor = error.Message.Contains("MetadataProcessor", StringComparison.OrdinalIgnoreCase) ? error.Message : null;
            Assert.Skip(error.Message);
            throw;
        }
    }

    public static DeploymentImage Build(ImageRequest request, string? sources = null) =>
        Needing(() => ImageBuilder.Build(request, TestContext.Current.CancellationToken, sources));

    /// <summary>A copy of firmware/ in the scratch folder, for a test to add to.</summary>
    public static string CopyFirmware(ScratchFolder folder)
    {
        ImageBuilder.CopyFolder(Assets.PathOf("firmware"), folder.PathOf("firmware"));
        return folder.PathOf("firmware");
    }

    /// <summary>Runs an image on the nanoCLR that is built for this computer.</summary>
    public static ToolOutput Run(DeploymentImage image, ScratchFolder folder)
    {
        foreach (PeAssembly assembly in image.Assemblies)
        {
            File.WriteAllBytes(folder.PathOf(assembly.Name + ".pe"), assembly.Bytes.Span);
        }

        string[] arguments = ["run", "--assemblies", .. image.Assemblies.Select(assembly => assembly.Name + ".pe")];
        return ExternalTool.Run(NanoClr, arguments, TimeSpan.FromMinutes(5), TestContext.Current.CancellationToken, new ToolSetting(folder.Root));
    }
}

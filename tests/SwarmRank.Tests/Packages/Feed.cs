using System.Xml.Linq;
using SwarmRank.Boards.Tools;

namespace SwarmRank.Tests.Packages;

/// <summary>A folder outside the checkout, with what <c>dotnet pack</c> makes as its NuGet source.</summary>
public sealed class Feed : IDisposable
{
    private bool _hasDesktopPackages;

    public Feed()
    {
        // Others' packages come from those on this computer, and ours must never get in among them.
        XElement Add(string key, string value) => new("add", new XAttribute("key", key), new XAttribute("value", value));
        Directory.CreateDirectory(Packed);
        new XElement(
            "configuration",
            new XElement("packageSources", new XElement("clear"), Add("packed", Packed), Add("installed", Installed)),
            new XElement("config", Add("globalPackagesFolder", Folder.PathOf("restored")))).Save(Folder.PathOf("nuget.config"));
    }

    private static string Configuration => new DirectoryInfo(AppContext.BaseDirectory).Name;

    internal static string Installed =>
        Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    internal ScratchFolder Folder { get; } = new();

    internal string Packed => Folder.PathOf("feed");

    public void Dispose() => Folder.Dispose();

    internal static ToolOutput InCheckout(params string[] arguments) =>
        ExternalTool.Run(ExternalTool.Dotnet, arguments, TimeSpan.FromMinutes(5), TestContext.Current.CancellationToken, new ToolSetting(Repository.Root));

    internal void PackForDesktop()
    {
        if (!_hasDesktopPackages)
        {
            ToolOutput pack = InCheckout("pack", "Firmware.sln", "--no-build", "--disable-build-servers", "-c", Configuration, "-o", Packed, "-p:PackForBoards=false");
            Assert.True(pack.ExitCode == 0, pack.Output);
            _hasDesktopPackages = true;
        }
    }

    internal ToolOutput Try(string program, params string[] arguments) => ExternalTool.Run(
        program,
        arguments,
        TimeSpan.FromMinutes(5),
        TestContext.Current.CancellationToken,
        new ToolSetting(Folder.Root) { Variables = new Dictionary<string, string> { ["NUGET_PACKAGES"] = Folder.PathOf("restored") } });

    internal string Run(string program, params string[] arguments)
    {
        ToolOutput run = Try(program, arguments);
        Assert.True(run.ExitCode == 0, $"{program} {string.Join(' ', arguments)} failed:\n{run.Output}");
        return run.Output;
    }

    internal string Dotnet(params string[] arguments) => Run(ExternalTool.Dotnet, arguments);
}

using System.Text.Json;
using System.Text.RegularExpressions;

namespace SwarmRank.Tests.Packages;

public sealed partial class DesktopPackageTests(Feed feed) : IClassFixture<Feed>
{
    [Fact]
    public void ThePackedToolInstallsAndRunsOutsideTheCheckout()
    {
        feed.PackForDesktop();
        feed.Dotnet("tool", "install", "SwarmRank", "--tool-path", "tools");
        string tool = feed.Folder.PathOf("tools/swarmrank");

        JsonElement run = JsonSerializer.Deserialize<JsonElement>(feed.Run(tool, "run", "--scenario", "bad-radio", "--seed", "1", "--json"));
        Assert.Equal(Enumerable.Range(1, 16), run.GetProperty("trials")[0].GetProperty("ranks").Deserialize<int[]>()!.Order());
        Assert.Contains("esp32-devkitc", feed.Run(tool, "budget", "-n", "16", "--board", "esp32-devkitc", "--json"));
    }

    /// <summary>The program is the one in docs/adding-a-protocol.md. The examples of docs/library.md are compiled beside it.</summary>
    [Fact]
    public void AResearchersOwnProtocolRunsFromThePackagesWithNoCheckout()
    {
        feed.PackForDesktop();
        Directory.CreateDirectory(feed.Folder.PathOf("MySwarm"));
        feed.Folder.Write("MySwarm/MySwarm.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="SwarmRank.Simulator" Version="*" />
                <PackageReference Include="SwarmRank.Drivers" Version="*" />
                <Using Include="SwarmRank.Node;SwarmRank.Drivers;SwarmRank.Protocol" />
              </ItemGroup>
            </Project>
            """);
        string[] protocol = Examples("adding-a-protocol.md");
        feed.Folder.Write("MySwarm/HoppingRanking.cs", protocol[0]);
        feed.Folder.Write("MySwarm/Program.cs", protocol.Single(example => example.Contains("Simulator.Run", StringComparison.Ordinal)));
        string bodies = string.Concat(Examples("library.md").Select((example, index) => $"static void Example{index}(byte[] mac, SwarmNode node) {{ {Usings().Replace(example, "")} }}\n"));
        feed.Folder.Write("MySwarm/Library.cs", $"static class Library {{ {bodies.Replace("SwarmNode node = ", "node = ")} }}");

        Assert.Contains("new UdpRadio()", bodies);
        Assert.Matches(@"Stabilized after \d+ interactions", feed.Dotnet("run", "--project", "MySwarm", "--disable-build-servers"));
    }

    private static string[] Examples(string page) => [.. CodeBlock().Matches(File.ReadAllText(Repository.PathOf("docs", page))).Select(block => block.Groups[1].Value)];

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"^using [\w.]+;$", RegexOptions.Multiline)]
    private static partial Regex Usings();
}

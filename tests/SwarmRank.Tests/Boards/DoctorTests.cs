using System.Text.Json;
using SwarmRank.Boards.Images;

namespace SwarmRank.Tests.Boards;

public sealed class DoctorTests : IDisposable
{
    private const uint CoreLibraryChecksum = 0x1549C856;

    /// <summary>CoreLibrary's own assembly is the smallest real image.</summary>
    private static readonly string Image = Directory
        .EnumerateFiles(PackageFolder(), "mscorlib.pe", SearchOption.AllDirectories).Single();

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void MatchingChecksumsPassAndAMissingRenodeIsExit3WithItsRemedy()
    {
        Dictionary<string, JsonElement> findings = Examine(CoreLibraryChecksum);

        Assert.All((string[])[".NET SDK", "firmware", "runtime", "checksums"], subject => Assert.True(findings[subject].GetProperty("ok").GetBoolean(), subject));
        Assert.False(findings["Renode"].GetProperty("ok").GetBoolean());
        Assert.Contains("Install Renode", findings["Renode"].GetProperty("detail").GetString());
    }

    [Fact]
    public void AWrongChecksumNamesBothSidesAndACommand()
    {
        JsonElement finding = Examine(0xF0208DC0)["checksums"];

        Assert.Equal((false, true), (finding.GetProperty("ok").GetBoolean(), finding.GetProperty("needed").GetBoolean()));
        Assert.Matches("mscorlib 1.17.11 .*0x1549C856.*0xF0208DC0.*swarmrank image --runtime", finding.GetProperty("detail").GetString());
    }

    [Fact]
    public void AFileOfTheWrongKindIsBadInput()
    {
        string text = _folder.Write("notes.txt", "neither");
        File.WriteAllBytes(_folder.PathOf("cut.bin"), File.ReadAllBytes(Image)[..5000]);

        Tool.Run("doctor --image", text).AssertRefused(text, "not a deployment image");
        Tool.Run("doctor --image", _folder.PathOf("cut.bin")).AssertRefused("cut short");
        Tool.Run("doctor --runtime", text).AssertRefused(text, "not a nanoCLR runtime");
    }

    [Fact]
    public void AnImageIsReadBackAssemblyByAssembly()
    {
        File.WriteAllBytes(_folder.PathOf("two.bin"), [.. File.ReadAllBytes(Image), .. File.ReadAllBytes(Image)]);

        DeploymentImage image = DeploymentImage.Load(_folder.PathOf("two.bin"), int.MaxValue);

        Assert.Equal([CoreLibraryChecksum, CoreLibraryChecksum], image.Assemblies.Select(assembly => assembly.NativeChecksum));
        Assert.Equal(File.ReadAllBytes(_folder.PathOf("two.bin")), image.Bytes);
    }

    private static string PackageFolder()
    {
        using JsonDocument assets = JsonDocument.Parse(File.ReadAllText(Repository.PathOf("artifacts", "obj", "SwarmRank.Nano", "project.assets.json")));
        return assets.RootElement.GetProperty("packageFolders").EnumerateObject()
            .Select(folder => Path.Combine(folder.Name, "nanoframework.corelibrary", "1.17.11"))
            .First(Directory.Exists);
    }

    private Dictionary<string, JsonElement> Examine(uint runtimeChecksum)
    {
        File.WriteAllBytes(_folder.PathOf("nanoCLR.bin"), RuntimeImageTests.NativeTable(runtimeChecksum));
        return Tool.Run("doctor --json --image", Image, "--runtime", _folder.PathOf("nanoCLR.bin"), "--renode", _folder.PathOf("absent"))
            .AssertExit(3).Json.GetProperty("findings").EnumerateArray().ToDictionary(finding => finding.GetProperty("subject").GetString()!);
    }
}

using System.Text;
using SwarmRank.Core.Keys;

namespace SwarmRank.Tests.Cli;

public sealed class KeyCommandTests : IDisposable
{
    private const string Digits = "000102030405060708090a0b0c0d0e0f";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachKeyIsNewOnlyItsOwnerCanReadItAndNoFileIsReplaced()
    {
        (string first, string second) = (_folder.PathOf("first.key"), _folder.PathOf("second.key"));
        ToolResult result = Tool.Run("key --output", first).AssertExit(0);
        Tool.Run("key --output", second).AssertExit(0);
        string line = File.ReadAllText(first);

        Assert.Matches("^swarmrank-key 1 [0-9a-f]{32}\n$", line);
        Assert.NotEqual(line, File.ReadAllText(second));
        Assert.DoesNotContain(KeyFile.Read(first).Reveal(), result.Out + result.Error);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(first) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));

        Tool.Run("key --output", first).AssertRefused("exists");
        Tool.Run("key --output", _folder.PathOf("absent/a.key")).AssertRefused("cannot write");
        Assert.Equal(line, File.ReadAllText(first));
    }

    [Theory]
    [InlineData($"swarmrank-key 1 {Digits}\r\n\r\n", "utf-16")]
    [InlineData($"  swarmrank-key\t1 {Digits}", "utf-8")]
    [InlineData("000102030405060708090A0B0C0D0E0F\n", "us-ascii")]
    public void AKeyIsReadAsPeopleSaveIt(string text, string encoding)
    {
        File.WriteAllText(_folder.PathOf("a.key"), text, Encoding.GetEncoding(encoding));

        Assert.Equal(Digits, KeyFile.Read(_folder.PathOf("a.key")).Reveal());
    }

    [Theory]
    [InlineData("", "is no key file")]
    [InlineData($"swarmrank-key 1 {Digits}0", "32 hexadecimal digits")]
    [InlineData($"swarmrank-key {Digits}", "is no key file")]
    [InlineData($"{Digits}\n{Digits}", "is no key file")]
    [InlineData($"swarmrank-key 2 {Digits}", "format version 2")]
    public void ABadFileIsRefusedWithoutBeingQuoted(string text, string cause)
    {
        ToolResult result = Tool.Run("run --key-file", _folder.Write("a.key", text));

        result.AssertRefused(cause);
        Assert.DoesNotContain(Digits, result.Error);
    }

    [Fact]
    public void TheKeyItselfIsRefusedInPlaceOfAFile()
    {
        ToolResult result = Tool.Run($"run --key-file {Digits}");

        result.AssertRefused("not the key itself");
        Assert.DoesNotContain(Digits, result.Error);
    }

    [Theory]
    [InlineData("run -n 3 --auto --seed 1 --trace TRACE")]
    [InlineData("run -n 3 --constants tuned --seed 1 --json")]
    [InlineData("budget --auto --board m5-atom --json")]
    [InlineData("flash --board m5-atom --radio serial --port COM9 --dry-run")]
    public void TheKeyIsInNoOutput(string command)
    {
        string trace = _folder.Write("trace.jsonl", "");

        ToolResult result = Tool.Run("", [.. command.Split(' ').Select(word => word == "TRACE" ? trace : word), "--key-file", _folder.Write("a.key", Digits)]).AssertExit(0);

        string all = result.Out + result.Error + File.ReadAllText(trace);
        Assert.DoesNotContain(Digits[..12], all, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain(Convert.ToBase64String(Convert.FromHexString(Digits))[..12], all);
    }
}

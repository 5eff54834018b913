using System.Text;
using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Tests.Core;

public sealed class DecodedTextTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void TextMayComeAByteAtATime(string encoding)
    {
        (string text, List<string> warnings) = Decode(Encoding.GetEncoding(encoding).GetBytes("\uFEFF协议😀\r\nb\rc\n\uFEFFjoined\r\r\n\u001A"));

        Assert.Equal("协议😀\nb\nc\njoined\n\n", text);
        Assert.Empty(warnings);
    }

    [Fact]
    public void AStrayByteLeavesOtherLettersAloneAndIsNamed()
    {
        (string text, List<string> warnings) = Decode([.. "协议\r\nL"u8, 0xE4, .. "ufe Привет\n"u8, 0x81, 0xE5]);

        Assert.Equal("协议\nLäufe Привет\n\uFFFDå", text);
        Assert.StartsWith("a.txt is not UTF-8, first on line 2.", Assert.Single(warnings));
    }

    [Fact]
    public void HalfALetterOfUtf16IsNamed() => Assert.Contains("damaged Unicode, first on line 2", Assert.Single(Decode([.. Encoding.Unicode.GetBytes("a\nb"), 0x41]).Warnings));

    [Fact]
    public void ALineIsGivenBeforeTheNextHasCome()
    {
        using Trickle source = new([.. "a\rnot yet"u8]);
        using DecodedText text = new(source, "a.txt");

        Assert.Equal("a", text.ReadLine());
        Assert.Equal(2, source.Position);
    }

    [Fact]
    public void AnEndlessInputIsRefused() =>
        Assert.Contains("limit of 10 bytes", Assert.Throws<InputException>(() => TextFile.Read(new StringReader(new string('a', 11)), "a.txt", maxBytes: 10)).Message);

    [Fact]
    public void AProfileInACodePageWorksWithAWarning()
    {
        ToolResult result = Budget([.. "B"u8, 0xFC, .. "ro"u8]).AssertExit(0);

        Assert.Contains("Büro", result.Out);
        Assert.Matches(@"\AWarning: .*mine.toml is not UTF-8, first on line 2\..*Save the text as UTF-8\.\n\z", result.Error);
    }

    /// <summary>In Shift JIS, the second byte of this letter is a backslash.</summary>
    [Fact]
    public void AnErrorNamesTheCodePageThatMayHaveCausedIt() => Budget([0x95, 0x5C]).AssertRefused("not valid TOML", "is not UTF-8, first on line 2");

    [Fact]
    public void TomlMayHaveNoBreakSpaces() => Assert.Equal(4, TomlSection.Parse("n\u00A0=\u00A04", "a.toml").Required("n").Integer(2, 8));

    private static (string Text, List<string> Warnings) Decode(byte[] bytes)
    {
        List<string> warnings = [];
        using InputWarnings heard = InputWarnings.SendTo(warnings.Add);
        using DecodedText text = new(new Trickle(bytes), "a.txt");
        return (text.ReadToEnd(), warnings);
    }

    private ToolResult Budget(byte[] title)
    {
        string[] around = File.ReadAllText(Repository.PathOf("boards", "m5-atom.toml")).Split("M5 Atom Lite");
        File.WriteAllBytes(_folder.PathOf("mine.toml"), [.. Encoding.UTF8.GetBytes(around[0]), .. title, .. Encoding.UTF8.GetBytes(around[1])]);
        return Tool.Run("budget -n 8 --board", _folder.PathOf("mine.toml"));
    }

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);
    }
}

using System.CommandLine;
using System.Text.Json;
using SwarmRank.Cli.Shell;
using SwarmRank.Cli.Shell.Numbers;
using SwarmRank.Core;

namespace SwarmRank.Tests.Cli;

public sealed class NumberTests
{
    private readonly RootCommand _root = App.CreateRoot(new Terminal(TextReader.Null, TextWriter.Null, TextWriter.Null, false, false, CancellationToken.None));

    [Theory]
    [InlineData("budget -n", "4,096", "4096")]
    [InlineData("budget -n", "1,000", "1000")]
    [InlineData("budget -n", "10,000", "10000")]
    [InlineData("reproduce -n", "1,024", "1024")]
    [InlineData("simulate -n", "1,048,576", "1048576")]
    [InlineData("simulate -n", "4_096,1e4", "4096 10000")]
    [InlineData("simulate -n", "64,128,256", "64 128 256")]
    [InlineData("simulate -n", "256,1024,4096", "256 1024 4096")]
    [InlineData("simulate -n", "16, 384", "16 384")]
    [InlineData("simulate -n", "04,08,16", "4 8 16")]
    [InlineData("tune -n", "1,024", "1024")]
    [InlineData("simulate -n 4 --trials", "10,000", "10000")]
    [InlineData("run --loss", "0,0.1,0.3", "0 0.1 0.3")]
    [InlineData("run --loss", "0.0,1.0", "0 1")]
    [InlineData("run --loss", "0, 1", "0 1")]
    [InlineData("run --loss", "10%", "0.1")]
    [InlineData("run --loss", "0,7%,12.5 %,0.5", "0 0.07 0.125 0.5")]
    [InlineData("run --latency", "30ms,1s", "30 1000")]
    [InlineData("run --latency", "500us,250\u00B5s,125\u03BCs,1e-2S", "0.5 0.25 0.125 10")]
    [InlineData("run --airtime", "1.5ms,300", "1500 300")]
    [InlineData("run --drift", "20ppm", "20")]
    [InlineData("run --speed", "2x", "2")]
    [InlineData("run --limit", "1.5h", "5400")]
    [InlineData("monitor --port COM1 --limit", "2min", "120")]
    [InlineData("verify -n 3 --max-memory", "1.5GiB", "1536")]
    [InlineData("verify -n 3 --max-memory", "12g", "12288")]
    [InlineData("verify -n 3 --max-memory", "12,000MB", "12000")]
    public void WhatIsPlainIsReadWithoutANote(string command, string text, string values) => Assert.Equal((values, null), Read(command, text));

    [Theory]
    [InlineData("budget -n", "16,256", "16 256", "the list 16, 256. For one number, write 16256.")]
    [InlineData("simulate -n", "128,256", "128 256", "write 128256")]
    [InlineData("simulate -n", "8,192,16,384", "8 192 16 384", "the list 8, 192, 16, 384")]
    [InlineData("simulate -n", "1,500", "1500", "the one number 1500")]
    [InlineData("run -n", "8,192", "8 192", "the list 8, 192")]
    [InlineData("budget --max-states", "65,536", "65536", "the one number 65536")]
    [InlineData("run --latency", "5,150", "5 150", "the list 5 ms, 150 ms")]
    [InlineData("run --latency", "0,5", "0 5", "write 0.5")]
    [InlineData("run --latency", "0,5,1,5", "0 5 1", "the list 0 ms, 5 ms, 1 ms, 5 ms")]
    [InlineData("run --latency", "1,000", "1000", "the one number 1000 ms")]
    [InlineData("run --latency", "1,1.5,2s", "1 1.5 2000", "its own number alone")]
    [InlineData("run --loss", "0,5", "0.5", "the one number 0.5")]
    [InlineData("run --loss", "0,01", "0.01", "the one number 0.01")]
    [InlineData("simulate -n 4 --wait", "1,5", "1 5", "write 1.5")]
    [InlineData("simulate -n 4 --wait", "0,5", "0.5", "the one number 0.5")]
    public void WhatCouldBeMeantOtherwiseSaysHowItWasRead(string command, string text, string values, string note)
    {
        (string read, string? given) = Read(command, text);

        Assert.Equal(values, read);
        Assert.Contains(note, given);
    }

    [Theory]
    [InlineData("budget -n", "16,384", "Write 16384 for one value, or \"16, 384\" for a list")]
    [InlineData("simulate -n", "65,536", "Write 65536 for one value")]
    [InlineData("simulate -n", "256,1,024,4,096", "as in 256,1024,4096")]
    [InlineData("simulate -n", "10.000", "Write 10000")]
    [InlineData("simulate -n", "4k", "takes no unit")]
    [InlineData("run -n", "4,096", "from 1 to 256, not '4096'")]
    [InlineData("verify -n", "3,4", "takes one number")]
    [InlineData("verify -n 3 --wait", "1,5", "write 1.5")]
    [InlineData("verify -n 3 --max-memory", "4s", "KiB, MiB, GiB")]
    [InlineData("run --loss", "0,1", "Write 0.1 for one value, or \"0, 1\" for a list")]
    [InlineData("run --loss", "10,20%", "Write 10.20% for one value, or 10%,20% for a list")]
    [InlineData("run --loss", "0,1,0,3", "decimals take a point")]
    [InlineData("run --loss", "10", "write 10% or 0.1")]
    [InlineData("run --loss", "110%", "from 0 to 1")]
    [InlineData("run --loss", "10ms", "0.1 or 10%")]
    [InlineData("run --loss", "NaN", "from 0 to 1")]
    [InlineData("run --latency", "5%", "us, ms, s, min and h")]
    [InlineData("run --latency", "3s", "to 2000 ms")]
    [InlineData("run --latency", "1e28h", "to 2000 ms")]
    [InlineData("run --latency", "1,5s", "Write 1.5s for one value, or 1s,5s for a list")]
    [InlineData("run --latency", "5,3000", "not '3000'")]
    [InlineData("run --latency", "1,050", "Write 1050 or 1.050")]
    [InlineData("run --limit", "1,500", "Write 1500 or 1.500")]
    [InlineData("run --airtime", "0.0005ms", "a whole number")]
    public void WhatIsAmbiguousOrWrongIsRefusedWithTheRemedy(string command, string text, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<InputException>(() => Read(command, text)).Message);

    [Fact]
    public void EveryNumericOptionOfEveryCommandIsReadThisWay()
    {
        static bool IsNumeric(Type type) => Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type) is >= TypeCode.SByte and <= TypeCode.Decimal;
        Option[] numeric = [.. _root.Subcommands.SelectMany(command => command.Options).Where(option => IsNumeric(option.ValueType.GetElementType() ?? option.ValueType))];

        Assert.NotEmpty(numeric);
        Assert.Empty(numeric.Where(option => option is not INumberOption).Select(option => option.Name));
    }

    [Fact]
    public void ThousandsOfBoardsDoNotFitASmallBoard()
    {
        ToolResult result = Tool.Run("budget -n 4,096 --board m5-atom --json");

        Assert.NotEqual(0, result.ExitCode);
        Assert.Equal(Tool.Run("budget -n 4096 --board m5-atom --json"), result);
    }

    [Fact]
    public void UnitsGiveTheRunThatBareNumbersGive()
    {
        const string Run = "run -n 3 --constants tuned --seed 1 --json";

        Assert.Equal(Tool.Run($"{Run} --loss 0.07 --latency 30 --airtime 1500").AssertExit(0), Tool.Run($"{Run} --loss 7% --latency 0.03s --airtime 1.5ms"));
    }

    [Fact]
    public void TheLimitOfInteractionsTakesThousandsToo() =>
        Assert.Equal(1000, Tool.Run("simulate -n 64 --seed 1 --limit 1,000 --json").AssertExit(1).Json.GetProperty("trials")[0].GetProperty("interactions").GetInt32());

    [Fact]
    public void ANoteGoesToStandardErrorAndLeavesAnErrorOneLine()
    {
        ToolResult result = Tool.Run("budget -n 16,256 --json").AssertExit(0);

        Assert.Equal([16, 256], result.Json.GetProperty("sizes").EnumerateArray().Select(size => size.GetProperty("n").GetInt32()));
        Assert.Equal("Note: -n 16,256 was read as the list 16, 256. For one number, write 16256.\n", result.Error);
        Tool.Run("budget -n 16,256 --radio udp").AssertRefused("--radio needs --board", "the list 16, 256");
    }

    [Theory]
    [InlineData("run --latency 30 ms", "'ms' after --latency 30")]
    [InlineData("budget -n 4, 8", "'8' after -n 4,")]
    public void AValueThatTheShellSplitIsNamed(string command, string cause) => Tool.Run(command).AssertRefused(cause, "without spaces");

    [Fact]
    public void TooManySizesAreRefused() => Tool.Run("budget -n", string.Join(',', Enumerable.Range(2, 1001))).AssertRefused("at most 1000 sizes");

    /// <param name="command">It ends in the option.</param>
    private (string Values, string? Note) Read(string command, string text)
    {
        string[] words = command.Split(' ');
        ParseResult parsed = App.Parse(_root, [.. words, text]);
        Option option = parsed.CommandResult.Command.Options.Single(option => option.Name == words[^1]);
        string values = JsonSerializer.Serialize(parsed.GetResult(option)!.GetValueOrDefault<object>());
        return (values.Trim('[', ']').Replace(',', ' '), ((INumberOption)option).NoteOn(text));
    }
}

using System.Text;
using CsCheck;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Tests.Experiments;

public sealed class ResultFileTests
{
    /// <summary>Format version 1, which every later release must still read.</summary>
    private const string Csv = """
        version,protocol,constants,wait,live,delay,reset,start,engine,until,n,states,limit,sweep,job,jobs,shard,shards,trial,seed,interactions,resets,milestone1,milestone2,milestone3,milestone4,stabilized,outcome
        1,stable,paper wait=1.5,1.5,4,4,4,cold,fast,stable,1000,3000,90000000,sabc,0,2,1,1,0,77,71234567,1,1400000,2800000,4400000,6100000,true,stabilized
        1,stable,paper wait=1.5,1.5,4,4,4,cold,fast,stable,1000,3000,90000000,sabc,1,2,1,1,1,78,90000000,9,1500000,,,,false,limit

        """;

    private static readonly Dictionary<string, Func<string, byte[]>> Savers = new()
    {
        ["German"] = text => Encoding.Latin1.GetBytes("Läufe;;\r\n\r\n" + German(text).Replace("true", "WAHR").Replace("\n", "\r\n;;;\r\n")),
        ["grouped digits"] = text => Encoding.UTF8.GetBytes(German(text).Replace(";1000;", ";1.000;").Replace("71234567", "71.234.567").Replace(";77;", ";77,00;")),
        ["Unicode text"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.Replace(',', '\t').TrimEnd())],
        ["quoted"] = text => Encoding.UTF8.GetBytes("sep=,\n" + EachRow(text, cells => cells.Select(cell => $"\"{cell}\"")).Replace("71234567", "71,234,567")),
        ["reordered"] = text => Encoding.UTF8.GetBytes(EachRow(text, cells => cells.Reverse().Append("note")).Replace("seed", " Seed ").Replace('\n', '\r')),
    };

    public static TheoryData<string> SaverNames => [.. Savers.Keys];

    [Theory]
    [MemberData(nameof(SaverNames))]
    public void ASpreadsheetsCopyHoldsTheSameTrials(string saver)
    {
        ResultFile file = ResultFile.Parse("a.csv", TextFile.Decode(Savers[saver](Csv)));

        Assert.Equal(Csv, Render(file, "a.csv"));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("interactions,", "steps,", "no column 'interactions'")]
    [InlineData("stabilized,outcome", "n,outcome", "two columns named 'n'")]
    [InlineData("71234567", "#VALUE!", "line 2: 'interactions' must be a whole number")]
    [InlineData("71234567", "-5", "line 2: 'interactions'")]
    [InlineData("71234567", "", "'interactions' has no value")]
    [InlineData(",1000,", ",1.000,", "could be 1 or 1000")]
    [InlineData(",1.5,", ",1,5,", "29 cells")]
    [InlineData("\n1,", "\n3,", "format version 3")]
    [InlineData("false,limit", "false,\"limit", "line 3: a quote")]
    [InlineData("false,limit", "false,lim", "line 3: 'outcome'")]
    public void NamesWhatIsWrong(string from, string to, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ResultFile.Parse("a.csv", Csv.Replace(from, to))).Message);

    [Theory]
    [InlineData(",1.5,4,4,4,cold,", ",1.5,4,4,4,Cold,")]
    [InlineData(",1.5,4,4,4,cold,", ",NA,4,4,4,cold,")]
    public void AnEditToSomeRowsOfASettingIsNamedAndOneToAllIsNot(string from, string to)
    {
        string[] lines = Csv.Split('\n');
        lines[2] = lines[2].Replace(from, to);

        Assert.Contains("line 2 and line 3 were run with one setting", Assert.Single(ResultFile.Parse("a.csv", string.Join('\n', lines)).Warnings));
        Assert.Empty(ResultFile.Parse("a.csv", Csv.Replace(from, to)).Warnings);
    }

    [Fact]
    public void RoundedNumbersAreReadWithAWarningAndNeverMerged()
    {
        ResultFile file = ResultFile.Parse("a.csv", German(Csv).Replace("71234567", "7,12E+07"));

        Assert.Equal(71_200_000, file.Trials[0].Interactions);
        Assert.Contains("7,12E+07", Assert.Single(file.Warnings));
        Assert.Throws<InputException>(() => ShardMerger.Merge([file]));
    }

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.jsonl")]
    public void ATornLineIsNeverTakenForATrial(string name)
    {
        string text = Render(ResultFile.Parse("a.csv", Csv), name).TrimEnd();

        for (int length = text.LastIndexOf('\n') + 2; length < text.Length; length++)
        {
            ResultFile file = ResultFile.Parse(name, text[..length]);
            Assert.Single(file.Trials);
            Assert.Contains("cut off", Assert.Single(file.Warnings));
        }
    }

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.jsonl")]
    public void DamageGivesTrialsOrAnInputError(string name)
    {
        string text = Render(ResultFile.Parse("a.csv", Csv), name);

        Gen.Select(Gen.Int[0, text.Length - 20], Gen.Int[0, 19], Gen.String[Gen.Char["\",;\n{}[]:-9eE.\\u "], 0, 4]).Sample(
            (at, cut, insert) => Record.Exception(() => ResultFile.Parse(name, text.Remove(at, cut).Insert(at, insert))) is null or InputException,
            seed: "0000000000aa",
            iter: 2000,
            threads: 1);
    }

    [Fact]
    public void AFormulaIsNotWrittenIntoACell() =>
        Assert.Throws<InputException>(() => Render(ResultFile.Parse("a.csv", Csv.Replace("cold", "=1+1")), "a.csv"));

    private static string Render(ResultFile file, string name) => Encoding.UTF8.GetString(ResultFormat.Of(name, ResultColumns.Ideal).Render(file.Trials));

    private static string German(string text) => text.Replace(',', ';').Replace(";1.5;", ";1,5;");

    private static string EachRow(string text, Func<string[], IEnumerable<string>> change) =>
        string.Concat(text.TrimEnd().Split('\n').Select(row => string.Join(',', change(row.Split(','))) + "\n"));
}

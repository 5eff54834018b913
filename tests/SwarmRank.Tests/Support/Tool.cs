using System.Text;
using System.Text.Json;
using SwarmRank.Cli.Shell;
using SwarmRank.Core.Input;

namespace SwarmRank.Tests.Support;

internal sealed record ToolResult(int ExitCode, string Out, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public ToolResult AssertExit(int expected)
    {
        Assert.True(ExitCode == expected, $"Exit {ExitCode}, expected {expected}.\n{Error}\n{Out}");
        return this;
    }

    /// <summary>Exit 2, and one line that holds each of these parts.</summary>
    public void AssertRefused(params string[] parts)
    {
        AssertExit(2);
        Assert.Single(Error.TrimEnd().Split('\n'));
        Assert.All(parts, part => Assert.Contains(part, Error));
    }
}

/// <summary>Runs <c>swarmrank</c> in this process.</summary>
internal static class Tool
{
    /// <summary>The built tool, for tests that need a process of its own: start it with <c>dotnet</c>.</summary>
    public static string Assembly => typeof(App).Assembly.Location;

    /// <summary>Splits <paramref name="words"/> at spaces, and appends <paramref name="more"/> as they are.</summary>
    public static ToolResult Run(string words, params string[] more) => Pipe("", words, more);

    public static ToolResult Pipe(string input, string words, params string[] more) => Pipe(Encoding.UTF8.GetBytes(input), words, more);

    public static ToolResult Pipe(byte[] input, string words, params string[] more)
    {
        using DecodedText text = new(new MemoryStream(input), TextFile.StandardInput);
        using StringWriter output = new() { NewLine = "\n" };
        using StringWriter error = new() { NewLine = "\n" };
        Terminal terminal = new(text, output, error, false, false, TestContext.Current.CancellationToken);
        int exitCode = App.Run([.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more], terminal);
        return new ToolResult(exitCode, output.ToString(), error.ToString());
    }
}

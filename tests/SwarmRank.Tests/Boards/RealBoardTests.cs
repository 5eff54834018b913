using System.Text.Json;

namespace SwarmRank.Tests.Boards;

/// <summary>Flashes whatever boards the variables name, and so runs only when asked to. docs/tested.md has the command.</summary>
public sealed class RealBoardTests
{
    [Fact(Explicit = true)]
    public void FlashedBoardsRank()
    {
        string[] ports = Variable("PORTS").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] boards = ["--board", Variable("BOARD"), "--port", .. ports];

        Tool.Pipe(Variable("PASSWORD") + "\n", $"flash -n {ports.Length} --constants tuned", [.. boards, "--wifi", Variable("WIFI"), "--runtime", Variable("RUNTIME")]).AssertExit(0);
        JsonElement end = Tool.Run("monitor --reset --until-stable --limit 600 --json", boards).AssertExit(0).Json;

        Assert.Equal(Enumerable.Range(1, ports.Length), end.GetProperty("boards").EnumerateArray().Select(board => board.GetProperty("rank").GetInt32()).Order());
    }

    private static string Variable(string name)
    {
        string? value = Environment.GetEnvironmentVariable($"SWARMRANK_{name}");
        Assert.SkipWhen(value is null, $"Needs boards, and SWARMRANK_{name}.");
        return value!;
    }
}

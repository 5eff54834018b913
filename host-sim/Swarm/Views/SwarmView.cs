using System.Text.Json.Serialization;
using SwarmRank.Core.Protocols;
using SwarmRank.Demo;
using SwarmRank.Protocol;

namespace SwarmRank.Swarm.Views;

/// <summary>How a board stands to the swarm that is being watched.</summary>
internal enum Standing
{
    Member,

    /// <summary>Off, or no longer heard.</summary>
    Missing,

    /// <summary>It came after n others.</summary>
    Extra,

    /// <summary>It has the swarm's id, but another n, protocol, constants or frame format.</summary>
    Different,

    /// <summary>Not heard yet, and it is too early to call it missing.</summary>
    Awaited,
}

internal sealed record BoardView(string Name)
{
    public Standing Standing { get; init; }

    /// <summary>Null when the state is not known.</summary>
    public Activity? Activity { get; init; }

    public string? State { get; init; }

    /// <summary>The one integer that the board holds, of which <see cref="State"/> is the text.</summary>
    public int? Value { get; init; }

    /// <summary>The size that it runs the protocol for. 0 while it counts.</summary>
    public int? Size { get; init; }

    /// <summary>What gives <see cref="Value"/> its meaning.</summary>
    [JsonIgnore]
    public ProtocolModel? Model { get; init; }

    /// <summary>0 for none.</summary>
    public int Rank { get; init; }

    /// <summary>Null when the LED cannot be seen.</summary>
    public bool? IsLit { get; init; }

    /// <summary>The LED's colour as #rrggbb, while it is lit.</summary>
    public string? Light { get; init; }

    /// <summary>Its part of a swarm that a fault has split.</summary>
    public int? Side { get; init; }

    public string? Note { get; init; }

    /// <summary>One word for the board as a whole.</summary>
    public string Doing =>
        Standing != Standing.Member ? Standing.ToString().ToLowerInvariant()
        : Rank == 1 ? "leader"
        : Activity?.ToString().ToLowerInvariant() ?? "unknown";

    public static BoardView Of(string name, ProtocolModel model, int state) =>
        new(name) { Activity = model.Rules.ActivityOf(state), State = model.Format(state), Value = state, Model = model, Rank = model.Rules.RankOf(state) };

    public BoardView WithLight(int color) => this with { IsLit = color != LightPattern.Off, Light = color == LightPattern.Off ? null : $"#{color:x6}" };
}

/// <summary>One moment of a swarm, simulated or real, for the terminal and the web page.</summary>
/// <param name="Loss">The share of frames that the radio loses, or null before any were sent.</param>
internal sealed record SwarmView(int N, double Seconds, bool IsStable, long Resets, double? Loss, IReadOnlyList<BoardView> Boards)
{
    /// <summary>Whether the boards count themselves.</summary>
    public bool IsAuto { get; init; }

    /// <summary>Null for an onlooker, who cannot see encounters.</summary>
    public long? Encounters { get; init; }

    public IReadOnlyList<string> Notices { get; init; } = [];

    public int DistinctRanks => Boards.Where(board => board is { Rank: > 0, Standing: Standing.Member }).Select(board => board.Rank).Distinct().Count();
}

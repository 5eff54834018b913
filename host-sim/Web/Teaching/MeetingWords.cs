using SwarmRank.Core.Protocols;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Live;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Web.Teaching;

/// <summary>One encounter for the page. Boards are numbered from 1.</summary>
/// <param name="Changes">For each board whose state changed, from what to what.</param>
internal sealed record MeetingWords(long Number, double Seconds, int Initiator, int Responder, string Text, IReadOnlyList<string> Changes)
{
    public static MeetingWords Of(Meeting meeting)
    {
        Encounter met = meeting.Encounter;
        (int Board, int Before, int After)[] sides = [(met.Initiator + 1, met.U, met.NextU), (met.Responder + 1, met.V, met.NextV)];
        string[] changes = [.. sides.Where(side => side.Before != side.After).Select(side => $"{side.Board}: {met.Model.Format(side.Before)} → {met.Model.Format(side.After)}")];
        return new MeetingWords(meeting.Number, meeting.Seconds, sides[0].Board, sides[1].Board, Tell(met, sides[0].Board, sides[1].Board), changes);
    }

    private static string Tell(Encounter met, int u, int v)
    {
        PopulationProtocol rules = met.Model.Rules;
        (Activity wasU, Activity wasV, Activity isU, Activity isV) = (rules.ActivityOf(met.U), rules.ActivityOf(met.V), rules.ActivityOf(met.NextU), rules.ActivityOf(met.NextV));
        (int rankU, int rankV) = (rules.RankOf(met.NextU), rules.RankOf(met.NextV));
        bool isClash = rules.RankOf(met.U) > 0 && rules.RankOf(met.U) == rules.RankOf(met.V);
        return (wasU, wasV, isU, isV) switch
        {
            _ when isClash => $"Boards {u} and {v} both had rank {rules.RankOf(met.U)}{(rankU > 0 && rankV > 0 ? $": {v} moves to {rankV}" : ", and start a reset")}",
            (not Activity.Resetting, not Activity.Resetting, _, _) when isU == Activity.Resetting || isV == Activity.Resetting => $"Boards {u} and {v} give up, and start a reset",
            (Activity.Resetting, not Activity.Resetting, _, Activity.Resetting) => $"Board {u} passes the reset to {v}",
            (not Activity.Resetting, Activity.Resetting, Activity.Resetting, _) => $"Board {v} passes the reset to {u}",
            (Activity.Ranked, not Activity.Ranked, _, Activity.Ranked) => $"Board {u} gives board {v} rank {rankV}",
            (not Activity.Ranked, Activity.Ranked, Activity.Ranked, _) => $"Board {v} gives board {u} rank {rankU}",
            (not Activity.Ranked, _, Activity.Ranked, _) => $"Board {u} starts to hand out ranks",
            (_, not Activity.Ranked, _, Activity.Ranked) => $"Board {v} starts to hand out ranks",
            _ when HasWon(met) => $"Board {u} wins the election",
            _ when wasU != isU => Joins(u, isU),
            _ when wasV != isV => Joins(v, isV),
            _ => $"Board {u} meets board {v}",
        };
    }

    private static bool HasWon(Encounter met) =>
        met.Model is StableModel { Space: var space } && met.U >= space.FirstElecting && met.NextU >= space.FirstWaiting && met.NextU < space.FirstElecting;

    private static string Joins(int board, Activity activity) => $"Board {board} {(activity == Activity.Electing ? "wakes, and joins the election" : "starts to wait for a rank")}";
}

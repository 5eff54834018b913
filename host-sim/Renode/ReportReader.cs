using System.Buffers.Binary;
using System.Text;
using SwarmRank.Core;
using SwarmRank.Stm32;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Renode;

/// <summary>Enters a board's report in the ledger.</summary>
internal static class ReportReader
{
    public static void Enter(Ledger ledger, long now, int board, byte[] report)
    {
        byte[] payload = report[HostWire.HeaderLength..];
        int[] words = [.. Enumerable.Range(0, payload.Length / sizeof(int)).Select(index => BinaryPrimitives.ReadInt32LittleEndian(payload.AsSpan(index * sizeof(int))))];
        switch ((char)report[0], words)
        {
            case (HostWire.Responded, [int initiator, int ticket, int u, int v, int newV]):
                ledger.Responded(now, board, initiator - 1, ticket, u, v, newV);
                break;
            case (HostWire.Concluded, [int ticket, int u, int v, int newU]):
                ledger.Concluded(now, board, ticket, u, v, newU);
                break;
            case (HostWire.Abandoned, []):
                ledger.Abandoned(now, board);
                break;
            case (HostWire.StateSet, [int state, int size]):
                ledger.StateSet(now, board, size, state);
                break;
            case (HostWire.Text, _):
                ledger.Said(now, board, Encoding.ASCII.GetString(payload));
                break;
            case (HostWire.Crashed, []):
                throw BoardFailure.Of(board, $"crashed, and says that it {ledger.LastWordsOf(board) ?? "restarts"}");
            default:
                throw BoardFailure.Of(board, $"sent a report that makes no sense ({Convert.ToHexString(report)})");
        }
    }
}

internal static class BoardFailure
{
    public static ToolException Of(int board, string what) =>
        new($"board {board + 1} {what}. 'swarmrank doctor' checks the runtime against the firmware.");
}

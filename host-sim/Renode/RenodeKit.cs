using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Renode;

/// <summary>All that an emulated swarm is made from, checked against each other.</summary>
/// <param name="RenodeBuild">What that program says of its version.</param>
/// <param name="Runtime">Flash from the board's runtime address on.</param>
internal sealed record RenodeKit(string Renode, string RenodeBuild, byte[] Runtime, byte[] Image)
{
    public BuildCache Cache { get; init; } = BuildCache.OfUser;

    /// <summary>Finds the tools, and builds the firmware for a protocol unless the cache has it.</summary>
    public static RenodeKit Prepare(string? renode, string? runtime, NodeSetup nodes, CancellationToken cancellation)
    {
        BoardProfile board = RenodeTools.Board;
        ImageRequest request = new(board, nodes);
        renode = RenodeTools.FindRenode(renode);
        RuntimeImage natives = RenodeTools.LoadRuntime(runtime);
        byte[] flash = Flatten(natives.Flash, board)
            ?? throw new InputException($"{natives.Package.Name} is a runtime for another board. Name the one for {board.Targets[0]}.");
        string build = RenodeTools.Identify(renode, cancellation).Build;
        return new RenodeKit(renode, build, flash, ImageCache.Build(request with { Runtime = natives }, BuildCache.OfUser, cancellation));
    }

    /// <summary>Null if the segments do not lie where this board keeps its runtime.</summary>
    private static byte[]? Flatten(IReadOnlyList<FlashSegment> segments, BoardProfile board)
    {
        long start = board.RuntimeAddress!.Value;
        long end = segments.Max(segment => segment.Address + segment.Bytes.Length);
        if (segments.Min(segment => segment.Address) != start || end > board.DeployAddress)
        {
            return null;
        }

        byte[] flash = new byte[end - start];
        foreach (FlashSegment segment in segments)
        {
            segment.Bytes.CopyTo(flash, segment.Address - start);
        }

        return flash;
    }
}

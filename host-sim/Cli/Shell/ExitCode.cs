namespace SwarmRank.Cli.Shell;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>Not stable within the limit, over budget, or a trap found.</summary>
    public const int AnswerIsNo = 1;

    public const int BadInput = 2;

    public const int ToolFailed = 3;

    /// <summary>A defect in swarmrank itself: sysexits' EX_SOFTWARE.</summary>
    public const int Defect = 70;

    public const int Interrupted = 130;

    /// <summary>What a shell reports of a program that a broken pipe has ended.</summary>
    public const int OutputClosed = 141;
}

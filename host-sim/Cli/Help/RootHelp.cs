using System.CommandLine;

namespace SwarmRank.Cli.Help;

/// <summary><c>swarmrank --help</c>: a place to start, and the commands by what people want.</summary>
internal static class RootHelp
{
    private const int NameWidth = 9;

    /// <summary>Each command has one short line here. Its own help says more.</summary>
    private static readonly (string Title, (string Name, string Summary)[] Commands)[] Groups =
    [
        ("See a swarm, with no hardware",
        [
            ("run", "Run virtual or emulated boards until they are ranked."),
            ("export", "Write out a shipped scenario or board profile to edit."),
        ]),
        ("Put it on boards",
        [
            ("budget", "Check states and memory against a limit or a board."),
            ("doctor", "Check the outside tools, and say how to fix each gap."),
            ("flash", "Take ESP32 boards from blank to running."),
            ("image", "Build a board's deployment image."),
            ("key", "Make a key that keeps strangers out of a swarm."),
            ("watch", "Follow a physical swarm over the network."),
            ("monitor", "Follow boards' logs on their serial ports."),
        ]),
        ("Measure the protocol",
        [
            ("simulate", "Time it under the paper's ideal scheduler."),
            ("report", "Turn results into a page, tables and plots."),
            ("merge", "Join the shards of a sweep."),
            ("reproduce", "Redraw the paper's figures."),
        ]),
        ("Check and tune it",
        [
            ("verify", "Prove self-stabilization at a small size."),
            ("tune", "Find the fastest constants within a state budget."),
            ("step", "Apply single interactions to states."),
        ]),
    ];

    public static void Write(RootCommand root, HelpPage page)
    {
        page.Paragraph(root.Description!);
        page.Examples("Start here", Example.First);
        foreach ((string title, (string, string)[] commands) in Groups)
        {
            page.Terms(title, commands, NameWidth);
        }

        page.Gap();
        page.Paragraph("'swarmrank help COMMAND' gives a command's options and examples. Every command takes --json. 'swarmrank --version' prints the version.");
    }
}

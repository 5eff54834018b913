using System.CommandLine;
using Spectre.Console;
using SwarmRank.Boards;
using SwarmRank.Cli.Image;
using SwarmRank.Cli.Shell;
using SwarmRank.Renode;

namespace SwarmRank.Cli.Doctor;

internal sealed class DoctorCommand : ISubcommand
{
    public Command Create(Terminal terminal)
    {
        Option<string?> boardName = ImageOptions.Board("The board to check for, by default Renode's");
        Option<string?> radio = ImageOptions.Radio();
        Option<string?> renode = Options.Path("--renode", "Renode, or its folder. Default: the one on PATH.", "PATH");
        Option<bool> fetch = new("--fetch") { Description = "Download the board's newest runtime first. That needs no board." };
        Option<string?> image = Options.Path("--image", "Check this deployment image, and build none.");
        Option<bool> json = Options.Json();
        Command command = new("doctor", "Check the outside tools, their versions and the native checksums, and say how to fix each gap.")
        {
            boardName, radio, renode, fetch, image, json,
        };
        RuntimeOptions runtime = new(command, "nanoCLR.bin, .hex or their zip. Default: the one that was fetched last.");
        command.SetAction(parsed =>
        {
            BoardProfile board = BoardCatalog.Load(parsed.GetValue(boardName) ?? RenodeTools.BoardName);
            Checkup checkup = new(runtime.Read(parsed, board), board.ChooseRadio(parsed.GetValue(radio)), terminal.Error.WriteLine, terminal.Cancellation)
            {
                RenodePath = parsed.GetValue(renode),
                Fetches = parsed.GetValue(fetch),
                ImagePath = parsed.GetValue(image),
            };

            List<Finding> findings = [];
            foreach (Finding finding in checkup.Run())
            {
                findings.Add(finding);
                if (!parsed.GetValue(json))
                {
                    Print(finding, terminal);
                }
            }

            string[] gaps = [.. findings.Where(finding => finding.Needed && !finding.Ok).Select(finding => finding.Subject)];
            if (parsed.GetValue(json))
            {
                terminal.WriteJson(new { Version = 1, Board = board.Name, Ready = gaps.Length == 0, Findings = findings });
            }
            else
            {
                terminal.Out.WriteLine(gaps.Length == 0 ? $"Ready for {board.Title}." : $"Not ready for {board.Title}. To fix: {string.Join(", ", gaps)}.");
            }

            return gaps.Length == 0 ? ExitCode.Done : ExitCode.ToolFailed;
        });
        return command;
    }

    /// <summary>The detail bypasses the console's wrapping, so that a command in it can be copied whole.</summary>
    private static void Print(Finding finding, Terminal terminal)
    {
        terminal.Results.Markup(finding.Ok ? "[green]ok  [/]" : finding.Needed ? "[red]FIX [/]" : "[grey]--  [/]");
        terminal.Out.WriteLine($"  {finding.Subject,-10} {finding.Detail}");
    }
}

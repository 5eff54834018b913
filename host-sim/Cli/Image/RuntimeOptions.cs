using System.CommandLine;
using SwarmRank.Boards;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Cli.Image;

/// <summary>The options that say which runtime an image is for.</summary>
internal sealed class RuntimeOptions
{
    private readonly Option<string?> _file;
    private readonly Option<string?> _version = Options.Text("--runtime-version", "A release of the runtime to download, in place of the newest.", "A.B.C.D");
    private readonly Option<string?> _target = Options.Text("--target", "The runtime, among those in the board's profile. Default: the first.", "NAME");

    public RuntimeOptions(Command command, string fileDescription)
    {
        _file = Options.Path("--runtime", fileDescription);
        command.Options.Add(_file);
        command.Options.Add(_version);
        command.Options.Add(_target);
    }

    public RuntimeChoice Read(ParseResult parsed, BoardProfile board)
    {
        RuntimeChoice choice = new(board, Target(parsed, board), parsed.GetValue(_file), Version(parsed));
        return choice is { File: not null, Version: not null }
            ? throw new InputException("--runtime and --runtime-version each name a runtime. Drop one of them.")
            : choice;
    }

    private string? Target(ParseResult parsed, BoardProfile board) => parsed.GetValue(_target) is not { } typed
        ? null
        : board.Targets.FirstOrDefault(target => target.Equals(typed, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"--target: {board.Name} has no runtime '{Spelling.Excerpt(typed)}'. Choose from: {string.Join(", ", board.Targets)}.");

    private Version? Version(ParseResult parsed) => parsed.GetValue(_version) is not { } typed
        ? null
        : System.Version.TryParse(typed, out Version? version) && version.Revision >= 0
            ? version
            : throw new InputException($"--runtime-version takes four numbers, such as 1.17.0.257, not '{Spelling.Excerpt(typed)}'.");
}

using SwarmRank.Boards.Flash;

namespace SwarmRank.Tests.Boards;

/// <summary>
/// A script that notes how it was called, and replays what the real nanoff printed at an emulated ESP32-C3, with its exit code.
/// Data/nanoff has those runs, less most lines of progress. The end of a port's name picks one; 'flaky' breaks off twice and
/// then works, and a 'twin' does not finish until the other has started.
/// </summary>
internal sealed class MockNanoff : IDisposable
{
    public const string Version2 = "nanoff 2.5.162+baccab8dd8";
    public const string Version3 = ".NET nanoFramework Firmware Flasher v3.0.0-preview.1";

    private readonly ScratchFolder _folder;

    public MockNanoff(string version = Version2)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The mock is a POSIX shell script.");
        _folder = new ScratchFolder();
        Program = _folder.Write("nanoff", $$"""
            #!/bin/sh
            here=$(dirname "$0")
            replay() { cat '{{Repository.TestData("nanoff")}}'/$1.txt; exit $2; }
            if [ "$1" = --version ]; then echo '{{version}}' >&2; exit 0; fi
            echo "$*" >> "$here/calls"
            printf '%s\n' "$PWD" "$TMPDIR" "$TEMP" >> "$here/folders"
            ls -ld . >> "$here/modes"
            env >> "$here/environment"
            for file in *.bin; do cp "$file" "$here"; done
            for file in *.zip; do [ -f "$file" ] && cp "$file" "$here/package.zip"; done
            case "$*" in
              *absent\ *) replay no-port 165;;
              *taken\ *) replay not-a-port 160;;
              *asleep\ *) replay no-boot-loader 160;;
              *broken\ *) replay broke-off 160;;
              *flaky\ *) [ $(wc -l < "$here/calls") -gt 2 ] || replay broke-off 160;;
              *twin\ *) until [ $(wc -l < "$here/calls") -ge 2 ]; do sleep 0.1; done;;
            esac
            case "$1" in
              --update) replay written-2.5 160;;
              --deploy) replay image-2.5 0;;
              flash) replay written-3 0;;
            esac
            """);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Program, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }

    public string Program { get; }

    public Nanoff Identify() => Nanoff.Identify(Program, TestContext.Current.CancellationToken);

    /// <summary>One of the script's notes, or the last file of that name that it was given.</summary>
    public string PathOf(string name) => _folder.PathOf(name);

    public string[] Lines(string name) => File.Exists(PathOf(name)) ? File.ReadAllLines(PathOf(name)) : [];

    public void Dispose() => _folder.Dispose();
}

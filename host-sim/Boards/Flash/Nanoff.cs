using System.Globalization;
using System.Text.RegularExpressions;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Boards.Flash;

/// <summary>
/// nanoFramework's flasher, and how to word a plan for it. Version 3 has verbs where 2.5 has switches. Everything goes through
/// the chip's boot loader in one run, since nanoff's commands that talk to a running nanoCLR often fail.
/// </summary>
internal sealed partial record Nanoff(string Program, Version Version)
{
    public const string InstallCommand = "dotnet tool install -g nanoff --version \"2.5.*\" --allow-roll-forward";

    private const string ImageFile = "image.bin";
    private const string RuntimeFile = "nanoCLR-and-image.bin";
    private const int NewestMajor = 3;

    /// <summary>Earlier releases put the chip into its boot loader at the wrong times, and word their reports differently.</summary>
    private static readonly Version Oldest = new(2, 5, 157);

    /// <summary>nanoff finds a package in an archive by its name and version. Any version will do.</summary>
    private static readonly Version ArchiveVersion = new(1, 0, 0, 0);

    /// <summary>For printing commands where nanoff is not installed.</summary>
    public static Nanoff Assumed { get; } = new("nanoff", Oldest);

    /// <summary>Version 3's <c>deploy</c> has no speed, and asks the boot loader for 0 baud.</summary>
    public bool CanWriteImageAlone => !HasVerbs;

    private bool HasVerbs => Version.Major >= 3;

    /// <exception cref="ToolException">The program is not a nanoff whose syntax is known.</exception>
    public static Nanoff Identify(string program, CancellationToken cancellation)
    {
        ToolOutput answer = ExternalTool.Run(program, ["--version"], TimeSpan.FromMinutes(1), cancellation);
        if (answer.ExitCode != 0 || !Version.TryParse(VersionNumber().Match(answer.Output).Value, out Version? version))
        {
            throw new ToolException($"{program} --version failed: '{Spelling.Excerpt(answer.Lines.FirstOrDefault() ?? "")}'. Run it to see why, or install it again: {InstallCommand}");
        }

        return version >= Oldest && version.Major <= NewestMajor
            ? new Nanoff(program, version)
            : throw new ToolException($"nanoff {version} is not supported: it must be from {Oldest} to {NewestMajor}.x. Run: {InstallCommand} --allow-downgrade");
    }

    /// <summary>
    /// nanoff unpacks a package into a shared folder that has the target's name, so each run that goes on beside others gets a
    /// name of its own.
    /// </summary>
    public static string Alias(FlashPlan plan, string run) => $"{plan.Target}.{run}";

    /// <summary>
    /// The files that <see cref="Arguments"/> name. The package lacks upstream's partition lists, without which nanoff skips its
    /// slow backup of the board's settings. They lie beyond what is written, and stay as they are.
    /// </summary>
    public static IEnumerable<(string Name, byte[] Bytes)> Files(FlashPlan plan, string alias, Esp32Runtime? runtime, DeploymentImage image) => plan.Write == FlashStep.Runtime
        ? [(RuntimeCache.FileNameOf(alias, ArchiveVersion), runtime!.ZipBootFiles()), (RuntimeFile, runtime.JoinClrAndImage(image))]
        : [(ImageFile, FlashContents.WithNoisyGaps(FlashContents.ExtentOf(image), (0, image.Bytes)))];

    public IReadOnlyList<string> Arguments(FlashPlan plan, string alias, string port)
    {
        string[] action = plan.Write == FlashStep.Runtime
            ? [HasVerbs ? "flash" : "--update", "--fromarchive", "--archivepath", ".", "--fwversion", ArchiveVersion.ToString(), HasVerbs ? "--image" : "--clrfile", RuntimeFile]
            : ["--deploy", "--image", ImageFile, "--address", $"0x{plan.Deployment.Address:X}"];
        return
        [
            .. action, "--platform", "esp32", "--target", alias,
            .. plan.Baud is { } baud ? ["--baud", baud.ToString(CultureInfo.InvariantCulture)] : Array.Empty<string>(),
            .. plan.Erases ? ["--masserase"] : Array.Empty<string>(),

            // Below normal verbosity, nanoff gives no progress and no reason for a failure.
            "--serialport", port, "--verbosity", "normal", "--suppressnanoffversioncheck",
        ];
    }

    [GeneratedRegex(@"\d+\.\d+\.\d+")]
    private static partial Regex VersionNumber();
}

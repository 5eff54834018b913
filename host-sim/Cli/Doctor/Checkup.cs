using SwarmRank.Boards;
using SwarmRank.Boards.Flash;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Renode;

namespace SwarmRank.Cli.Doctor;

/// <param name="Needed">False for what the board can do without.</param>
/// <param name="Detail">What was found, or what is wrong and how to mend it.</param>
internal sealed record Finding(string Subject, bool Ok, bool Needed, string Detail);

/// <summary>Tries each outside part the way that the other commands use it, so that what passes here works there.</summary>
internal sealed class Checkup(RuntimeChoice choice, string radio, Action<string> say, CancellationToken cancellation)
{
    private const int OldestSdk = 10;

    private DeploymentImage? _image;
    private RuntimeImage? _runtime;

    public string? RenodePath { get; init; }

    /// <summary>Download the newest runtime first, unless a release or a file is named.</summary>
    public bool Fetches { get; init; }

    /// <summary>An image to check in place of a fresh one.</summary>
    public string? ImagePath { get; init; }

    private BoardProfile Board => choice.Board;

    private bool IsEmulated => Board.Targets.Intersect(RenodeTools.Board.Targets).Any();

    public IEnumerable<Finding> Run()
    {
        // A bad file is the user's mistake, and is refused before the slow checks.
        _image = ImagePath is null ? null : DeploymentImage.Load(ImagePath, Board.DeploySize);
        Finding runtime = Try("runtime", IsEmulated || Fetches || choice.IsNamed, CheckRuntime);

        yield return Try(".NET SDK", ImagePath is null, CheckSdk);
        yield return Try("firmware", true, CheckFirmware);
        yield return runtime;
        yield return Try("checksums", _image is not null && _runtime is not null, CheckChecksums);
        yield return Try("Renode", IsEmulated || RenodePath is not null, CheckRenode);
        yield return Try("nanoff", !IsEmulated, CheckNanoff);
        yield return Try("nanoclr", false, () => ExternalTool.Find("nanoclr")
            ?? throw new ToolException("not found. Only the tests on nanoCLR need it: dotnet tool install -g nanoclr --allow-roll-forward"));
    }

    private static Finding Try(string subject, bool needed, Func<string> check)
    {
        try
        {
            return new Finding(subject, true, needed, check());
        }
        catch (ToolException gap)
        {
            return new Finding(subject, false, needed, gap.Message);
        }
    }

    private string CheckSdk()
    {
        string[] versions = [.. ExternalTool.Run(ExternalTool.Dotnet, ["--list-sdks"], TimeSpan.FromMinutes(1), cancellation).Lines.Select(line => line.Split(' ')[0])];
        return versions.LastOrDefault(version => int.TryParse(version.Split('.')[0], out int major) && major >= OldestSdk)
            ?? throw new ToolException($"no SDK of version {OldestSdk} or later. Install one from https://dot.net.");
    }

    private string CheckFirmware()
    {
        _image ??= ImageBuilder.Build(new ImageRequest(Board, new NodeSetup(new ProtocolChoice().Build(8))) { Radio = radio, Runtime = _runtime }, cancellation);
        string size = $"{_image.Bytes.Length:N0} bytes for a partition of {_image.PartitionSize:N0}";
        return _image.Fits
            ? $"{ImagePath ?? $"builds with the {radio} radio"}: {size}"
            : throw new ToolException($"it does not fit: {size}. Check deploy-size in the board's profile.");
    }

    private string CheckRuntime()
    {
        _runtime = Fetches ? choice.Obtain(say, cancellation)
            : IsEmulated && choice.Version is null ? RenodeTools.LoadRuntime(choice.File)
            : choice.AtHand(say, cancellation) ?? throw new ToolException("none is downloaded yet. 'swarmrank flash' fetches the newest, and so does --fetch here.");
        return $"{_runtime.Package.Name}, with native mscorlib {_runtime.Find("mscorlib")!.Version}";
    }

    private string CheckChecksums()
    {
        if (_image is null || _runtime is null)
        {
            throw new ToolException("not compared: that takes both the firmware and a runtime.");
        }

        return _runtime.Mismatches(_image.Assemblies) is { Count: > 0 } mismatches
            ? throw new ToolException($"{string.Join("; ", mismatches)}. Build the image for this runtime, with 'swarmrank image --runtime'.")
            : $"the runtime has all {_image.Assemblies.Count(assembly => assembly.NativeChecksum != 0)} that the firmware needs";
    }

    private string CheckRenode()
    {
        string path = RenodeTools.FindRenode(RenodePath);
        return $"{RenodeTools.Identify(path, cancellation).Version} at {path}";
    }

    private string CheckNanoff()
    {
        string path = ExternalTool.Find("nanoff")
            ?? throw new ToolException($"not found. It flashes boards: {Nanoff.InstallCommand}");
        return $"{Nanoff.Identify(path, cancellation).Version} at {path}";
    }
}

using System.CommandLine;
using Spectre.Console;
using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;

namespace SwarmRank.Cli.Image;

internal sealed class ImageCommand : ISubcommand
{
    private readonly Option<string?> _output = Options.Path("--output", "Where to write the image. It replaces an earlier image, and no other file.");
    private readonly Option<bool> _merged = new("--merged") { Description = "For an ESP32: put the runtime in too, as one file to write at address 0." };
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        _output.Required = true;
        Command command = new("image", "Build the deployment image for a board, with the swarm's settings inside.") { _output, _merged, _json };
        ImageOptions options = new(command);
        RuntimeOptions runtimeOptions = new(command, "The runtime to build for. Default: with --merged the newest, and otherwise the libraries are the pinned ones.");
        command.SetAction(parsed =>
        {
            ImageRequest request = options.Read(parsed, terminal);
            RuntimeChoice choice = runtimeOptions.Read(parsed, request.Board);
            (string path, bool isMerged) = (parsed.GetValue(_output)!, parsed.GetValue(_merged));
            if (isMerged && !request.Board.IsEsp32)
            {
                throw new InputException($"--merged is for ESP32 boards, and {request.Board.Name} is not one. Drop the option.");
            }

            ImageFile.CheckDestination(path);
            ImageSteps.Warn(request, options.Obstacles(parsed, request, terminal), terminal);
            WifiSettings? wifi = options.AskWifi(parsed, request, isMerged, terminal);
            RuntimeImage? runtime = isMerged || choice.IsNamed ? choice.Obtain(terminal.Error.WriteLine, terminal.Cancellation) : null;
            Esp32Runtime? layout = isMerged ? new Esp32Runtime(runtime!, request.Board) : null;
            request = request.ForRuntime(runtime, layout) with { Wifi = wifi };
            DeploymentImage image = ImageSteps.Build(request, terminal);
            if (image.Fits)
            {
                ImageFile.Save(path, layout?.Merge(image) ?? image.Bytes, request.HoldsPassword || request.HoldsKey);
                ExplainContents(request, path, isMerged, terminal);
            }

            if (parsed.GetValue(_json))
            {
                terminal.WriteJson(Describe(request, image, path, isMerged));
            }
            else
            {
                Print(request, image, path, layout, terminal);
            }

            return image.Fits ? ExitCode.Done : ExitCode.AnswerIsNo;
        });
        return command;
    }

    private static void ExplainContents(ImageRequest request, string path, bool isMerged, Terminal terminal)
    {
        if (request.HoldsKey)
        {
            terminal.Error.WriteLine($"Warning: {path} holds the swarm's key in plain text. Guard it as you do the key file.");
        }

        if (request.HoldsPassword)
        {
            terminal.Error.WriteLine($"Warning: {path} holds the Wi-Fi password in plain text. Give it only to those who may join the network.");
        }
        else if (isMerged && request is { Radio: Radios.Udp, Wifi: null })
        {
            terminal.Error.WriteLine($"Warning: {path} names no Wi-Fi network. A board keeps the one that it has stored, and a blank one waits for ever. Pass --wifi NETWORK.");
        }
    }

    private static object Describe(ImageRequest request, DeploymentImage image, string path, bool isMerged) => new
    {
        Version = 1,
        Output = image.Fits ? Path.GetFullPath(path) : null,
        Board = request.Board.Name,
        request.Radio,
        request.Nodes.Pairing,
        Protocol = request.Nodes.Model.Name,
        Auto = request.Nodes.Auto is not null,
        N = request.Nodes.Auto is null ? request.Nodes.Model.N : (int?)null,
        request.Nodes.Auto?.MaxBoards,
        Constants = request.Nodes.Model.Multipliers,
        Swarm = request.Nodes.SwarmId,
        Size = image.Bytes.Length,
        image.PartitionSize,
        image.Fits,
        request.Board.DeployAddress,
        Merged = isMerged,
        Runtime = request.Runtime?.Package.Name,
        request.HoldsPassword,
        request.HoldsKey,
        Assemblies = image.Assemblies.Select(assembly => new
        {
            assembly.Name,
            assembly.Version,
            Size = assembly.Bytes.Length,
            assembly.HeapSize,
            NativeChecksum = ChecksumOf(assembly),
        }),
    };

    private static void Print(ImageRequest request, DeploymentImage image, string path, Esp32Runtime? layout, Terminal terminal)
    {
        Table table = Tables.Plain("Assembly", "Version", "Flash", "Heap", "Native checksum");
        foreach (PeAssembly assembly in image.Assemblies)
        {
            table.AddRow(assembly.Name.EscapeMarkup(), assembly.Version.ToString(3), $"{assembly.Bytes.Length:N0}", $"{assembly.HeapSize:N0}", ChecksumOf(assembly) ?? "");
        }

        terminal.Results.Write(table);
        string partition = $"the {image.PartitionSize:N0}-byte partition at 0x{request.Board.DeployAddress:X}";
        string usage = $"{image.Bytes.Length:N0} bytes, {100.0 * image.Bytes.Length / image.PartitionSize:F1}% of {partition}";
        terminal.Out.WriteLine(
            !image.Fits ? $"The image takes {image.Bytes.Length:N0} bytes and does not fit {partition}. Nothing was written."
            : layout is null ? $"Wrote {path}: {usage}."
            : $"Wrote {path}: the runtime, and an image of {usage}. Write it to an {layout.Chip.Name} at address 0: esptool write-flash 0 FILE");
    }

    private static string? ChecksumOf(PeAssembly assembly) => assembly.NativeChecksum == 0 ? null : $"0x{assembly.NativeChecksum:X8}";
}

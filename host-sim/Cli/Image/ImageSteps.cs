using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Cli.Image;

/// <summary>What <c>image</c> and <c>flash</c> both do and say.</summary>
internal static class ImageSteps
{
    /// <param name="ports">The boards at hand, which is all that is known of the size of a swarm that counts itself.</param>
    public static void Warn(ImageRequest request, IEnumerable<string> obstacles, Terminal terminal, int ports = 0)
    {
        foreach (string warning in obstacles.Append(Radios.CaveatOf(request.Radio, request.Nodes.Auto is null ? request.Nodes.Model.N : ports)).OfType<string>())
        {
            terminal.Error.WriteLine($"Warning: {warning}");
        }
    }

    /// <param name="layout">If the runtime's partition table is known, it decides where the image goes.</param>
    public static ImageRequest ForRuntime(this ImageRequest request, RuntimeImage? runtime, Esp32Runtime? layout) => request with
    {
        Runtime = runtime,
        Board = layout is null ? request.Board : request.Board with { DeployAddress = (uint)layout.Deployment.Address, DeploySize = layout.Deployment.Size },
    };

    public static DeploymentImage Build(ImageRequest request, Terminal terminal)
    {
        string runtime = request.Runtime is null ? "" : $", for the runtime {request.Runtime.Package.Name}";
        terminal.Error.WriteLine($"Building for {request.Board.Title} with the {request.Radio} radio{runtime}...");
        return ImageBuilder.Build(request, terminal.Cancellation);
    }
}

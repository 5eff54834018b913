using System.Diagnostics;
using System.Globalization;

namespace SwarmRank.Tests.Drivers;

/// <param name="Changes">How often the state has changed or been set. Start-up counts as one.</param>
/// <param name="Heap">Live bytes after a full collection, if they were asked for.</param>
internal sealed record NodeStatus(int State, int Changes, int Heard, int Damaged, int Foreign, long Heap);

/// <summary>One SwarmRank.UdpNode. It ends by itself when its input closes, so none outlives the tests.</summary>
internal sealed class NodeProcess(IReadOnlyList<string> commandLine) : IDisposable
{
    private readonly Process _process = Process.Start(new ProcessStartInfo(commandLine[0], commandLine.Skip(1))
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    public async Task<NodeStatus> Status(bool withHeap = false)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        await _process.StandardInput.WriteLineAsync(withHeap ? "heap" : "status");
        string line = await _process.StandardOutput.ReadLineAsync(cancellation).AsTask().WaitAsync(TimeSpan.FromMinutes(2), cancellation)
            ?? throw new InvalidOperationException($"The node ended: {await _process.StandardError.ReadToEndAsync(cancellation)}");
        int[] fields = [.. line.Split(' ').Select(field => int.Parse(field, CultureInfo.InvariantCulture))];
        return new NodeStatus(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}

using System.Diagnostics;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Logs;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Boards.Flash;

/// <param name="FailedStep">Null when the board has booted and named its swarm.</param>
/// <param name="Id">The id that the board gives itself in its log.</param>
/// <param name="Tries">How often nanoff ran.</param>
internal sealed record FlashResult(string Port, FlashStep? FailedStep, string? Error, string? Id, int Tries, TimeSpan Elapsed);

/// <param name="Share">How much of the step is done, from 0 to 1.</param>
/// <param name="Setback">Why the step starts again, in the first news of another try.</param>
internal sealed record FlashProgress(string Port, FlashStep Step, double Share, string? Setback = null);

/// <summary>Takes boards through a plan, side by side.</summary>
/// <param name="runtime">Null if only the image is written.</param>
internal sealed class Flasher(Nanoff nanoff, FlashPlan plan, Esp32Runtime? runtime, DeploymentImage image, BootCheck boot)
{
    /// <summary>Two hubs' worth. Each port takes a process of nanoff.</summary>
    public const int MostAtOnce = 16;

    /// <summary>One for each try, the first being nanoff's own. Not every USB bridge and cable manages that.</summary>
    private static readonly int?[] Speeds = [null, 460_800, BoardPort.SlowBaud];

    /// <summary>Erasing 16 MB, then writing at 115,200 baud, fits with room to spare.</summary>
    private static readonly TimeSpan WriteLimit = TimeSpan.FromMinutes(10);

    /// <summary>The results, in the order of the ports. A board that fails does not stop the others.</summary>
    /// <param name="progressed">Called from several threads, as is <paramref name="finished"/>.</param>
    public FlashResult[] Flash(IReadOnlyList<string> ports, Action<FlashProgress> progressed, Action<FlashResult> finished, CancellationToken cancellation)
    {
        FlashResult[] results = new FlashResult[ports.Count];
        int taken = -1;

        // Threads of their own, since the pool would add blocked ones only slowly. The wait ends once all have cleaned up.
        Task.WaitAll(
            [.. Enumerable.Range(0, Math.Min(ports.Count, MostAtOnce)).Select(_ => Task.Factory.StartNew(Work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default))],
            CancellationToken.None);
        return results;

        void Work()
        {
            for (int index; (index = Interlocked.Increment(ref taken)) < ports.Count;)
            {
                results[index] = Flash(ports[index], progressed, cancellation);
                finished(results[index]);
            }
        }
    }

    private FlashResult Flash(string port, Action<FlashProgress> progressed, CancellationToken cancellation)
    {
        Stopwatch clock = Stopwatch.StartNew();
        FlashStep step = plan.Write;
        int tries = 0;
        try
        {
            FlashFailure? setback = null;
            do
            {
                progressed(new FlashProgress(port, step, 0, setback?.Message));
                setback = Write(plan with { Baud = plan.Baud ?? Speeds[tries] }, port, progressed, cancellation);
                tries++;
            }
            while (setback is { MayPass: true } && tries < Speeds.Length);

            if (setback is not null)
            {
                throw setback;
            }

            step = FlashStep.Boot;
            progressed(new FlashProgress(port, step, 0));
            return new FlashResult(port, null, null, boot.Await(port, cancellation), tries, clock.Elapsed);
        }
        catch (FlashFailure failure)
        {
            return new FlashResult(port, step, failure.Message, null, tries, clock.Elapsed);
        }
    }

    /// <summary>Null on success.</summary>
    private FlashFailure? Write(FlashPlan attempt, string port, Action<FlashProgress> progressed, CancellationToken cancellation)
    {
        // The image can hold the Wi-Fi password, so it and nanoff's own temporary files stay in a folder that lasts for one run.
        using PrivateFolder folder = new("flash");
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        string alias = Nanoff.Alias(attempt, folder.Name);
        foreach ((string name, byte[] bytes) in Nanoff.Files(attempt, alias, runtime, image))
        {
            File.WriteAllBytes(folder.PathOf(name), bytes);
        }

        string? wrongChip = null;
        double share = 0;
        ToolSetting setting = new(folder.Root) { Variables = ExternalTool.TempVariables.ToDictionary(name => name, _ => folder.Root), OnLine = Follow };
        try
        {
            // nanoff runs in our folder, so a relative path to a port would lose its meaning.
            string device = !OperatingSystem.IsWindows() && File.Exists(port) ? Path.GetFullPath(port) : port;
            ToolOutput run = ExternalTool.Run(nanoff.Program, nanoff.Arguments(attempt, alias, device), WriteLimit, stop.Token, setting);
            return NanoffReport.HasWritten(run) ? null : NanoffReport.Explain(run, port);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new FlashFailure($"The chip is an {wrongChip}, and {plan.Target} is for the {plan.Chip?.Name}. Flash it with the right --board.");
        }
        catch (ToolException stuck)
        {
            return new FlashFailure(stuck.Message);
        }
        finally
        {
            PrivateFolder.Discard(RuntimeCache.OfUser.FolderOf(alias));
        }

        void Follow(string line)
        {
            if (NanoffReport.AddressIn(line) is { } address)
            {
                // The partition table comes last, at a low address.
                share = Math.Max(share, ShareAt(address));
                progressed(new FlashProgress(port, plan.Write, share));
            }
            else if (plan.Chip is { } expected && NanoffReport.ChipIn(line) is { } found && found != expected.Name)
            {
                // nanoff would write a runtime to any chip.
                wrongChip = found;
                _ = stop.CancelAsync();
            }
        }
    }

    private double ShareAt(long address)
    {
        long start = plan.Write == FlashStep.Runtime ? 0 : plan.Deployment.Address;
        return Math.Clamp((double)(address - start) / (plan.Deployment.Address + FlashContents.ExtentOf(image) - start), 0, 1);
    }
}

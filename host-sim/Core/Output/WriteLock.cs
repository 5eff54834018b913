using Microsoft.Win32.SafeHandles;

namespace SwarmRank.Core.Output;

/// <summary>The right to write a file. It is a file of its own, so that it outlasts a replacement, and others can read the first meanwhile.</summary>
internal sealed class WriteLock : IDisposable
{
    private const string Suffix = ".swarmrank-lock";

    /// <exception cref="InputException">Another swarmrank holds it, or the folder cannot be written.</exception>
    public WriteLock(string path)
    {
        Path = path;
        string lockPath = "";
        try
        {
            lockPath = OutputFile.Prepare(path) + Suffix;
            Handle = File.OpenHandle(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                error is IOException && File.Exists(lockPath)
                    ? $"{path} is being written by another swarmrank. Wait for it, or name another file."
                    : $"Cannot write {path}: {OutputFile.Cause(error)}. {OutputFile.Remedy(error)}",
                error);
        }
    }

    public string Path { get; }

    public SafeFileHandle Handle { get; }

    /// <summary>For a writer whose target may be a device or a pipe, beside which no lock can be made.</summary>
    public static void RefuseIfHeld(string path)
    {
        if (File.Exists(OutputFile.TargetOf(path).FullName + Suffix))
        {
            new WriteLock(path).Dispose();
        }
    }

    public void Dispose() => Handle.Dispose();
}

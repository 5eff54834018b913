namespace SwarmRank.Core.Output;

/// <summary>Writes a whole file or nothing.</summary>
internal static class OutputFile
{
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private const int UnixDiskFull = 28;
    private const int WindowsDiskFull = 112;

    /// <summary>Refuses, before any work is done, a path whose writing would fail or would replace something unasked.</summary>
    public static void Check(string path, bool force)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"{path} is a folder. Name a file.");
        }

        if (File.Exists(Path.GetDirectoryName(path)))
        {
            throw new InputException($"{Path.GetDirectoryName(path)} is a file. Name a folder.");
        }

        if (!force && File.Exists(path))
        {
            throw new InputException($"{path} already exists. Choose another name, or pass --force to replace it.");
        }

        WriteLock.RefuseIfHeld(path);
    }

    /// <summary>The file that a path leads to. Replacing that keeps a symbolic link in place.</summary>
    public static FileInfo TargetOf(string path) => new FileInfo(path) is var file && file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);

    /// <summary>The name of <see cref="TargetOf"/>, with its folder created.</summary>
    public static string Prepare(string path)
    {
        FileInfo target = TargetOf(path);
        target.Directory!.Create();
        return target.FullName;
    }

    /// <summary>False for an empty file, and for a device or a pipe.</summary>
    public static bool HasContent(string path) => TargetOf(path) is { Exists: true, Length: > 0 };

    /// <param name="isSecret">Only the owner may read the file. On Windows it has its folder's permissions.</param>
    public static void Write(string path, byte[] content, bool isSecret = false)
    {
        WriteLock.RefuseIfHeld(path);
        using WriteLock? held = IsWrittenInPlace(path) ? null : new WriteLock(path);
        WriteWhole(path, content, isSecret);
    }

    public static void Write(WriteLock held, byte[] content) => WriteWhole(held.Path, content, isSecret: false);

    /// <summary>Fills a file that was just created, and removes it if that fails.</summary>
    public static void FillOrRemove(FileStream created, string path, ReadOnlySpan<byte> content)
    {
        try
        {
            using (created)
            {
                created.Write(content);
                created.Flush(flushToDisk: true);
            }
        }
        catch (IOException)
        {
            File.Delete(path);
            throw;
        }
    }

    /// <summary>The system's words, without the path that .NET appends.</summary>
    public static string Cause(Exception error) => error is UnauthorizedAccessException ? "permission denied" : error.Message.Split(" : '")[0].TrimEnd('.');

    public static string Remedy(Exception error) =>
        (error.HResult & 0xFFFF) == (OperatingSystem.IsWindows() ? WindowsDiskFull : UnixDiskFull) ? "Free some space, or write to another disk." : "Name another file.";

    /// <summary>A device or a pipe must not be replaced. .NET cannot tell one from an empty file, which has nothing to lose.</summary>
    private static bool IsWrittenInPlace(string path) => File.Exists(path) && !HasContent(path) && (TargetOf(path).Exists || LeadsToAPipe(path));

    /// <summary>As /dev/stdout can, whose links end in a name such as pipe:[7] that no folder lists.</summary>
    private static bool LeadsToAPipe(string path) => TargetOf(path).Name.EndsWith(']') && TargetOf(path).Name.Contains(":[");

    private static void WriteWhole(string path, byte[] content, bool isSecret)
    {
        try
        {
            if (IsWrittenInPlace(path))
            {
                WriteInPlace(path, content, isSecret);
            }
            else
            {
                Replace(Prepare(path), content, isSecret);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {path}: {Cause(error)}. {(HasContent(path) ? "What it held is unchanged. " : "")}{Remedy(error)}", error);
        }
    }

    private static void WriteInPlace(string path, byte[] content, bool isSecret)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            // Only a file grows by its first byte, and a device's permissions are not ours to change.
            int first = Math.Min(1, content.Length);
            file.Write(content.AsSpan(..first));
            if (isSecret && !OperatingSystem.IsWindows() && HasContent(path))
            {
                File.SetUnixFileMode(file.SafeFileHandle, OwnerOnly);
            }

            file.Write(content.AsSpan(first..));
        }
        catch (IOException) when (HasContent(path))
        {
            file.SetLength(0);
            throw;
        }
    }

    private static void Replace(string target, byte[] content, bool isSecret)
    {
        string draft = $"{target}.{Path.GetRandomFileName()}.tmp";
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (isSecret && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnerOnly;
        }

        FillOrRemove(new FileStream(draft, options), draft, content);
        try
        {
            if (!isSecret && !OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}

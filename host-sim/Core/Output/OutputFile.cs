namespace SwarmRank.Core.Output;

/// <summary>Writes a whole file or nothing.</summary>
internal static class OutputFile
{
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

    /// <summary>The file that a path leads to, with its folder created. Replacing that keeps a symbolic link in place.</summary>
    public static string Prepare(string path)
    {
        FileInfo file = new(path);
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        return target;
    }

    public static void Write(string path, byte[] content)
    {
        using WriteLock held = new(path);
        Write(held, content);
    }

    public static void Write(WriteLock held, byte[] content)
    {
        string path = held.Path;
        string? draft = null;
        try
        {
            string target = Prepare(path);
            draft = $"{target}.{Path.GetRandomFileName()}.tmp";
            using (FileStream stream = new(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new InputException($"Cannot write {path}: {Cause(error)}. What it held is unchanged.", error);
        }
    }

    /// <summary>The system's words, without the path that .NET appends.</summary>
    public static string Cause(Exception error) => error is UnauthorizedAccessException ? "permission denied" : error.Message.Split(" : '")[0].TrimEnd('.');
}

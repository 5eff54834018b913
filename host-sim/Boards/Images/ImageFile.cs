using SwarmRank.Boards.Runtimes;
using SwarmRank.Core;
using SwarmRank.Core.Output;

namespace SwarmRank.Boards.Images;

/// <summary>Saves a deployment image or a merged one, over nothing but an earlier image.</summary>
internal static class ImageFile
{
    /// <summary>Refuses a path at which saving would fail, or would replace anything else.</summary>
    public static void CheckDestination(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"--output: {path} is a folder. Name a file in it.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"--output: the folder of {path} does not exist. Create it first.");
        }

        WriteLock.RefuseIfHeld(path);
        if (OutputFile.HasContent(path) && (OutputFile.TargetOf(path).Length > BinaryFile.MaxBytes || !IsImage(File.ReadAllBytes(path))))
        {
            throw new InputException($"--output: {path} exists and is not a deployment image or a merged one. Remove it, or name another file.");
        }
    }

    /// <param name="isSecret">Only the owner may read the file. On Windows it has its folder's permissions.</param>
    public static void Save(string path, byte[] bytes, bool isSecret)
    {
        CheckDestination(path);
        OutputFile.Write(path, bytes, isSecret);
    }

    private static bool IsImage(byte[] file) => file.AsSpan().StartsWith(PeAssembly.Marker) || Esp32Runtime.IsMergedImage(file);
}

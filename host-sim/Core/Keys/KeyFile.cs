using System.Security.AccessControl;
using System.Security.Principal;
using System.Text;
using SwarmRank.Core.Input;
using SwarmRank.Core.Output;

namespace SwarmRank.Core.Keys;

/// <summary>One line: the format's name, its version, and the key. No message quotes the content, since that may be the key.</summary>
internal static class KeyFile
{
    private const string Format = "swarmrank-key";
    private const string Version = "1";
    private const int MaxBytes = 4096;

    /// <summary>Writes a new key to a new file, which from its first moment only its owner can read.</summary>
    public static void Create(string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException($"--output: {path} exists, and boards may depend on it. Name another file, or remove this one first.");
        }

        try
        {
            OutputFile.FillOrRemove(OpenPrivately(path), path, Encoding.ASCII.GetBytes($"{Format} {Version} {SwarmKey.Draw().Reveal()}\n"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"--output: cannot write {path}: {OutputFile.Cause(error)}. {OutputFile.Remedy(error)}", error);
        }
    }

    /// <summary>Also takes the digits alone, as other tools write them.</summary>
    public static SwarmKey Read(string path)
    {
        if (!File.Exists(path) && SwarmKey.Parse(path) is not null)
        {
            throw new InputException("--key-file takes the name of a file, and not the key itself, which others can read in a command line. Make a new one with 'swarmrank key'.");
        }

        string[] words = TextFile.Read(path, MaxBytes).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is [Format, string version, ..] && version != Version && version.Length < 5 && version.All(char.IsAsciiDigit))
        {
            throw new InputException($"--key-file: {path} has format version {version}, and this swarmrank reads version {Version}. Update swarmrank.");
        }

        return (words is [Format, Version, _] or [_] ? SwarmKey.Parse(words[^1]) : null)
            ?? throw new InputException($"--key-file: {path} is no key file. It must be the one line that 'swarmrank key' writes, which ends in 32 hexadecimal digits.");
    }

    /// <summary>Always false on Windows, where that would take a reading of the folder's rules too.</summary>
    public static bool IsOpenToOthers(string path) =>
        !OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead)) != 0;

    private static FileStream OpenPrivately(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return new FileStream(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = OutputFile.OwnerOnly });
        }

        using WindowsIdentity owner = WindowsIdentity.GetCurrent();
        FileSecurity rules = new();
        rules.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        rules.AddAccessRule(new FileSystemAccessRule(owner.User!, FileSystemRights.FullControl, AccessControlType.Allow));
        return new FileInfo(path).Create(FileMode.CreateNew, FileSystemRights.Write, FileShare.None, MaxBytes, FileOptions.None, rules);
    }
}

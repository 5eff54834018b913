using System.Runtime.InteropServices;
using System.Text;

namespace SwarmRank.Tests.Support;

/// <summary>A pseudo-terminal behind a link, as a board's serial port. The test writes what the board logs.</summary>
internal sealed class FakePort : IDisposable
{
    private const int ReadWriteNonBlockingNotInherited = 0x2 | 0x100 | 0x800 | 0x80000;

    private static readonly Lock NameLock = new();

    private readonly Lock _lock = new();
    private int _master = -1;
    private Timer? _repeater;

    public FakePort(ScratchFolder folder, string name)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux's pseudo-terminals.");
        Path = folder.PathOf(name);
        Plug();
    }

    public string Path { get; }

    /// <summary>What an emulated ESP32-C3 logged as it booted: board 45153810 of swarm 1, set up for 3, with rank 1.</summary>
    public static string RecordedBoot => File.ReadAllText(Repository.TestData("esp32-c3-boot.txt"));

    public void Plug()
    {
        lock (NameLock)
        {
            _master = posix_openpt(ReadWriteNonBlockingNotInherited);
            Assert.True(_master >= 0 && grantpt(_master) == 0 && unlockpt(_master) == 0);
            File.CreateSymbolicLink(Path, Marshal.PtrToStringAnsi(ptsname(_master))!);
        }
    }

    public void Unplug()
    {
        lock (_lock)
        {
            File.Delete(Path);
            Assert.Equal(0, _master < 0 ? 0 : close(_master));
            _master = -1;
        }
    }

    /// <summary>What does not fit while nobody reads is lost, as on a wire.</summary>
    public void Say(string text)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(text.Replace("\n", "\r\n"));
        lock (_lock)
        {
            _ = _master < 0 ? 0 : write(_master, bytes, bytes.Length);
        }
    }

    /// <summary>For a reader that opens the port at a time of its own.</summary>
    public FakePort Repeating(string text)
    {
        _repeater = new Timer(_ => Say(text), null, 0, 200);
        return this;
    }

    public void Dispose()
    {
        _repeater?.Dispose();
        Unplug();
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int master);

    [DllImport("libc")]
    private static extern int unlockpt(int master);

    [DllImport("libc")]
    private static extern nint ptsname(int master);

    [DllImport("libc")]
    private static extern nint write(int file, byte[] bytes, nint count);

    [DllImport("libc")]
    private static extern int close(int file);
}

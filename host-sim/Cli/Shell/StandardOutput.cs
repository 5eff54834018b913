using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using SwarmRank.Core;
using SwarmRank.Core.Output;

namespace SwarmRank.Cli.Shell;

/// <summary>A redirected standard output that notices when its reader has gone. .NET's own hides that, and writes on for ever.</summary>
/// <param name="onClosed">Called after the write that found it so. Later ones are dropped.</param>
internal sealed class StandardOutput(Action onClosed) : TextWriter
{
    private readonly Stream _stream = OpenWindowsPipe() ?? Console.OpenStandardOutput();
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private bool _isClosed;

    public override Encoding Encoding { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public override void Write(char value) => Send([value]);

    public override void Write(char[] buffer, int index, int count) => Send(buffer.AsSpan(index, count));

    public override void Write(string? value) => Send(value);

    public override void WriteLine(string? value) => Send(value + NewLine);

    /// <summary>A file stream, unlike the console's, reports a broken pipe.</summary>
    private static FileStream? OpenWindowsPipe()
    {
        const int OutputHandle = -11;
        return OperatingSystem.IsWindows() && new SafeFileHandle(GetStdHandle(OutputHandle), ownsHandle: false) is { IsInvalid: false } handle
            && new FileStream(handle, FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe ? pipe : null;
    }

    private static bool IsBrokenWindowsPipe(IOException error) => OperatingSystem.IsWindows() && (error.HResult & 0xFFFF) is 109 or 232 or 233;

    private static bool HasUnixReaderGone()
    {
        const short Writable = 0x4, Error = 0x8, HungUp = 0x10;
        PollRequest request = new() { Descriptor = 1, Wanted = Writable };
        return Poll(ref request, 1, timeout: 0) > 0 && (request.Found & (Error | HungUp)) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeout);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    private void Send(ReadOnlySpan<char> text)
    {
        if (!_isClosed && !TrySend(text))
        {
            _isClosed = true;
            onClosed();
        }
    }

    private bool TrySend(ReadOnlySpan<char> text)
    {
        byte[] bytes = new byte[_encoder.GetByteCount(text, flush: false)];
        _encoder.GetBytes(text, bytes, flush: false);
        try
        {
            _stream.Write(bytes);
            return OperatingSystem.IsWindows() || !HasUnixReaderGone();
        }
        catch (IOException error) when (IsBrokenWindowsPipe(error))
        {
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write standard output: {OutputFile.Cause(error)}. What it holds is incomplete. {OutputFile.Remedy(error)}", error);
        }
    }

    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }
}

using System.Collections.Concurrent;
using System.Text;

namespace SwarmRank.Cli.Shell;

/// <summary>Standard error, whose messages can be held back. They are whole lines; what a display writes in pieces to restore the screen always passes.</summary>
internal sealed class StandardError(TextWriter stream) : TextWriter
{
    private ConcurrentQueue<string?>? _held;

    public override Encoding Encoding => stream.Encoding;

    public void HoldMessages() => _held ??= [];

    public void ReleaseMessages()
    {
        foreach (string? message in Interlocked.Exchange(ref _held, null) ?? [])
        {
            WriteLine(message);
        }
    }

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value)
    {
        try
        {
            stream.Write(value);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A log on a full disk must not cost the results, and there is nowhere left to complain.
        }
    }

    public override void WriteLine(string? value)
    {
        if (_held is { } held)
        {
            held.Enqueue(value);
        }
        else
        {
            Write(value + NewLine);
        }
    }
}

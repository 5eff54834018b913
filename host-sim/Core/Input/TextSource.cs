using System.Text;

namespace SwarmRank.Core.Input;

/// <summary>A user's file as text that can be read again and again, so that a large one need not lie in memory. Its line ends are as they were saved.</summary>
/// <param name="FirstLetter">The first that is no white space, if any.</param>
internal sealed record TextSource(Func<TextReader> Open, char? FirstLetter, bool EndsWithLineEnd)
{
    /// <summary>A smaller file is simply held.</summary>
    private const int LargeBytes = 1 << 22;

    public static TextSource OfText(string text) => new(() => new StringReader(text), text.AsSpan().TrimStart() is [char first, ..] ? first : null, text.EndsWith('\n'));

    /// <summary>Refuses what <see cref="TextFile.Read(string, int)"/> refuses. A large file is streamed if it is plain UTF-8, as those that we write are.</summary>
    public static TextSource Of(string path, int maxBytes) =>
        (File.Exists(path) && new FileInfo(path).Length is >= LargeBytes and long length && length <= maxBytes ? TryStream(path, length) : null) ?? OfText(TextFile.Read(path, maxBytes));

    public IEnumerable<string> Lines()
    {
        using TextReader text = Open();
        while (text.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    /// <param name="line">From 1.</param>
    public TextReader OpenAt(int line)
    {
        TextReader text = Open();
        for (int skipped = 1; skipped < line; skipped++)
        {
            text.ReadLine();
        }

        return text;
    }

    private static TextSource? TryStream(string path, long length)
    {
        // A sweep may be adding lines meanwhile, so every pass stops at the same length.
        TextReader Open() => new StreamReader(
            new Prefix(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete), length),
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 1 << 16);

        try
        {
            using TextReader text = Open();
            char[] piece = new char[1 << 14];
            (char? first, char last) = (null, '\n');
            for (int count; (count = text.Read(piece)) > 0; last = piece[count - 1])
            {
                ReadOnlySpan<char> letters = piece.AsSpan(0, count);
                first ??= letters.TrimStart() is [char letter, ..] ? letter : null;
                if (letters.ContainsAny('\0', '\u001A', '\uFEFF'))
                {
                    return null;
                }
            }

            return new TextSource(Open, first, last is '\n' or '\r');
        }
        catch (Exception error) when (error is DecoderFallbackException or IOException or UnauthorizedAccessException)
        {
            return null; // TextFile decodes it, or says why not.
        }
    }

    private sealed class Prefix(FileStream file, long length) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => length;

        public override long Position { get => file.Position; set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count) => file.Read(buffer, offset, (int)Math.Min(count, length - file.Position));

        public override void Flush() => file.Flush();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            file.Dispose();
            base.Dispose(disposing);
        }
    }
}

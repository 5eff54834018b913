using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SwarmRank.Core.Input;

/// <summary>
/// The one place that turns a user's bytes into text, whatever saved them. Lines end in \n, and each can be read as soon as it has come.
/// A byte that is not UTF-8 is taken as Windows-1252, with a warning, and leaves the letters around it as they are.
/// </summary>
/// <param name="name">For the warning. Null gives none.</param>
internal sealed class DecodedText(Stream source, string? name) : TextReader
{
    private const int PieceLength = 1 << 14;
    private const int LongestMark = 4;
    private const char Unreadable = '\uFFFD';

    private static readonly Encoding Legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private readonly byte[] _bytes = new byte[PieceLength];
    private readonly char[] _letters = new char[PieceLength];
    private ArraySegment<char> _unread = ArraySegment<char>.Empty;
    private Decoder? _wide;
    private int _undecoded;
    private bool _hasBegun;
    private bool _hasEnded;
    private bool _hasWarned;
    private char _last = '\n';
    private long _line = 1;

    public override int Peek() => HasMore() ? _unread[0] : -1;

    public override int Read()
    {
        int letter = Peek();
        _unread = _unread[(letter < 0 ? 0 : 1)..];
        return letter;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = HasMore() ? Math.Min(buffer.Length, _unread.Count) : 0;
        _unread.AsSpan(0, count).CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> opening) => opening switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private bool HasMore()
    {
        while (_unread.Count == 0 && !_hasEnded)
        {
            int count = source.Read(_bytes.AsSpan(_undecoded));
            (_undecoded, _hasEnded) = (_undecoded + count, count == 0);

            // The writer of a short first line may be waiting for an answer.
            if (!_hasBegun && (_undecoded >= LongestMark || _hasEnded || _bytes[_undecoded - 1] is (byte)'\n' or (byte)'\r'))
            {
                (_wide, _hasBegun) = (WideEncodingOf(_bytes.AsSpan(0, _undecoded))?.GetDecoder(), true);
            }

            if (_hasBegun)
            {
                (int length, int firstGuess) = _wide is null ? DecodeUtf8() : DecodeWide(_wide);
                _unread = new ArraySegment<char>(_letters, 0, Tidy(length, firstGuess));
            }
        }

        return _unread.Count > 0;
    }

    private (int Length, int FirstGuess) DecodeWide(Decoder decoder)
    {
        int length = decoder.GetChars(_bytes.AsSpan(0, _undecoded), _letters, flush: _hasEnded);
        _undecoded = 0;
        return (length, _letters.AsSpan(0, length).IndexOf(Unreadable));
    }

    private (int Length, int FirstGuess) DecodeUtf8()
    {
        ReadOnlySpan<byte> rest = _bytes.AsSpan(0, _undecoded);
        (int length, int firstGuess) = (0, -1);
        while (true)
        {
            OperationStatus status = Utf8.ToUtf16(rest, _letters.AsSpan(length), out int read, out int written, replaceInvalidSequences: false, isFinalBlock: _hasEnded);
            rest = rest[read..];
            length += written;
            if (status != OperationStatus.InvalidData)
            {
                // The rest is the start of a letter.
                rest.CopyTo(_bytes);
                _undecoded = rest.Length;
                return (length, firstGuess);
            }

            firstGuess = firstGuess < 0 ? length : firstGuess;
            char guess = Legacy.GetString(rest[..1])[0];
            _letters[length++] = char.IsControl(guess) ? Unreadable : guess;
            rest = rest[1..];
        }
    }

    /// <summary>Makes every line end \n. Drops byte-order marks and DOS's end-of-file marks, which joined files have between their lines.</summary>
    private int Tidy(int length, int firstGuess)
    {
        int kept = 0;
        for (int index = 0; index < length; index++)
        {
            char letter = _letters[index];
            if (index == firstGuess)
            {
                Warn();
            }

            if (letter is '\uFEFF' or '\u001A' && _last is '\n' or '\r')
            {
                continue;
            }

            if (letter != '\n' || _last != '\r')
            {
                bool endsLine = letter is '\n' or '\r';
                _letters[kept++] = endsLine ? '\n' : letter;
                _line += endsLine ? 1 : 0;
            }

            _last = letter;
        }

        return kept;
    }

    /// <summary>It quotes nothing, since the text may be a key or a password.</summary>
    private void Warn()
    {
        if (name is not null && !_hasWarned)
        {
            _hasWarned = true;
            InputWarnings.Raise(_wide is null
                ? $"{name} is not UTF-8, first on line {_line}. Such bytes are read as Windows-1252, which may garble their letters. Save the text as UTF-8."
                : $"{name} has damaged Unicode, first on line {_line}, where a letter is lost. Retype it, and save the text as UTF-8.");
        }
    }
}

using System.Buffers;

namespace SwarmRank.Core.Output;

/// <summary>A file, a device or a pipe that is written line by line. If the disk fills, the file ends in a whole line.</summary>
internal sealed class LineFile(string path) : IDisposable
{
    private const int BatchBytes = 4096;

    private readonly FileStream _file = new(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
    private readonly ArrayBufferWriter<byte> _batch = new();
    private long _saved;
    private bool _hasFailed;

    public void Add(ReadOnlySpan<byte> line)
    {
        _batch.Write(line);
        _batch.Write("\n"u8);
        if (_batch.WrittenCount >= BatchBytes)
        {
            Save();
        }
    }

    public void Dispose()
    {
        using (_file)
        {
            Save();
        }
    }

    private void Save()
    {
        try
        {
            // Lines after a gap would pass for a whole record.
            if (!_hasFailed && _batch.WrittenCount > 0)
            {
                _file.Write(_batch.WrittenSpan);
                _saved += _batch.WrittenCount;
            }
        }
        catch (IOException error)
        {
            _hasFailed = true;
            if (OutputFile.HasContent(path))
            {
                _file.SetLength(_saved);
            }

            throw new InputException($"Cannot write {path}: {OutputFile.Cause(error)}. It ends early, after a whole line. {OutputFile.Remedy(error)}", error);
        }
        finally
        {
            _batch.ResetWrittenCount();
        }
    }
}

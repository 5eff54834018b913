using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;
using SwarmRank.Core;
using SwarmRank.Core.Output;

namespace SwarmRank.Experiments.Results;

/// <summary>A results file that grows by a line as each trial ends, and that a later run can carry on from whatever stopped this one.</summary>
internal sealed class Journal : IDisposable
{
    /// <summary>Held in the lock file and given up when the disk fills, so that the trials ending just then still fit.</summary>
    private const int ReserveBytes = 64 * 1024;

    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(1);

    private readonly ResultFormat _format;
    private readonly WriteLock _lock;
    private readonly Stopwatch _sinceSync = Stopwatch.StartNew();
    private SafeFileHandle? _file;
    private long _length;

    /// <summary>Locks the file and reads what it holds. Nothing is changed until <see cref="Append"/> or <see cref="Replace"/>.</summary>
    public Journal(string path, ResultColumns columns)
    {
        Path = path;
        _format = ResultFormat.Of(path, columns);
        OutputFile.Check(path, force: true);
        _lock = new WriteLock(path);
        try
        {
            Saved = File.Exists(path) ? ReadSaved() : [];
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>The trials that the file held at the start, in its order.</summary>
    public IReadOnlyList<TrialRecord> Saved { get; }

    /// <summary>Finds a full disk or a read-only file before a long trial is spent on it.</summary>
    public void BeginAppending()
    {
        try
        {
            _file = File.OpenHandle(Path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            RandomAccess.SetLength(_file, _length);

            // Random, since a compressing file system would store zeros in no space.
            RandomAccess.Write(_lock.Handle, RandomNumberGenerator.GetBytes(ReserveBytes), 0);
            if (_length == 0)
            {
                Write(Encoding.UTF8.GetBytes(_format.Header));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(error);
        }
    }

    public void Append(TrialRecord trial)
    {
        byte[] line = _format.Line(trial);
        try
        {
            Write(line);
        }
        catch (IOException error)
        {
            try
            {
                RandomAccess.SetLength(_lock.Handle, 0);
                Write(line);
            }
            catch (IOException)
            {
                throw CannotWrite(error, $"This trial could not be saved, and will run again: {Encoding.UTF8.GetString(line).TrimEnd()} ");
            }

            throw CannotWrite(error, "Every finished trial is saved. ");
        }
    }

    /// <summary>Swaps the whole content in one step. Appending must begin anew afterwards.</summary>
    public void Replace(IEnumerable<TrialRecord> trials)
    {
        _file?.Dispose();
        byte[] content = _format.Render(trials);
        OutputFile.Write(_lock, content);
        _length = content.Length;
    }

    public void Dispose()
    {
        _file?.Dispose();
        _lock.Dispose();
    }

    private IReadOnlyList<TrialRecord> ReadSaved()
    {
        if (new FileInfo(Path).Length > ResultFile.MaxBytes)
        {
            throw NotOurs();
        }

        // A crash leaves part of a line, and a power cut can leave zeros.
        ReadOnlySpan<byte> bytes = File.ReadAllBytes(Path).AsSpan().TrimEnd((byte)0);
        byte[] opening = Encoding.UTF8.GetBytes(_format.Opening);
        if (!bytes.StartsWith(opening) && !opening.AsSpan().StartsWith(bytes))
        {
            throw NotOurs();
        }

        ReadOnlySpan<byte> wholeLines = bytes[..(bytes.LastIndexOf((byte)'\n') + 1)];
        IReadOnlyList<TrialRecord> trials = ResultFile.Parse(Path, Encoding.UTF8.GetString(wholeLines)).Trials;
        _length = wholeLines.Length;

        // The file is rewritten when the sweep ends, which would lose whatever someone has added to it.
        return wholeLines.IsEmpty || (trials.All(trial => ResultColumns.Of(trial.Setting) == _format.Columns) && wholeLines.SequenceEqual(_format.Render(trials))) ? trials : throw NotOurs();
    }

    private void Write(byte[] bytes)
    {
        RandomAccess.Write(_file!, bytes, _length);
        if (_sinceSync.Elapsed >= SyncInterval)
        {
            RandomAccess.FlushToDisk(_file!);
            _sinceSync.Restart();
        }

        _length += bytes.Length;
    }

    private InputException NotOurs() => new(
        $"{Path} exists and is not as {_format.Columns.Command} writes it, so it is left alone. Name another --output. If it holds results that another program saved, 'swarmrank merge --partial' makes a copy that resumes.");

    private InputException CannotWrite(Exception error, string state = "") =>
        new($"Cannot write {Path}: {OutputFile.Cause(error)}. {state}Mend that, and the same command resumes.", error);
}

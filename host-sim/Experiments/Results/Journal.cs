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
    private bool _isAsWritten = true;

    /// <summary>Locks the file and reads what it holds. Nothing is changed until <see cref="Append"/> or <see cref="Replace"/>.</summary>
    public Journal(string path, ResultColumns columns)
    {
        Path = path;
        _format = ResultFormat.Of(path, columns);
        OutputFile.Check(path, force: true);
        _lock = new WriteLock(path);
        try
        {
            Saved = OutputFile.HasContent(path) ? ReadSaved() : [];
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
        if (!_isAsWritten)
        {
            Replace(Saved);
        }

        try
        {
            _file = File.OpenHandle(Path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            if (RandomAccess.GetLength(_file) != _length)
            {
                RandomAccess.SetLength(_file, _length);
            }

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
        (_length, _isAsWritten) = (content.Length, true);
    }

    public void Dispose()
    {
        _file?.Dispose();
        _lock.Dispose();
    }

    private IReadOnlyList<TrialRecord> ReadSaved()
    {
        IReadOnlyList<TrialRecord>? trials = OutputFile.TargetOf(Path).Length <= ResultFile.MaxBytes ? ReadAsWritten() : null;
        _isAsWritten = trials is not null;
        return trials ?? ReadAsResaved();
    }

    /// <summary>Null unless it is, to the byte, what this class wrote.</summary>
    private IReadOnlyList<TrialRecord>? ReadAsWritten()
    {
        // A crash leaves part of a line, and a power cut can leave zeros.
        ReadOnlySpan<byte> bytes = File.ReadAllBytes(Path).AsSpan().TrimEnd((byte)0);
        byte[] opening = Encoding.UTF8.GetBytes(_format.Opening);
        ReadOnlySpan<byte> wholeLines = bytes[..(bytes.LastIndexOf((byte)'\n') + 1)];

        // With CR line ends, the whole file would pass for one torn line.
        if ((!bytes.StartsWith(opening) && !opening.AsSpan().StartsWith(bytes)) || bytes.Contains((byte)'\r'))
        {
            return null;
        }

        try
        {
            IReadOnlyList<TrialRecord> trials = ResultFile.Parse(Path, Encoding.UTF8.GetString(wholeLines)).Trials;
            _length = wholeLines.Length;
            return wholeLines.IsEmpty || (trials.All(IsOfThisCommand) && wholeLines.SequenceEqual(_format.Render(trials))) ? trials : null;
        }
        catch (InputException)
        {
            return null; // The second reading says what is wrong.
        }
    }

    /// <summary>Another program has saved it. It will be written anew, so it must hold the whole of its trials and nothing else.</summary>
    private IReadOnlyList<TrialRecord> ReadAsResaved()
    {
        ResultFile file;
        try
        {
            file = ResultFile.Read(Path, looksForAdditions: true);
        }
        catch (InputException error)
        {
            throw NotOurs(error.Message);
        }

        string? obstacle = file.Trials.Count == 0 || !file.Trials.All(IsOfThisCommand) ? $"It is no file of {_format.Columns.Command}'s trials."
            : file.HasAdditions ? "It holds more than its trials, which resuming would lose: 'swarmrank merge --partial' makes a copy that resumes."
            : file.Warnings.FirstOrDefault();
        return obstacle is null ? file.Trials : throw NotOurs(obstacle);
    }

    private bool IsOfThisCommand(TrialRecord trial) => trial.Place is not null && ResultColumns.Of(trial.Setting) == _format.Columns;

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

    private InputException NotOurs(string cause) => new($"{Path} exists and is not as {_format.Columns.Command} writes it, so it is left alone. Name another --output. {cause}");

    private InputException CannotWrite(Exception error, string state = "") =>
        new($"Cannot write {Path}: {OutputFile.Cause(error)}. {state}Mend that, and the same command resumes.", error);
}

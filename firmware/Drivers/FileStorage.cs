using System;
using System.IO;
using SwarmRank.Node;

namespace SwarmRank.Drivers;

/// <summary>
/// The record in a file. It is overwritten in place and never emptied first: littlefs copies on write and commits on
/// close, so a power cut leaves the old record or the new. On any other file system, the record's checksum shows a tear.
/// </summary>
public sealed class FileStorage : IStorage
{
    private readonly string _path;

    /// <summary>Keeps the record at this path. An ESP32's own flash is the drive <c>I:</c>.</summary>
    public FileStorage(string path) => _path = path;

    /// <inheritdoc/>
    public int Read(byte[] buffer)
    {
        try
        {
            if (!File.Exists(_path))
            {
                return 0;
            }

            using FileStream file = new(_path, FileMode.Open, FileAccess.Read);
            return file.Read(buffer, 0, buffer.Length);
        }
        catch (Exception)
        {
            // Native file errors reach nanoCLR under several types, and none is worth a board.
            return 0;
        }
    }

    /// <inheritdoc/>
    public bool Write(byte[] record)
    {
        try
        {
            using FileStream file = new(_path, FileMode.OpenOrCreate, FileAccess.Write);
            if (file.Length > record.Length)
            {
                file.SetLength(record.Length);
            }

            file.Write(record, 0, record.Length);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}

using nanoFramework.Hardware.Stm32;
using SwarmRank.Node;

namespace SwarmRank.Stm32;

/// <summary>The real-time clock's backup registers. They outlive a reset, and with a battery on VBAT a power cycle too.</summary>
internal sealed class BackupStorage : IStorage
{
    private const int RecordLength = 20;

    /// <summary>Registers that were never written hold zeros, which fail the record's checksum.</summary>
    public int Read(byte[] buffer)
    {
        BackupMemory.ReadBytes(0, buffer);
        return RecordLength;
    }

    public bool Write(byte[] record)
    {
        BackupMemory.WriteBytes(0, record);
        return true;
    }
}

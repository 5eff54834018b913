namespace SwarmRank.Node;

/// <summary>One record of 20 bytes that outlives a power cycle. A failing medium is reported by the results, not by an exception.</summary>
public interface IStorage
{
    /// <summary>Copies the record, cut to the buffer, and returns its length: 0 if there is none. The node checks what it gets.</summary>
    int Read(byte[] buffer);

    /// <summary>Replaces the record. False if that failed.</summary>
    bool Write(byte[] record);
}

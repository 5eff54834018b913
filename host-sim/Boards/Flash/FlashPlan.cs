using SwarmRank.Boards.Runtimes;

namespace SwarmRank.Boards.Flash;

internal enum FlashStep
{
    /// <summary>Writing the runtime and the image, in one go.</summary>
    Runtime,

    /// <summary>Writing the image alone.</summary>
    Image,

    Boot,
}

/// <summary>What nanoff is to write to each board.</summary>
/// <param name="Write">Runtime or Image.</param>
/// <param name="Target">nanoFramework's name for the runtime.</param>
/// <param name="Deployment">Where the image goes.</param>
internal sealed record FlashPlan(FlashStep Write, string Target, Partition Deployment)
{
    /// <summary>The chip that the boards must have. Null if that is not known.</summary>
    public Esp32Chip? Chip { get; init; }

    /// <summary>Null starts at nanoff's speed, and slows down after a failure.</summary>
    public int? Baud { get; init; }

    /// <summary>The whole flash is erased before the runtime is written.</summary>
    public bool Erases { get; init; }

    public FlashPlan For(Esp32Runtime? runtime) => runtime is null ? this : this with { Deployment = runtime.Deployment, Chip = runtime.Chip };
}

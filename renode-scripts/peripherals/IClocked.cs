namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>A peripheral that keeps time by its processor's cycles. Renode's own timers cost far more for each event.</summary>
    public interface IClocked
    {
        /// <summary>The cycle at which it next needs <see cref="CatchUp"/>, or ulong.MaxValue.</summary>
        /// <param name="isAsleep">The processor reads no register until the next interrupt, so only interrupts matter.</param>
        ulong NextEvent(bool isAsleep);

        void CatchUp(ulong cycle);
    }
}

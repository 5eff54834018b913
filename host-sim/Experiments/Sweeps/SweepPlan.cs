using SwarmRank.Core;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>What to run: so many trials of each setting, all under the ideal scheduler or all on radios.</summary>
internal sealed class SweepPlan
{
    public const int MaxSettings = 10_000;

    public SweepPlan(IEnumerable<Cell> cells, int trials)
    {
        (Cells, Trials) = ([.. cells.DistinctBy(cell => cell.Setting)], trials);
        if ((long)Cells.Count * trials > Place.MaxJobs)
        {
            throw new InputException($"{Cells.Count:N0} settings of {trials:N0} trials each pass the limit of {Place.MaxJobs:N0} trials in a sweep. Split it: report joins the files.");
        }
    }

    public IReadOnlyList<Cell> Cells { get; }

    public int Trials { get; }

    public int Jobs => Cells.Count * Trials;

    public ResultColumns Columns => ResultColumns.Of(Cells[0].Setting);

    public static void CheckSettings(double count)
    {
        if (count > MaxSettings)
        {
            throw new InputException($"These lists combine to {count:N0} settings, past the limit of {MaxSettings:N0}. Shorten them.");
        }
    }

    public void CheckShards(int shards)
    {
        if (shards > Jobs)
        {
            throw new InputException($"{shards} shards are more than the sweep's {Jobs} trials. Use fewer shards, or more --trials.");
        }
    }
}

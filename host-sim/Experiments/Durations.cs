namespace SwarmRank.Experiments;

internal static class Durations
{
    /// <summary>In the one unit that suits a line of progress.</summary>
    public static string Describe(TimeSpan time) => time.TotalSeconds switch
    {
        < 100 => $"{Math.Max(1, time.TotalSeconds):0} s",
        < 100 * 60 => $"{time.TotalMinutes:0} min",
        < 48 * 3600 => $"{time.TotalHours:0.0} h",
        _ => $"{time.TotalDays:N0} days",
    };
}

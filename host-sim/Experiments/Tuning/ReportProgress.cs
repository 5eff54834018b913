namespace SwarmRank.Experiments.Tuning;

/// <summary>Told what a long job is doing. The stage changes a few times, and the detail often.</summary>
internal delegate void ReportProgress(string stage, string detail);

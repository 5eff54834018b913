namespace SwarmRank.Cli.Shell.Numbers;

/// <summary>What an option's text comes to: its values, or the reason why it has none.</summary>
/// <param name="Note">How the text was read, if it could have been meant otherwise.</param>
internal sealed record Reading<T>(T[] Values, string? Note = null, string? Refusal = null);

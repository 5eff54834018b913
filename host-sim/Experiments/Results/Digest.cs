using System.Security.Cryptography;
using System.Text;

namespace SwarmRank.Experiments.Results;

internal static class Digest
{
    /// <summary>A short name for a text. The leading letter keeps a spreadsheet from taking it for a number.</summary>
    public static string Of(string text) => "s" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..12];

    /// <summary>Stored in results, so what goes into it is part of the format.</summary>
    public static string OfSweep(IEnumerable<Setting> settings, int jobs, ulong firstSeed) => Of(string.Join('\n', settings
        .Select(setting => FormattableString.Invariant($"{setting.Series.Protocol} {setting.Series.Constants} {setting.Series.Start} {setting.Series.Engine} {setting.Series.Until} {setting.N} {setting.States} {ConstantsLabel.Shortest(setting.Limit)}{setting.Series.Radio}"))
        .Prepend(FormattableString.Invariant($"{jobs} {firstSeed}"))));
}

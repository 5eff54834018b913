using SwarmRank.Protocol;

namespace SwarmRank.Verification;

/// <summary>How much an exhaustive check would take. In logarithms, since the count at n = 2^24 has millions of digits.</summary>
/// <param name="Addressable">Whether the tables and vectors fit .NET's arrays, given the memory.</param>
internal sealed record Footprint(double Log10Configurations, double Log10Bytes, bool Addressable)
{
    /// <summary>Two floods of three bits each, and one more set of unknowns.</summary>
    private const int BytesForSets = 1;

    public static Footprint Of(PopulationProtocol rules, bool withTimes)
    {
        (int n, double states) = (rules.AgentCount, rules.StateCount);
        double configurations = (LogGamma(states + n) - LogGamma(states) - LogGamma(n + 1)) / Math.Log(10);
        double perConfiguration = BytesForSets + (withTimes ? ChainSolver.BytesPerConfiguration : 0);
        double tables = 2 * MoveTable.BytesPerPair * states * states;
        double bytes = configurations + Math.Log10(perConfiguration + tables / Math.Pow(10, configurations));
        double capacity = (double)Array.MaxLength * (withTimes ? 1 : ConfigurationSet.WordBits / 2);
        return new Footprint(configurations, bytes, states <= MoveTable.MaxStates && configurations < Math.Log10(capacity));

        static double LogGamma(double x) => MathNet.Numerics.SpecialFunctions.GammaLn(x);
    }

    public string Configurations => Log10Configurations < 9 ? $"{Math.Pow(10, Log10Configurations):N0}" : $"about {Scientific(Log10Configurations)}";

    public string Memory => (Log10Bytes - Math.Log10(1 << 20)) switch
    {
        < 6 and double mebibytes => $"{Math.Ceiling(Math.Pow(10, mebibytes)):N0} MiB",
        _ => $"{Scientific(Log10Bytes)} bytes",
    };

    public bool Fits(long bytes) => Addressable && Log10Bytes <= Math.Log10(bytes);

    private static string Scientific(double log10) => $"{Math.Floor(Math.Pow(10, log10 % 1) * 10) / 10:0.0}e{Math.Floor(log10)}";
}

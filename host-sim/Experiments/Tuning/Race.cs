namespace SwarmRank.Experiments.Tuning;

/// <param name="Score">The mean over <paramref name="Trials"/> seeds from <paramref name="FirstSeed"/> on.</param>
internal sealed record Standing<T>(T Entrant, double Score, ulong FirstSeed, int Trials);

/// <summary>Successive halving: every round spends the same number of trials, on half as many entrants as the last.</summary>
internal static class Race
{
    public const int BatchSize = 4;

    /// <summary>As many entrants as get a few batches each in the first round.</summary>
    public static int FieldSizeFor(int trials) => Math.Clamp(trials / (16 * BatchSize), 10, 48);

    /// <summary>The entrants with the least score, best first. A score of minus infinity ends the race.</summary>
    /// <param name="score">An entrant's mean over <see cref="BatchSize"/> trials, from the given seed on.</param>
    public static List<Standing<T>> Run<T>(Sampler sampler, IEnumerable<T> entrants, int trials, int winners, Func<T, ulong, double> score)
    {
        ulong firstSeed = sampler.TakeSeeds(0);
        List<Standing<T>> field = [.. entrants.Select(entrant => new Standing<T>(entrant, 0, firstSeed, 0))];
        int rounds = Math.Max(1, (int)Math.Ceiling(Math.Log2((double)field.Count / winners)));
        for (int round = 0; round < rounds && !double.IsNegativeInfinity(field[0].Score); round++)
        {
            int batches = Math.Max(1, trials / rounds / field.Count / BatchSize);
            int added = batches * BatchSize;
            ulong seed = sampler.TakeSeeds(added);
            double[] scores = new double[field.Count * batches];
            sampler.Runner.For(scores.Length, at => scores[at] = score(field[at / batches].Entrant, seed + (ulong)(at % batches * BatchSize)));
            field =
            [
                .. field.Zip(scores.Chunk(batches), (before, latest) => before with
                {
                    Score = (before.Score * before.Trials + latest.Average() * added) / (before.Trials + added),
                    Trials = before.Trials + added,
                }).OrderBy(standing => standing.Score).Take(Math.Max(winners, (field.Count + 1) / 2)),
            ];
        }

        return field;
    }
}

using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Engine;

namespace SwarmRank.Experiments.Results;

/// <summary>The trials in one file of results. The format is told from the content, not from the name.</summary>
internal sealed class ResultFile
{
    public const int MaxBytes = 800_000_000;

    private readonly List<TrialRecord> _trials = [];
    private readonly Dictionary<Setting, Setting> _settings = [];
    private readonly List<string> _textWarnings = [];

    /// <summary>A setting's trials have consecutive jobs, so its first job names it within a sweep.</summary>
    private readonly Dictionary<(string Sweep, int FirstJob), (Setting Setting, string Where)> _settingsByPlace = [];
    private string? _sweep;
    private string? _firstSplit;

    private ResultFile(string path, bool endsWithLineEnd) => (Path, EndsWithLineEnd) = (path, endsWithLineEnd);

    public string Path { get; }

    public IReadOnlyList<TrialRecord> Trials => _trials;

    /// <summary>Without one, the last line may have been cut off.</summary>
    public bool EndsWithLineEnd { get; }

    /// <summary>The last line, if a write was cut off in it. It is not among the trials.</summary>
    public int? TornLine { get; set; }

    /// <summary>The first cell that another program has cut to fewer digits.</summary>
    public string? RoundedCell { get; set; }

    /// <summary>Whether it holds what writing its trials anew would lose, such as a title or a column of notes. Known only with <see cref="LooksForAdditions"/>.</summary>
    public bool HasAdditions { get; set; }

    public bool LooksForAdditions { get; private init; }

    /// <summary>What a reader of these trials must be told.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (string warning in _textWarnings)
            {
                yield return warning;
            }

            if (TornLine is { } line)
            {
                yield return $"{Path}: line {line} was cut off, and is left out.";
            }

            if (RoundedCell is { } cell)
            {
                yield return $"{Path}: another program has rounded large numbers, such as {cell}. They are used as they stand.";
            }

            if (_firstSplit is not null)
            {
                yield return $"{Path}: {_firstSplit} were run with one setting, but its cells differ, so they count apart. Undo the edit, or make it in every row.";
            }

            if (_trials.Count(trial => trial is IdealTrial { Reason: StopReason.Stabilized } ideal && ideal.Milestone(0) is null) is > 0 and int bare)
            {
                yield return $"{Path}: {bare:N0} trials stabilized but have no milestones, so a conversion has lost those. Keep 'milestones', or 'milestone1' to 'milestone4'.";
            }

            string[] unknown = [.. _settings.Keys.SelectMany(setting => setting.Series.Radio?.Unknown ?? []).Select(setting => $"--{setting.Key}").Distinct()];
            if (unknown.Length > 0)
            {
                yield return $"{Path} is from a release that did not record {string.Join(" and ", unknown)}, so its trials are pooled with no other file's.";
            }
        }
    }

    public static ResultFile Read(string path, bool looksForAdditions = false) => System.IO.Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xls" or ".ods" or ".numbers"
        ? throw new InputException($"{path} is a workbook. Save its sheet as CSV.")
        : Load(path, () => TextSource.Of(path, MaxBytes), looksForAdditions);

    public static ResultFile Read(TextReader text, string name) => Load(name, () => TextSource.OfText(TextFile.Read(text, name, MaxBytes)), looksForAdditions: false);

    public static ResultFile Parse(string path, string text) => Load(path, () => TextSource.OfText(text), looksForAdditions: false);

    public void Add(string where, Func<TrialRecord> read)
    {
        try
        {
            // A million trials share a few settings and sweeps.
            TrialRecord trial = read();
            _settings.TryAdd(trial.Setting, trial.Setting);
            _sweep = trial.Place?.Sweep == _sweep ? _sweep : trial.Place?.Sweep;
            _trials.Add(trial with { Setting = _settings[trial.Setting], Place = trial.Place is { } place ? place with { Sweep = _sweep! } : null });
            NoteIfSplit(_trials[^1], where);
        }
        catch (InputException error)
        {
            throw new InputException($"{Path}, {where}: {error.Message}", error);
        }
    }

    private static ResultFile Load(string path, Func<TextSource> open, bool looksForAdditions)
    {
        List<string> warnings = [];
        ResultFile file = InputWarnings.During(
            () =>
            {
                TextSource source = open();
                ResultFile read = new(path, source.EndsWithLineEnd) { LooksForAdditions = looksForAdditions };
                read.ReadTrials(source);
                return read;
            },
            warnings.Add);
        file._textWarnings.AddRange(warnings);
        file.ForgetRoundedSeeds();
        return file;
    }

    private void ReadTrials(TextSource source)
    {
        if (source.FirstLetter is '{' or '[' or null)
        {
            JsonResults.Read(source, firstLine: 1, this);
        }
        else if (CsvLayout.Find(source.Lines()) is { } layout)
        {
            HasAdditions = layout.HeaderLine > 1;
            CsvResults.Read(source, layout, this);
        }
        else
        {
            // A comment may stand above JSON, or what the command said on standard error.
            int above = source.Lines().Take(CsvLayout.MaxLinesAboveHeader).ToList().FindIndex(line => line.StartsWith('{'));
            HasAdditions = true;
            JsonResults.Read(
                source,
                above > 0 ? above + 1 : throw new InputException($"{Path} has no header row with columns such as n, seed and interactions. Name a file from the --output or the --json of simulate or run."),
                this);
        }
    }

    private void NoteIfSplit(TrialRecord trial, string where)
    {
        if (trial.Place is { } place && !_settingsByPlace.TryAdd((place.Sweep, place.Job - place.Trial), (trial.Setting, where))
            && _settingsByPlace[(place.Sweep, place.Job - place.Trial)] is var first && !ReferenceEquals(first.Setting, trial.Setting))
        {
            _firstSplit ??= $"{first.Where} and {where}";
        }
    }

    /// <summary>R writes a rounded seed with all its digits. It shows in that the trials of a sweep no longer count up from one seed.</summary>
    private void ForgetRoundedSeeds()
    {
        HashSet<string> rounded = [.. _trials.Where(trial => trial is { Seed: >= DataFrames.SmallestRounded, Place: not null })
            .Select(trial => (trial.Place!.Value.Sweep, FirstSeed: trial.Seed - (ulong)trial.Place.Value.Trial)).Distinct()
            .CountBy(start => start.Sweep).Where(starts => starts.Value > 1).Select(starts => starts.Key)];
        for (int index = 0; index < _trials.Count; index++)
        {
            if (_trials[index] is { Place: { } place } trial && rounded.Contains(place.Sweep))
            {
                RoundedCell ??= $"seed {trial.Seed}";
                _trials[index] = trial with { Seed = null };
            }
        }
    }
}

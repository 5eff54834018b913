using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Experiments.Results;

/// <summary>The trials in one file of results. The format is told from the content, not from the name.</summary>
internal sealed class ResultFile
{
    public const int MaxBytes = 800_000_000;

    private readonly List<TrialRecord> _trials = [];
    private readonly Dictionary<Setting, Setting> _settings = [];
    private string? _sweep;

    private ResultFile(string path, bool endsWithLineEnd) => (Path, EndsWithLineEnd) = (path, endsWithLineEnd);

    public string Path { get; }

    public IReadOnlyList<TrialRecord> Trials => _trials;

    /// <summary>Without one, the last line may have been cut off.</summary>
    public bool EndsWithLineEnd { get; }

    /// <summary>The last line, if a write was cut off in it. It is not among the trials.</summary>
    public int? TornLine { get; set; }

    /// <summary>The first cell that a spreadsheet has cut to a few digits.</summary>
    public string? RoundedCell { get; set; }

    /// <summary>What a reader of these trials must be told.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            if (TornLine is { } line)
            {
                yield return $"{Path}: line {line} was cut off, and is left out.";
            }

            if (RoundedCell is { } cell)
            {
                yield return $"{Path}: a spreadsheet has rounded large numbers, such as {cell}. They are used as they stand.";
            }

            string[] unknown = [.. _settings.Keys.SelectMany(setting => setting.Series.Radio?.Unknown ?? []).Select(setting => $"--{setting.Key}").Distinct()];
            if (unknown.Length > 0)
            {
                yield return $"{Path} is from a release that did not record {string.Join(" and ", unknown)}, so its trials are pooled with no other file's.";
            }
        }
    }

    public static ResultFile Read(string path) => System.IO.Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xls" or ".ods" or ".numbers"
        ? throw new InputException($"{path} is a workbook. Save its sheet as CSV.")
        : Parse(path, TextSource.Of(path, MaxBytes));

    public static ResultFile Parse(string path, string text) => Parse(path, TextSource.OfText(text));

    public void Add(string where, Func<TrialRecord> read)
    {
        try
        {
            // A million trials share a few settings and sweeps.
            TrialRecord trial = read();
            _settings.TryAdd(trial.Setting, trial.Setting);
            _sweep = trial.Place?.Sweep == _sweep ? _sweep : trial.Place?.Sweep;
            _trials.Add(trial with { Setting = _settings[trial.Setting], Place = trial.Place is { } place ? place with { Sweep = _sweep! } : null });
        }
        catch (InputException error)
        {
            throw new InputException($"{Path}, {where}: {error.Message}", error);
        }
    }

    private static ResultFile Parse(string path, TextSource source)
    {
        ResultFile file = new(path, source.EndsWithLineEnd);
        if (source.FirstLetter is '{' or '[')
        {
            using TextReader text = source.Open();
            JsonResults.Read(text, file);
        }
        else if (source.FirstLetter is not null)
        {
            CsvResults.Read(source.Open, file);
        }

        return file;
    }
}

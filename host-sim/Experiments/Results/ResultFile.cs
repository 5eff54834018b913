using SwarmRank.Core;
using SwarmRank.Core.Input;

namespace SwarmRank.Experiments.Results;

/// <summary>The trials in one file of results. The format is told from the content, not from the name.</summary>
internal sealed class ResultFile
{
    public const int MaxBytes = 800_000_000;

    private readonly List<TrialRecord> _trials = [];
    private readonly Dictionary<Setting, Setting> _settings = [];

    private ResultFile(string path) => Path = path;

    public string Path { get; }

    public IReadOnlyList<TrialRecord> Trials => _trials;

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
        }
    }

    public static ResultFile Read(string path) => System.IO.Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xls" or ".ods" or ".numbers"
        ? throw new InputException($"{path} is a workbook. Save its sheet as CSV.")
        : Parse(path, TextFile.Read(path, MaxBytes));

    public static ResultFile Parse(string path, string text)
    {
        ResultFile file = new(path);
        if (text.AsSpan().TrimStart() is ['{' or '[', ..])
        {
            JsonResults.Read(text, file);
        }
        else if (!string.IsNullOrWhiteSpace(text))
        {
            CsvResults.Read(text, file);
        }

        return file;
    }

    public void Add(string where, Func<TrialRecord> read)
    {
        try
        {
            // A million trials share a few settings.
            TrialRecord trial = read();
            _settings.TryAdd(trial.Setting, trial.Setting);
            _trials.Add(trial with { Setting = _settings[trial.Setting] });
        }
        catch (InputException error)
        {
            throw new InputException($"{Path}, {where}: {error.Message}", error);
        }
    }
}

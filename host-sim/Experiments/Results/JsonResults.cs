using System.Globalization;
using System.Text;
using System.Text.Json;
using SwarmRank.Core;
using SwarmRank.Engine;

namespace SwarmRank.Experiments.Results;

/// <summary>Reads JSON Lines, and the <c>--json</c> of <c>simulate</c> and <c>run</c>. A field is looked up in each of <paramref name="scopes"/> in turn.</summary>
internal sealed class JsonResults(params JsonElement[] scopes) : TrialFields
{
    private static readonly string[] MediumFields = ["loss", "duplicate", "corrupt", "latency", "jitter"];

    /// <summary>Fields that older files lack, with the value that those ran with. They name a series only where they differ from it.</summary>
    private static readonly (string Name, string Default)[] LaterFields =
    [
        ("pairing", "uniform"), ("auto", "False"), ("keyed", "False"), ("maxBoards", "64"),
        ("burst", "0"), ("broadcastLoss", "0"), ("unicastLoss", "0"), ("airtime", "0"), ("sendQueue", "32"), ("receiveQueue", "256"), ("beacon", "0"), ("awake", "0"),
    ];

    public static void Read(string text, ResultFile file)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Utf8JsonReader reader = new(bytes, new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        int line = 1;
        int counted = 0;
        try
        {
            while (reader.Read())
            {
                line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                using JsonDocument document = JsonDocument.ParseValue(ref reader);
                ReadValue(document.RootElement, line, file);
            }
        }
        catch (JsonException) when (file.Trials.Count > 0 && !bytes.AsSpan(counted).Contains((byte)'\n'))
        {
            file.TornLine = line;
        }
        catch (JsonException error)
        {
            throw new InputException($"{file.Path}, line {error.LineNumber + 1}: the JSON is broken or cut off. Save the results again, with nothing else in the file.", error);
        }
    }

    public override string? Text(string name)
    {
        int milestone = Array.IndexOf(ResultFormat.MilestoneColumns, name);
        JsonElement value = milestone < 0 ? Find(name)
            : Find("milestones") is { ValueKind: JsonValueKind.Array } all ? all.EnumerateArray().ElementAtOrDefault(milestone)
            : default;
        try
        {
            return value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null || value.ToString() is not { Length: > 0 } text ? null : text;
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"'{name}' is not valid Unicode.", error);
        }
    }

    protected override decimal? Number(string name, string text, bool whole) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    private static void ReadValue(JsonElement root, int line, ResultFile file)
    {
        JsonResults top = new(root);
        JsonElement trials = root.ValueKind == JsonValueKind.Array ? root : top.Find("trials");
        if (trials.ValueKind != JsonValueKind.Array)
        {
            file.Add($"line {line}", () => top.Text("interactions") is null
                ? throw new InputException("this JSON holds no trials. Name a file from 'simulate --output', or the --json of simulate or run.")
                : top.ToRecord());
            return;
        }

        foreach ((int index, JsonElement trial) in trials.EnumerateArray().Index())
        {
            file.Add($"trials[{index}]", () => top.Text("command") == "run"
                ? new JsonResults(trial, root, top.Find("constants"), top.Find("medium")).ToRunRecord()
                : new JsonResults(trial).ToRecord());
        }
    }

    private TrialRecord ToRunRecord()
    {
        CheckVersion();
        string engine = string.Join(' ', [Name("on"), .. Conditions()]);
        Setting setting = ReadSetting(new Series(Name("protocol"), "", Name("start"), engine, Goals.Stable), limit: null);
        bool stabilized = OneOf("stabilized", ["true", "false"]) == "true";
        return new TrialRecord(
            setting with { Series = setting.Series with { Constants = ConstantsLabel.Of(setting.Multipliers, setting.N) } },
            Seed(),
            ReadOutcome(stabilized ? StopReason.Stabilized : StopReason.Limit),
            Place: null,
            (double)Real("seconds", 0, long.MaxValue));
    }

    /// <summary>Runs on different radios or with different faults must not be pooled.</summary>
    private IEnumerable<string> Conditions()
    {
        foreach (string name in MediumFields.Where(name => Text(name) is not null))
        {
            yield return FormattableString.Invariant($"{name}={(double)Real(name, 0, long.MaxValue)}");
        }

        foreach ((string name, _) in LaterFields.Where(field => (Text(field.Name) ?? field.Default) != field.Default))
        {
            yield return name == "pairing" ? Name(name) : name is "auto" or "keyed" ? name : FormattableString.Invariant($"{name}={(double)Real(name, 0, long.MaxValue)}");
        }

        if (Find("faults") is { ValueKind: JsonValueKind.Array } faults && faults.GetArrayLength() > 0)
        {
            yield return "faults=" + Digest.Of(string.Join('\n', faults.EnumerateArray().Select(fault => new JsonResults(fault).Text("description"))))[..5];
        }
    }

    private JsonElement Find(string name)
    {
        foreach (JsonElement scope in scopes)
        {
            if (scope.ValueKind == JsonValueKind.Object && scope.TryGetProperty(name, out JsonElement value))
            {
                return value;
            }
        }

        return default;
    }
}

using System.Globalization;
using System.Text;
using System.Text.Json;
using SwarmRank.Core;
using SwarmRank.Engine;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Experiments.Results;

/// <summary>Reads JSON Lines, and the <c>--json</c> of <c>simulate</c> and <c>run</c>. A field is looked up in each of <paramref name="scopes"/> in turn.</summary>
internal sealed class JsonResults(params JsonElement[] scopes) : TrialFields
{
    /// <summary>Reads a line at a time for as long as each is a whole value, so that JSON Lines never lie in memory at once.</summary>
    public static void Read(TextReader text, ResultFile file)
    {
        for (int number = 1; text.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            using JsonDocument? document = TryParse(line);
            if (document is null)
            {
                ReadRest(text.Peek() < 0 && !file.EndsWithLineEnd ? line : $"{line}\n{text.ReadToEnd()}", number, file);
                return;
            }

            ReadValue(document.RootElement, number, file);
        }
    }

    private static JsonDocument? TryParse(string line)
    {
        try
        {
            return JsonDocument.Parse(line);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static void ReadRest(string text, int firstLine, ResultFile file)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"));
        Utf8JsonReader reader = new(bytes, new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        int line = firstLine;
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
            throw new InputException($"{file.Path}, line {error.LineNumber + firstLine}: the JSON is broken or cut off. Save the results again, with nothing else in the file.", error);
        }
    }

    public override string? Text(string name)
    {
        int milestone = Array.IndexOf(ResultColumns.MilestoneColumns, name);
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
                ? throw new InputException("this JSON holds no trials. Name a file from the --output or the --json of simulate or run.")
                : top.ToRecord());
            return;
        }

        foreach ((int index, JsonElement trial) in trials.EnumerateArray().Index())
        {
            file.Add($"trials[{index}]", () => top.Text("command") == "run" && top.Text("on") is not null
                ? new JsonResults(trial, root, top.Find("constants"), top.Find("medium")).ToRunRecord(file.Path)
                : new JsonResults(trial).ToRecord());
        }
    }

    /// <summary>A trial in the <c>--json</c> of a single run.</summary>
    private RadioTrial ToRunRecord(string path)
    {
        ReadVersion();
        Conditions radio = ReadConditions(isRow: false);
        JsonResults[] faults = Find("faults") is { ValueKind: JsonValueKind.Array } all ? [.. all.EnumerateArray().Select(fault => new JsonResults(fault))] : [];
        if (faults.Length > 0 && radio[RunSetting.Timeline] is "")
        {
            // The first release named the faults without their times.
            Conditions recorded = radio;
            radio = new Conditions(setting => setting == RunSetting.Timeline ? string.Join("; ", faults.Select(fault => fault.Name("description", 2000))) : recorded[setting]);
        }

        Series series = new(Name("protocol"), "", Name("start"), Name("on"), Goals.Stable) { Radio = radio, Source = radio.Unknown.Any() ? path : null };
        Setting setting = ReadSetting(series, limit: null);
        return ReadRadioTrial(
            setting with { Series = series with { Constants = ConstantsLabel.Of(setting.Multipliers, Math.Max(2, setting.N)) } },
            OneOf("stabilized", ["true", "false"]) == "true" ? StopReason.Stabilized : StopReason.Limit,
            [.. faults.Where(fault => fault.Text("atSeconds") is not null).Select(fault => fault.ReadRecovery())]) with
        {
            Seed = Seed(),
        };
    }

    private FaultRecovery ReadRecovery() => new(
        KindOf(OneOf("kind", Enum.GetValues<FaultKind>().Select(ResultColumns.NameOf)))!.Value,
        Text("recoverySeconds") is null ? null : (double)Real("recoverySeconds", 0, long.MaxValue));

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

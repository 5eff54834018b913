using System.Globalization;
using System.Text;
using System.Text.Json;
using SwarmRank.Core;
using SwarmRank.Core.Input;
using SwarmRank.Engine;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Experiments.Results;

/// <summary>Reads JSON Lines, pandas' tables, and the <c>--json</c> of <c>simulate</c> and <c>run</c>. A field is looked up in each of <paramref name="scopes"/> in turn.</summary>
internal sealed class JsonResults(ResultFile file, params JsonElement[] scopes) : TrialFields(file)
{
    /// <summary>Reads a line at a time for as long as each is a whole value, so that JSON Lines never lie in memory at once.</summary>
    public static void Read(TextSource source, int firstLine, ResultFile file)
    {
        using TextReader text = source.OpenAt(firstLine);
        for (int number = firstLine; text.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            using JsonDocument? document = TryParse(DataFrames.NanToNull(line));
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
        byte[] bytes = Encoding.UTF8.GetBytes(DataFrames.NanToNull(text.ReplaceLineEndings("\n")));

        // It may have comments.
        file.HasAdditions |= bytes.Contains((byte)'/');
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

    protected override string? Cell(string name) => TextOf(name, Find(name));

    protected override IEnumerable<(string Name, string Text)> Cells() =>
        from field in scopes[0].EnumerateObject() let text = TextOf(field.Name, field.Value) where text is not null select (field.Name, text);

    protected override IReadOnlyList<string?>? MilestoneList() => Find(ResultColumns.Milestones) is { ValueKind: JsonValueKind.Array } all
        ? [.. all.EnumerateArray().Select(entry => TextOf(ResultColumns.Milestones, entry) is { } text && !DataFrames.MeansNoValue(text) ? text : null)]
        : base.MilestoneList();

    protected override decimal? Number(string name, string text, bool whole) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    private static string? TextOf(string name, JsonElement value)
    {
        try
        {
            return value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null || value.ToString() is not { Length: > 0 } text ? null : text;
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"'{name}' is not valid Unicode.", error);
        }
    }

    private static void ReadValue(JsonElement root, int line, ResultFile file)
    {
        try
        {
            JsonResults top = new(file, root);
            if (top.Find("trials") is { ValueKind: JsonValueKind.Array } trials)
            {
                top.ReadTrials(trials);
            }
            else if (JsonTables.RowsOf(root, file.Path) is { } rows)
            {
                // A table's other fields and the names of its rows may be the user's.
                file.HasAdditions |= root.ValueKind == JsonValueKind.Object;
                foreach ((int index, JsonElement row) in rows.Index())
                {
                    file.Add($"row {index + 1}", new JsonResults(file, row).ToRecord);
                }
            }
            else
            {
                file.Add($"line {line}", () => top.Cell("interactions") is null
                    ? throw new InputException("this JSON holds no trials. Name a file from the --output or the --json of simulate or run.")
                    : top.ToRecord());
            }
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{file.Path}, line {line}: a name or a text is not valid Unicode. Save the results again.", error);
        }
    }

    /// <summary>Those in the <c>--json</c> of a command.</summary>
    private void ReadTrials(JsonElement trials)
    {
        File.HasAdditions = true;
        foreach ((int index, JsonElement trial) in trials.EnumerateArray().Index())
        {
            File.Add($"trials[{index}]", () => Text("command") == "run" && Text("on") is not null
                ? new JsonResults(File, trial, scopes[0], Find("constants"), Find("medium")).ToRunRecord()
                : new JsonResults(File, trial).ToRecord());
        }
    }

    /// <summary>A trial in the <c>--json</c> of a single run.</summary>
    private RadioTrial ToRunRecord()
    {
        ReadVersion();
        Conditions radio = ReadConditions(isRow: false);
        JsonResults[] faults = Find("faults") is { ValueKind: JsonValueKind.Array } all ? [.. all.EnumerateArray().Select(fault => new JsonResults(File, fault))] : [];
        if (faults.Length > 0 && radio[RunSetting.Timeline] is "")
        {
            // The first release named the faults without their times.
            Conditions recorded = radio;
            radio = new Conditions(setting => setting == RunSetting.Timeline ? string.Join("; ", faults.Select(fault => fault.Name("description", 2000))) : recorded[setting]);
        }

        Series series = new(Name("protocol"), "", Name("start"), Name("on"), Goals.Stable) { Radio = radio, Source = radio.Unknown.Any() ? File.Path : null };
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
        KindOf(OneOf("kind", Enum.GetValues<FaultKind>().Select(FaultKinds.NameOf)))!.Value,
        Text("recoverySeconds") is null ? null : (double)Real("recoverySeconds", 0, long.MaxValue));

    private JsonElement Find(string name)
    {
        foreach (JsonElement scope in scopes)
        {
            if (JsonTables.Field(scope, name) is { ValueKind: not JsonValueKind.Undefined } value)
            {
                return value;
            }
        }

        return default;
    }
}

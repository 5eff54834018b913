using System.Text.Json;
using SwarmRank.Core;

namespace SwarmRank.Experiments.Results;

/// <summary>Finds the rows in each layout that pandas' <c>to_json</c> gives a table, and makes an object of each.</summary>
internal static class JsonTables
{
    /// <summary>Every row of results has it.</summary>
    private const string SureColumn = "interactions";

    /// <summary>Null for a value that is no table.</summary>
    public static IEnumerable<JsonElement>? RowsOf(JsonElement root, string path)
    {
        if (root.ValueKind == JsonValueKind.Array)
        {
            return root.EnumerateArray().FirstOrDefault().ValueKind == JsonValueKind.Array
                ? throw new InputException($"{path} holds values without the names of their columns. Save it with to_json(orient='records').")
                : root.EnumerateArray();
        }

        if (Field(root, SureColumn).ValueKind is var kind and not JsonValueKind.Undefined)
        {
            return kind is JsonValueKind.Object or JsonValueKind.Array ? FromColumns(root, path) : null;
        }

        if (Field(root, "data") is { ValueKind: JsonValueKind.Array } data)
        {
            return Field(root, "columns") is { ValueKind: JsonValueKind.Array } names ? FromSplit(names, data, path) : RowsOf(data, path);
        }

        IEnumerable<JsonElement> byIndex = Cells(root).Select(cell => cell.Value);
        return Field(byIndex.FirstOrDefault(), SureColumn).ValueKind != JsonValueKind.Undefined ? byIndex : null;
    }

    public static JsonElement Field(JsonElement value, string name) => value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out JsonElement field) ? field : default;

    private static IEnumerable<JsonElement> FromSplit(JsonElement columns, JsonElement data, string path)
    {
        string[] names = [.. columns.EnumerateArray().Select(name => name.ToString())];
        return data.EnumerateArray().Select(row => row.ValueKind == JsonValueKind.Array && row.GetArrayLength() == names.Length ? Row(names, row.EnumerateArray()) : throw Ragged(path));
    }

    /// <summary>Walks all the columns in step, since looking a row up in each would take the square of the time.</summary>
    private static IEnumerable<JsonElement> FromColumns(JsonElement root, string path)
    {
        string[] names = [.. root.EnumerateObject().Select(column => column.Name)];
        IEnumerator<(string? Row, JsonElement Value)>[] columns = [.. root.EnumerateObject().Select(column => Cells(column.Value).GetEnumerator())];
        while (columns.Count(column => column.MoveNext()) is > 0 and int left)
        {
            yield return left == columns.Length && columns.All(column => column.Current.Row == columns[0].Current.Row)
                ? Row(names, columns.Select(column => column.Current.Value))
                : throw Ragged(path);
        }
    }

    private static IEnumerable<(string? Row, JsonElement Value)> Cells(JsonElement column) => column.ValueKind switch
    {
        JsonValueKind.Object => column.EnumerateObject().Select(cell => ((string?)cell.Name, cell.Value)),
        JsonValueKind.Array => column.EnumerateArray().Select(cell => ((string?)null, cell)),
        _ => [],
    };

    private static JsonElement Row(string[] names, IEnumerable<JsonElement> values)
    {
        using MemoryStream bytes = new();
        using (Utf8JsonWriter writer = new(bytes))
        {
            writer.WriteStartObject();
            foreach ((string name, JsonElement value) in names.Zip(values))
            {
                writer.WritePropertyName(name);
                value.WriteTo(writer);
            }

            writer.WriteEndObject();
        }

        return JsonElement.Parse(bytes.ToArray());
    }

    private static InputException Ragged(string path) => new($"{path} is a table whose columns do not all have the same rows. Save it with to_json(orient='records').");
}

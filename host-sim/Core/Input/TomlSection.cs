using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SwarmRank.Core.Input;

/// <summary>A TOML table whose keys match in any letter case, with _ for -, and whose errors name the file and line.</summary>
internal sealed class TomlSection
{
    public const int MaxBytes = 1 << 20;

    private readonly string _file;
    private readonly OrderedDictionary<string, TomlValue> _values = [];

    private TomlSection(string file, int line)
    {
        _file = file;
        Line = line;
    }

    public int Line { get; }

    /// <summary>The value of a key written in lower case with hyphens, or null.</summary>
    public TomlValue? this[string key] => _values.GetValueOrDefault(key);

    public static TomlSection Load(string path) => InputWarnings.During(
        () => TextFile.Read(path, MaxBytes) is var text && string.IsNullOrWhiteSpace(text) ? throw new InputException($"{path} is empty. Check that it was saved.") : Parse(text, path),
        InputWarnings.Raise);

    public static TomlSection Parse(string text, string file)
    {
        DocumentSyntax document = ParseSyntax(text, file);
        if (document.HasErrors)
        {
            // Text that was copied from a web page has no-break spaces, which no message could show.
            document = ParseSyntax(text.Replace('\u00A0', ' '), file);
        }

        if (document.Diagnostics.FirstOrDefault(found => found.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            int line = error.Span.Start.Line;
            string quoted = Spelling.Excerpt(text.Split('\n').ElementAtOrDefault(line)?.Trim() ?? "");
            throw new InputException($"{file}:{line + 1}: '{quoted}' is not valid TOML: {error.Message.ReplaceLineEndings(" ")}");
        }

        TomlSection root = new(file, 1);
        root.AddAll(document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            root.AddTable(table);
        }

        return root;
    }

    public TomlValue Required(string key) => this[key] ?? throw Error($"'{key}' is missing.");

    public InputException Error(string message) => new($"{_file}:{Line}: {message}");

    public void AllowOnly(params string[] keys)
    {
        foreach ((string key, TomlValue value) in _values)
        {
            if (!keys.Contains(key))
            {
                throw value.Error($"unknown key '{Spelling.Excerpt(key)}'. {Spelling.Advise(key, keys)}");
            }
        }
    }

    /// <summary>Reads the format's <c>version</c> key, which is 1 when absent, and refuses a file from a later release.</summary>
    public int Version(int newest)
    {
        int version = this["version"]?.Integer(1, int.MaxValue) ?? 1;
        return version <= newest
            ? version
            : throw this["version"]!.Error($"format version {version} is newer than this swarmrank, which reads up to {newest}. Update the tool.");
    }

    private static DocumentSyntax ParseSyntax(string text, string file)
    {
        try
        {
            // Repeated keys are found later, where letter case no longer hides them.
            return SyntaxParser.Parse(text, file, validate: false);
        }
        catch (TomlException error)
        {
            throw new InputException($"{file} is not usable TOML: {error.Message.Split(". ")[0]}.", error);
        }
    }

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string NameOf(KeySyntax? key)
    {
        static string Part(BareKeyOrStringValueSyntax? part) => (part as StringValueSyntax)?.Value ?? (part as BareKeySyntax)?.Key?.Text ?? "";
        IEnumerable<string> parts = [Part(key?.Key), .. key?.DotKeys.Select(dotted => Part(dotted.Key)) ?? []];
        return string.Join('.', parts).ToLowerInvariant().Replace('_', '-');
    }

    private void AddAll(IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            Add(Convert(NameOf(pair.Key), pair.Value, LineOf(pair)));
        }
    }

    private void AddTable(TableSyntaxBase table)
    {
        string name = NameOf(table.Name);
        TomlSection section = new(_file, LineOf(table));
        section.AddAll(table.Items);
        TomlValue value = new(_file, section.Line, name, section);
        if (table is not TableArraySyntax)
        {
            Add(value);
        }
        else if (this[name]?.Content is List<TomlValue> earlier)
        {
            earlier.Add(value);
        }
        else
        {
            Add(value with { Content = new List<TomlValue> { value } });
        }
    }

    private void Add(TomlValue value)
    {
        if (!_values.TryAdd(value.Key, value))
        {
            throw value.Error($"'{Spelling.Excerpt(value.Key)}' is already set on line {_values[value.Key].Line}. Keep one of the two.");
        }
    }

    private TomlValue Convert(string key, ValueSyntax? syntax, int line) => new(_file, line, key, syntax switch
    {
        StringValueSyntax text => text.Value,
        IntegerValueSyntax integer => integer.Value,
        FloatValueSyntax number => number.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax array => array.Items.Select(item => Convert(key, item.Value, LineOf(item))).ToList(),
        InlineTableSyntax inline => ConvertInline(inline, line),
        _ => null,
    });

    private TomlSection ConvertInline(InlineTableSyntax inline, int line)
    {
        TomlSection section = new(_file, line);
        section.AddAll(inline.Items.Select(item => item.KeyValue).OfType<KeyValueSyntax>());
        return section;
    }
}

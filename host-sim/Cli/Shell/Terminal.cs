using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Spectre.Console;
using SwarmRank.Core.Input;

namespace SwarmRank.Cli.Shell;

/// <summary>A command's streams. Results go to <see cref="Out"/>, and progress to <see cref="Error"/>.</summary>
/// <param name="OutIsScreen">A person is watching <see cref="Out"/>, so it may have colour.</param>
/// <param name="ErrorIsScreen">A person is watching <see cref="Error"/>, so it may have colour and animation.</param>
internal sealed record Terminal(TextReader In, TextWriter Out, TextWriter Error, bool OutIsScreen, bool ErrorIsScreen, CancellationToken Cancellation)
{
    private const int RedirectedWidth = 240;
    private const int JsonPieceBytes = 1 << 20;

    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    /// <summary>Tables and markup for <see cref="Out"/>. Escape users' text before it goes into markup.</summary>
    public IAnsiConsole Results => field ??= CreateConsole(Out, OutIsScreen);

    /// <summary>Live displays for <see cref="Error"/>.</summary>
    public IAnsiConsole Progress => field ??= CreateConsole(Error, ErrorIsScreen);

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        TextReader input = Console.IsInputRedirected ? new DecodedText(Console.OpenStandardInput(), TextFile.StandardInput) : Console.In;
        return new Terminal(input, Console.Out, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected, cancellation);
    }

    /// <summary>A blocked read never sees Ctrl-C, so it happens on a thread that can be left behind.</summary>
    public T ReadInput<T>(Func<TextReader, T> read) => Task.Run(() => read(In)).WaitAsync(Cancellation).GetAwaiter().GetResult();

    /// <summary>A line of results. On a screen it breaks between words, and elsewhere it stays one line.</summary>
    public void Say(string line) => (OutIsScreen ? Wrapping.Lines(line, Math.Max(1, Results.Profile.Width)) : [line]).ForEach(Out.WriteLine);

    public void WriteJson(object document) => Out.WriteLine(JsonSerializer.Serialize(document, JsonOptions));

    /// <summary>One document with the fields of all the parts, in order.</summary>
    public void WriteJson(object first, params object[] more) => WriteJson(new OrderedDictionary<string, JsonElement>(
        more.Prepend(first).SelectMany(part => JsonSerializer.SerializeToElement(part, JsonOptions).EnumerateObject()).Select(field => KeyValuePair.Create(field.Name, field.Value))));

    /// <summary>A document that ends in a list of any length. Only a long one is printed before it is whole.</summary>
    public void WriteJsonAsItComes(object opening, string listName, IEnumerable<object> items)
    {
        ArrayBufferWriter<byte> piece = new();
        using Utf8JsonWriter json = new(piece, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        foreach (JsonProperty field in JsonSerializer.SerializeToElement(opening, JsonOptions).EnumerateObject())
        {
            field.WriteTo(json);
        }

        json.WriteStartArray(listName);
        foreach (object item in items)
        {
            JsonSerializer.Serialize(json, item, JsonOptions);
            if (piece.WrittenCount >= JsonPieceBytes)
            {
                Out.Write(TakePiece());
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
        Out.WriteLine(TakePiece());

        string TakePiece()
        {
            json.Flush();
            string text = Encoding.UTF8.GetString(piece.WrittenSpan);
            piece.ResetWrittenCount();
            return text;
        }
    }

    private static IAnsiConsole CreateConsole(TextWriter writer, bool isScreen)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,

            // The default enrichers turn colour back on when they see a CI service.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isScreen)
        {
            console.Profile.Width = RedirectedWidth;
        }

        return console;
    }
}

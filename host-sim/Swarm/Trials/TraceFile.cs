using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SwarmRank.Core;
using SwarmRank.Core.Output;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Swarm.Trials;

/// <summary>Writes trials' events as JSON Lines. docs/run.md has the format.</summary>
internal sealed class TraceFile : ITrace, IDisposable
{
    private const string Opening = "{\"format\":\"swarmrank-trace\"";

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { OmitSizesThatAreFixed } },
    };

    private readonly NodeSetup _nodes;
    private readonly LineFile _lines;

    /// <summary>Replaces an earlier trace, but no other file.</summary>
    public TraceFile(string path, RunPlan plan)
    {
        _nodes = plan.Nodes;
        try
        {
            WriteLock.RefuseIfHeld(path);
            if (File.Exists(path) && HoldsSomethingElse(path))
            {
                throw new InputException($"--trace: {path} exists and is not a trace. Name another file.");
            }

            _lines = new LineFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"--trace: cannot write {path}: {OutputFile.Cause(error)}. {OutputFile.Remedy(error)}", error);
        }

        Write(new { Format = "swarmrank-trace", Version = 1, Protocol = plan.Model.Name, plan.N, Constants = plan.Model.Multipliers, plan.Auto?.MaxBoards });
    }

    public void BeginTrial(ulong seed) => Write(new { Event = "trial", Seed = seed });

    public void Met(long now, in Encounter encounter) => Write("encounter", now, encounter);

    public void Torn(long now, in Encounter encounter) => Write("torn", now, encounter);

    public void StateSet(long now, int board, int size, int state) =>
        Write(new { Event = "state", Seconds = Micros.ToSeconds(now), Board = board + 1, State = _nodes.ModelFor(size).Format(state), Size = _nodes.Auto is null ? (int?)null : size });

    public void Said(long now, int board, string message) =>
        Write(new { Event = "log", Seconds = Micros.ToSeconds(now), Board = board + 1, Message = message });

    public void Injected(long now, Fault fault) => Write(new { Event = "fault", Seconds = Micros.ToSeconds(now), fault.Description });

    public void Dispose() => _lines.Dispose();

    private static void OmitSizesThatAreFixed(JsonTypeInfo line)
    {
        foreach (JsonPropertyInfo field in line.Properties.Where(field => field.Name is "size" or "maxBoards"))
        {
            field.ShouldSerialize = (_, value) => value is not null;
        }
    }

    private static bool HoldsSomethingElse(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        if (!file.CanSeek || file.Length == 0)
        {
            return false;
        }

        byte[] opening = new byte[Opening.Length];
        file.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false);
        return Encoding.UTF8.GetString(opening) != Opening;
    }

    private void Write(string kind, long now, Encounter encounter) => Write(new
    {
        Event = kind,
        Seconds = Micros.ToSeconds(now),
        Initiator = encounter.Initiator + 1,
        Responder = encounter.Responder + 1,
        U = encounter.Model.Format(encounter.U),
        V = encounter.Model.Format(encounter.V),
        NextU = encounter.Model.Format(encounter.NextU),
        NextV = encounter.Model.Format(encounter.NextV),
    });

    private void Write(object line) => _lines.Add(JsonSerializer.SerializeToUtf8Bytes(line, Options));
}

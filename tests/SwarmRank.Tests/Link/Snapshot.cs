using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Link;

/// <summary>Reads, copies and compares links by reflection, so that the firmware carries no code for its tests.</summary>
internal static class Snapshot
{
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> Fields = new();
    private static readonly ConditionalWeakTable<Station, string> Descriptions = [];

    /// <summary>Scratch space, and what only feeds hellos.</summary>
    private static readonly HashSet<string> Inconsequential = [nameof(EncounterLink.SenderPeer), nameof(Diagnosis), nameof(RollCall)];

    public static T Part<T>(object whole) => FieldsOf(whole).Select(field => field.GetValue(whole)).OfType<T>().Single();

    public static FieldInfo[] FieldsOf(object whole) => Fields.GetOrAdd(whole.GetType(), static type =>
    {
        List<FieldInfo> fields = [];
        for (Type? level = type; level is not null; level = level.BaseType)
        {
            fields.AddRange(level.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly));
        }

        return [.. fields];
    });

    /// <summary>What the original shares between its parts, the copy shares too.</summary>
    public static Station Copy(Station original) => (Station)Copy(original, new Dictionary<object, object>(ReferenceEqualityComparer.Instance));

    /// <summary>All that can bear on a station's future.</summary>
    public static string Describe(Station station) => Descriptions.GetValue(station, _ =>
    {
        StringBuilder text = new();
        Append(text, station, new HashSet<object>(ReferenceEqualityComparer.Instance));
        return text.ToString();
    });

    private static object Copy(object original, Dictionary<object, object> copies)
    {
        if (!copies.TryGetValue(original, out object? copy))
        {
            copies[original] = copy = ShallowCopy(original);
            foreach (FieldInfo field in FieldsOf(copy).Where(field => !field.FieldType.IsValueType && field.GetValue(copy) is not (null or PopulationProtocol or SwarmSettings)))
            {
                field.SetValue(copy, Copy(field.GetValue(copy)!, copies));
            }
        }

        return copy;
    }

    private static void Append(StringBuilder text, object whole, HashSet<object> described)
    {
        foreach (FieldInfo field in FieldsOf(whole).Where(field => !Inconsequential.Contains(field.Name)))
        {
            switch (field.GetValue(whole))
            {
                case FrameReader or Outbox or LossGauge or PopulationProtocol or SwarmSettings:
                    break;
                case Array array:
                    byte[] bytes = new byte[Buffer.ByteLength(array)];
                    Buffer.BlockCopy(array, 0, bytes, 0, bytes.Length);
                    text.Append(Convert.ToBase64String(bytes)).Append(';');
                    break;
                case ValueType value:
                    text.Append(value).Append(';');
                    break;
                case object part when described.Add(part):
                    Append(text, part, described);
                    break;
            }
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    private static extern object ShallowCopy(object original);
}

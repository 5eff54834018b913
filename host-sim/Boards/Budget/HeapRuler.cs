using System.Reflection;
using System.Runtime.CompilerServices;

namespace SwarmRank.Boards.Budget;

/// <summary>
/// Measures this process's objects by the rules of a 32-bit nanoCLR. Host and board compile the same classes, so the
/// objects that the host builds have the fields and array lengths that a board's have.
/// </summary>
/// <param name="excluded">Objects that are not to be counted or entered.</param>
internal sealed class HeapRuler(params object[] excluded)
{
    /// <summary>The heap's unit. An object takes one for its header and one for each field, of whatever type.</summary>
    public const int Block = 12;

    private const int ArrayHeader = 20;

    private readonly HashSet<object> _counted = new(excluded, ReferenceEqualityComparer.Instance);

    public static long ObjectSize(int fields) => Block * (1L + fields);

    public static long ArraySize(long length, int elementSize) => RoundUp(ArrayHeader + (length * elementSize));

    public static long RoundUp(long bytes) => (bytes + Block - 1) / Block * Block;

    /// <summary>The bytes of an object and of all that it holds, less what this ruler has already counted.</summary>
    public long Measure(object? value)
    {
        if (value is null || IsInline(value.GetType()) || !_counted.Add(value))
        {
            return 0;
        }

        if (value is Array array)
        {
            Type element = array.GetType().GetElementType()!;
            return IsInline(element)
                ? ArraySize(array.Length, RuntimeHelpers.SizeOf(element.TypeHandle))
                : ArraySize(array.Length, Block) + array.Cast<object?>().Sum(Measure);
        }

        FieldInfo[] fields = [.. FieldsOf(value.GetType())];
        return ObjectSize(fields.Length) + fields.Sum(field => Measure(field.GetValue(value)));
    }

    private static bool IsInline(Type type) => type.IsPrimitive || type.IsEnum;

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null
        ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Concat(FieldsOf(type.BaseType));
}

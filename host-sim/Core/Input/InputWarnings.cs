namespace SwarmRank.Core.Input;

/// <summary>
/// Takes a reader's doubt to whoever can show it. It follows the flow of control, so that no command that reads a file has to pass it on, or can forget to.
/// </summary>
internal sealed class InputWarnings : IDisposable
{
    private static readonly AsyncLocal<InputWarnings?> Innermost = new();

    private readonly InputWarnings? _outer = Innermost.Value;
    private readonly HashSet<string> _shown = [];
    private readonly Action<string> _show;

    private InputWarnings(Action<string> show) => _show = show;

    /// <summary>Until the result is disposed, each warning goes here alone, and once.</summary>
    public static InputWarnings SendTo(Action<string> show) => Innermost.Value = new InputWarnings(show);

    /// <summary>Gives the warnings to <paramref name="show"/> if the reading succeeds. If not, they join its error, whose cause they may be.</summary>
    public static T During<T>(Func<T> read, Action<string> show)
    {
        List<string> warnings = [];
        T result;
        try
        {
            using InputWarnings held = SendTo(warnings.Add);
            result = read();
        }
        catch (InputException error) when (warnings.Count > 0)
        {
            throw new InputException(string.Join(' ', [error.Message.TrimEnd('.') + ".", .. warnings]), error);
        }

        warnings.ForEach(show);
        return result;
    }

    public static void Raise(string warning) => Innermost.Value?.ShowOnce(warning);

    public void Dispose() => Innermost.Value = _outer;

    private void ShowOnce(string warning)
    {
        lock (_shown)
        {
            if (_shown.Add(warning))
            {
                _show(warning);
            }
        }
    }
}

using System.Text;
using SwarmRank.Core.Output;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Verification;

/// <summary>Writes a start as a scenario for <c>swarmrank run --scenario</c>.</summary>
internal static class StartScenario
{
    public static string Text(ProtocolModel model, IEnumerable<int> states, string comment) => string.Join('\n', [
        $"# {comment}",
        "version = 1",
        $"n = {model.N}",
        $"protocol = \"{model.Name}\"",
        .. model.Multipliers.Set.Select(multiplier => $"{multiplier.Name} = {multiplier.Value}"),
        "states = [",
        .. states.Select(state => $"  \"{model.Format(state)}\","),
        "]\n"]);

    /// <summary>Never replaces a file: if the path holds something else, the text goes to name-2, name-3 and so on. Returns the path used.</summary>
    public static string SaveBeside(string path, string text)
    {
        for (int copy = 1; ; copy++)
        {
            string candidate = copy == 1 ? path : $"{Path.ChangeExtension(path, null)}-{copy}{Path.GetExtension(path)}";
            if (!Path.Exists(candidate))
            {
                OutputFile.FillOrRemove(new FileStream(candidate, FileMode.CreateNew), candidate, Encoding.UTF8.GetBytes(text));
                return candidate;
            }

            if (new FileInfo(candidate) is { Exists: true } existing && existing.Length == text.Length && File.ReadAllText(candidate) == text)
            {
                return candidate;
            }
        }
    }
}

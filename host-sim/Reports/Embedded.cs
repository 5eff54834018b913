namespace SwarmRank.Reports;

/// <summary>The files that the project file builds into this assembly.</summary>
internal static class Embedded
{
    public static Stream Open(string name) => typeof(Embedded).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name);

    public static string Text(string name)
    {
        using StreamReader reader = new(Open(name));
        return reader.ReadToEnd();
    }
}

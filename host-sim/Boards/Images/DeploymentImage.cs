using SwarmRank.Core;

namespace SwarmRank.Boards.Images;

/// <summary>What goes into a board's deployment partition: assemblies one after another, references first, each padded to 4 bytes.</summary>
internal sealed class DeploymentImage
{
    private DeploymentImage(IReadOnlyList<PeAssembly> assemblies, int partitionSize)
    {
        Assemblies = assemblies;
        PartitionSize = partitionSize;
        Bytes = new byte[assemblies.Sum(Padded)];
        int at = 0;
        foreach (PeAssembly assembly in assemblies)
        {
            assembly.Bytes.CopyTo(Bytes.AsMemory(at));
            at += Padded(assembly);
        }
    }

    public IReadOnlyList<PeAssembly> Assemblies { get; }

    public byte[] Bytes { get; }

    public int PartitionSize { get; }

    public bool Fits => Bytes.Length <= PartitionSize;

    /// <summary>Takes the program and what it refers to. A library that it never uses would cost heap, and is left out.</summary>
    public static DeploymentImage Link(string program, IEnumerable<PeAssembly> available, int partitionSize)
    {
        Dictionary<string, PeAssembly> byName = available.ToDictionary(assembly => assembly.Name);
        HashSet<string> visited = [];
        List<PeAssembly> ordered = [];
        Visit(program);
        return new DeploymentImage(ordered, partitionSize);

        void Visit(string name)
        {
            if (!visited.Add(name))
            {
                return;
            }

            PeAssembly assembly = byName.GetValueOrDefault(name)
                ?? throw new ToolException($"the image needs {name}, which none of its packages holds. Add that package to the family's Family.props.");
            foreach (string reference in assembly.References)
            {
                Visit(reference);
            }

            ordered.Add(assembly);
        }
    }

    public static DeploymentImage Load(string path, int partitionSize) => BinaryFile.Parse(path, "a deployment image", bytes =>
    {
        List<PeAssembly> assemblies = [PeAssembly.Read(bytes)];
        for (int at = Padded(assemblies[0]); at < bytes.Length; at += Padded(assemblies[^1]))
        {
            assemblies.Add(PeAssembly.Read(bytes.AsMemory(at)));
        }

        return new DeploymentImage(assemblies, partitionSize);
    });

    private static int Padded(PeAssembly assembly) => (assembly.Bytes.Length + 3) & ~3;
}

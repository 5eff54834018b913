// Type-checks board sources against CoreLibrary alone. The compiler gives up at the first unknown namespace. This goes
// on into the method bodies, and excuses only the names that a missing package could have supplied.
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

if (args is not [string references, string symbols, _, ..])
{
    Console.Error.WriteLine("Arguments: ASSEMBLY.dll,ASSEMBLY.dll SYMBOL,SYMBOL FILE.cs...");
    return 2;
}

CSharpParseOptions language = new(LanguageVersion.CSharp10, preprocessorSymbols: symbols.Split(','));
CSharpCompilation compilation = CSharpCompilation.Create(
    "Board",
    args[2..].Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), language, file)),
    references.Split(',').Select(file => MetadataReference.CreateFromFile(file)),
    new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));

Diagnostic[] errors = [.. compilation.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error)];
HashSet<SyntaxTree?> needPackages = [.. errors.Where(ShowsAMissingPackage).Select(error => error.Location.SourceTree)];
Diagnostic[] faults = [.. errors.Where(error => !(needPackages.Contains(error.Location.SourceTree) && (CouldBeAPackagesName(error) || MarksAnUnknownTypeNullable(error))))];
foreach (Diagnostic fault in faults)
{
    Console.Error.WriteLine(fault);
}

Console.WriteLine($"{symbols}: {faults.Length} errors in {args.Length - 2} files. In {needPackages.Count} of them, names from missing packages went unchecked.");
return faults.Length == 0 ? 0 : 1;

static SyntaxNode? NodeOf(Diagnostic error) => error.Location.SourceTree?.GetRoot().FindNode(error.Location.SourceSpan, getInnermostNodeForTie: true);

// The compiler takes an unknown type for a struct, and asks for the Nullable<T> that CoreLibrary lacks. A real "int?" still fails.
bool MarksAnUnknownTypeNullable(Diagnostic error) =>
    error.Id is "CS0518"
    && NodeOf(error) is NullableTypeSyntax marked
    && compilation.GetSemanticModel(marked.SyntaxTree).GetTypeInfo(marked.ElementType).Type is null or { TypeKind: TypeKind.Error };

// Some packages add to CoreLibrary's own namespaces, and so show by a name and not by a using directive.
static bool ShowsAMissingPackage(Diagnostic error) =>
    CouldBeAPackagesName(error) && NodeOf(error) is { } name && (name.FirstAncestorOrSelf<UsingDirectiveSyntax>() is not null || name.ToString() is "Environment" or "FileStream");

// An unknown type, namespace or name. Ours start with SwarmRank, and locals and fields with a small letter or an underscore.
static bool CouldBeAPackagesName(Diagnostic error) =>
    error.Id is "CS0103" or "CS0234" or "CS0246"
    && NodeOf(error) is { } name
    && name.FirstAncestorOrSelf<UsingDirectiveSyntax>()?.ToString().Contains("SwarmRank", StringComparison.Ordinal) != true
    && (char.IsUpper(name.ToString()[0]) || name.ToString().StartsWith("nanoFramework", StringComparison.Ordinal));

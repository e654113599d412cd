using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FpspMm.Docs.Tests;

/// <summary>The moulding package has the floors that docs/contributing.md draws.</summary>
public class FloorTests
{
    private static readonly string s_package = Places.InRepository("src/FpspMm.Problems.Moulding");

    private static readonly Dictionary<string, string[]> s_mayUse = new()
    {
        ["Model"] = [],
        ["Timing"] = ["Model"],
        ["Search"] = ["Model", "Timing"],
    };

    private static string FloorOf(SyntaxTree file) => Path.GetRelativePath(s_package, file.FilePath).Split(Path.DirectorySeparatorChar) is [var folder, _, ..] ? folder : "";

    [Test]
    public void No_floor_uses_one_beside_or_above_it()
    {
        SyntaxTree[] files = [.. Directory.GetFiles(s_package, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)).Where(file => FloorOf(file) is not ("bin" or "obj"))];
        var package = CSharpCompilation.Create("package", files, [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);

        var uses =
            (from file in files
             let model = package.GetSemanticModel(file)
             from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
             from type in model.LookupNamespacesAndTypes(name.SpanStart, name: name.Identifier.Text)
             where type.Locations[0].IsInSource && model.GetSymbolInfo(name).Symbol is INamedTypeSymbol
             select (From: FloorOf(file), To: FloorOf(type.Locations[0].SourceTree), type.Name)).Distinct().ToArray();

        Assert.That(uses, Does.Contain(("Search", "Timing", "Shop")));
        Assert.That(uses, Does.Contain(("Learning", "Model", "Mould")));
        Assert.That(uses.Where(use => use.From != "" && use.From != use.To && !s_mayUse.GetValueOrDefault(use.From, ["", "Model", "Timing", "Search"]).Contains(use.To)), Is.Empty);
    }
}

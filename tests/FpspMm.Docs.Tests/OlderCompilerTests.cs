using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FpspMm.Docs.Tests;

public class OlderCompilerTests
{
    private const string NewCalls = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading;
        using FpspMm;

        static class NewCalls
        {
            static Variable<int> Set(Variables variables) => variables.Choice("size", new HashSet<int> { 1, 2 });
            static Variable<string> Text(Variables variables) => variables.Choice("metal", "steel");
            static object Scored(string[] names) => Problem.Real([(0, 1)], names, (x, card) => card.Set(x[0], 1));
            static object Run(IOptimizer optimizer, Budget budget) => optimizer.Minimize(Problem.Real([(0, 1)], x => x[0]), budget, 1, default);
        }
        """;

    [Test]
    public void Old_and_new_calls_compile_in_the_language_of_dotnet_8()
    {
        string[] sources = [NewCalls, File.ReadAllText(Places.InRepository("tests/FpspMm.Core.Tests/OldCalls.cs"))];
        var assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);

        var compilation = CSharpCompilation.Create(
            "calls",
            sources.Select(source => CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp12))),
            assemblies.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));

        Assert.That(compilation.GetDiagnostics().Where(each => each.Severity >= DiagnosticSeverity.Warning), Is.Empty);
    }
}

using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FpspMm.Docs.Tests;

/// <summary>Every C# block of the manual is a whole program. Each is compiled and run in a folder that holds the sample instances.</summary>
[NonParallelizable]
public partial class DocsTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; " +
        "global using System.Threading; global using System.Threading.Tasks;";

    private static readonly MetadataReference[] s_references =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    private static string[] Pages() =>
    [
        Places.InRepository("README.md"),
        Places.InRepository("src/package-readme.md"),
        .. Directory.GetFiles(Places.InRepository("docs"), "*.md"),
        .. Directory.GetFiles(Places.InRepository("samples"), "README.md", SearchOption.AllDirectories),
    ];

    private static IEnumerable<TestCaseData> Blocks() => Pages().SelectMany(page => Block().Matches(File.ReadAllText(page))
        .Select((block, i) => new TestCaseData(block.Groups[1].Value).SetArgDisplayNames($"{Path.GetFileName(page)} block {i + 1}")));

    [TestCaseSource(nameof(Blocks))]
    public void A_block_compiles_without_warnings_runs_and_prints(string code)
    {
        using var image = new MemoryStream();
        var emitted = CSharpCompilation.Create(
            $"Block{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(code), CSharpSyntaxTree.ParseText(ImplicitUsings)],
            s_references,
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)).Emit(image);
        Assert.That(emitted.Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning && each.Id is not ("CS1701" or "CS1702")), Is.Empty);

        using var folder = new TemporaryFolder();
        foreach (var file in Directory.GetFiles(Places.InRepository("samples/instances")))
            File.Copy(file, Path.Combine(Directory.CreateDirectory(folder["samples/instances"]).FullName, Path.GetFileName(file)));
        var (directory, console, printed) = (Environment.CurrentDirectory, Console.Out, new StringWriter());
        try
        {
            Environment.CurrentDirectory = folder.Root;
            Console.SetOut(printed);
            Assembly.Load(image.ToArray()).EntryPoint.Invoke(null, [Array.Empty<string>()]);
        }
        finally
        {
            Environment.CurrentDirectory = directory;
            Console.SetOut(console);
        }
        Assert.That(printed.ToString(), Is.Not.Empty);
    }

    [Test]
    public void A_block_marked_as_an_excerpt_stands_in_a_sample()
    {
        var samples = Directory.GetFiles(Places.InRepository("samples"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText).ToArray();
        string[] excerpts = [.. Pages().SelectMany(page => Excerpt().Matches(File.ReadAllText(page))).Select(block => block.Groups[1].Value)];
        Assert.That(excerpts, Is.Not.Empty.And.All.Matches<string>(excerpt => samples.Any(sample => sample.Contains(excerpt))));
    }

    [Test]
    public void Every_link_to_a_file_leads_to_one() => Assert.That(
        from page in Pages()
        from link in Link().Matches(File.ReadAllText(page))
        where !Path.Exists(Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
        select $"{page}: {link.Value}", Is.Empty);

    [GeneratedRegex(@"^```csharp\r?\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^```c#\r?\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Excerpt();

    [GeneratedRegex(@"\]\((?!https?:)([\w./-]+)(#[\w-]*)?\)")]
    private static partial Regex Link();
}

using System.IO.Compression;
using System.Text.RegularExpressions;

namespace FpspMm.Packages.Tests;

public class InstallTests
{
    [Test]
    public void Each_project_of_the_source_is_packed_with_its_readme_docs_and_symbols_and_nothing_else_is()
    {
        using var user = new NewUser();
        string[] names = [.. Directory.GetDirectories(Places.InRepository("src"), "FpspMm.*").Select(Path.GetFileName)];
        Assert.That(Directory.GetFiles(NewUser.Feed).Select(path => Regex.Replace(Path.GetFileName(path), @"\.[\d.]+\.", ".")), Is.EquivalentTo(names.SelectMany(name => new[] { name + ".nupkg", name + ".snupkg" })));
        foreach (var name in names.Except(["FpspMm.Cli"]))
        {
            using var package = ZipFile.OpenRead(Directory.GetFiles(NewUser.Feed, $"{name}.?.*.nupkg").Single());
            Assert.That(package.Entries.Select(entry => entry.FullName), Is.SupersetOf(new[] { "README.md", $"lib/net8.0/{name}.dll", $"lib/net10.0/{name}.dll", $"lib/net10.0/{name}.xml" }));
        }
    }

    [Test]
    public void Each_package_s_readme_names_it_and_links_to_no_file()
    {
        // In line, as a reference, or in HTML.
        const string RelativeLink = @"(?m)(\]\(|^\[[^\]]+\]: *|\b(src|href)=""?)(?!""?(https://|#)).+";
        using var user = new NewUser();
        foreach (var name in Directory.GetDirectories(Places.InRepository("src"), "FpspMm.*").Select(Path.GetFileName))
        {
            using var package = ZipFile.OpenRead(Directory.GetFiles(NewUser.Feed, $"{name}.?.*.nupkg").Single());
            var readme = package.TextOf("README.md");
            Assert.That(Regex.Matches(readme, RelativeLink).Select(link => link.Value), Is.Empty, name);
            Assert.That(readme, Does.Contain($"`{name}`"));
        }
    }

    [Test]
    public void The_tool_installs_and_solves()
    {
        using var user = new NewUser();
        user.Output("dotnet", "tool", "install", "FpspMm.Cli", "--tool-path", user["tool"], "--source", NewUser.Feed);
        Assert.That(user.Output(user["tool/fpspmm"], "solve", Places.SampleInstance("20x2x4"), "--evaluations", "2000", "-o", "plan.html"), Does.Contain("Wrote plan.html"));
    }

    [Test]
    public void A_new_console_project_runs_the_readme_s_first_block()
    {
        using var user = new NewUser();
        user.Output("dotnet", "new", "console", "--output", "app", "--no-restore");
        user.Output("dotnet", "add", "app", "package", "FpspMm.Problems.Moulding");
        File.WriteAllText(user["app/Program.cs"], Regex.Match(File.ReadAllText(Places.InRepository("README.md")), "```csharp(.*?)```", RegexOptions.Singleline).Groups[1].Value);
        Assert.That(user.Output("dotnet", "run", "--project", "app"), Does.Contain("J4 on M"));
    }

    [Test]
    public void The_script_runs_with_default_settings()
    {
        using var user = new NewUser();
        File.Copy(Places.InRepository("samples/notebooks/plan.cs"), user["plan.cs"]);
        Assert.That(user.Output("dotnet", "run", "plan.cs", Places.InRepository("samples/instances/20x2x4.csv")), Does.Contain("20x2x4:").And.Not.Contain("warning"));
        Assert.That(File.ReadAllText(user["plan.html"]), Does.Contain("\"type\":\"scatter\""));
        Assert.That(user.Output("dotnet", "run", "plan.cs"), Does.Contain("30x3x6:"));
    }
}

using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace FpspMm.Packages.Tests;

/// <summary>Holds the tool's notices against the packages of the libraries that it bundles.</summary>
public class NoticeTests
{
    private const string ToolFolder = "tools/net10.0/any/";

    private ZipArchive _tool;
    private string _notices;

    [OneTimeSetUp]
    public void OpenTool()
    {
        using var user = new NewUser();
        _tool = ZipFile.OpenRead(Directory.GetFiles(NewUser.Feed, "FpspMm.Cli.*.nupkg").Single());
        _notices = _tool.TextOf(ToolFolder + "THIRD-PARTY-NOTICES.txt");
    }

    [OneTimeTearDown]
    public void CloseTool() => _tool?.Dispose();

    [Test]
    public void The_notices_name_exactly_the_bundled_assemblies()
    {
        var bundled = _tool.Entries.Select(entry => entry.Name).Where(name => Regex.IsMatch(name, @"^(?!FpspMm\.).*\.dll$")).Distinct();
        var named = Regex.Matches(_notices, @"(?<=Files: +(\S+, )*)[\w.]+\.dll").Select(match => match.Value);

        Assert.That(named, Is.Not.Empty.And.EquivalentTo(bundled));
        Assert.That(_tool.TextOf("THIRD-PARTY-NOTICES.txt"), Is.EqualTo(_notices));
    }

    [Test]
    public void Each_entry_has_the_licence_authors_and_copyright_that_its_package_states()
    {
        foreach (var (id, folder) in BundledPackages())
        {
            var entry = _notices.Split("\n\n").SingleOrDefault(each => each.StartsWith(id + "\n", StringComparison.Ordinal));
            var metadata = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single()).Descendants();
            var stated = metadata.Where(each => each.Name.LocalName is "license" or "authors" or "copyright").Select(each => each.Value);

            Assert.That(entry, Is.Not.Null, id);
            Assert.That(stated.Where(value => !entry.Contains(value)), Is.Empty, id);
        }
    }

    [Test]
    public void The_text_of_every_licence_is_there()
    {
        var licences = Regex.Matches(_notices, @"(?<=Licence: +)[^ ,\n]+").Select(match => match.Value).Distinct();

        Assert.That(licences, Is.EquivalentTo(new[] { "MIT", "Apache-2.0" }));
        Assert.That(_notices, Does.Contain("Permission is hereby granted").And.Contain("END OF TERMS AND CONDITIONS"));
    }

    [Test]
    public void The_packages_own_licence_and_notice_files_are_passed_on()
    {
        var files = (
            from package in BundledPackages()
            from path in Directory.GetFiles(package.Folder)
            where Regex.IsMatch(Path.GetFileName(path), "(?i)licen[cs]e|notice|copying")
            select (Source: path, Packed: $"{ToolFolder}notices/{package.Id}/{Path.GetFileName(path)}")).ToArray();

        Assert.That(files, Is.Not.Empty);
        foreach (var (source, packed) in files)
            Assert.That(_tool.TextOf(packed), Is.EqualTo(File.ReadAllText(source)), packed);
    }

    private (string Id, string Folder)[] BundledPackages()
    {
        var libraries = JsonNode.Parse(_tool.TextOf(ToolFolder + "FpspMm.Cli.deps.json"))["libraries"].AsObject();
        var packages = libraries.Where(library => (string)library.Value["type"] == "package").ToArray();
        Assert.That(packages, Is.Not.Empty);
        return [.. packages.Select(package => (package.Key.Split('/')[0], Path.Combine(NewUser.UsualCache, (string)package.Value["path"])))];
    }
}

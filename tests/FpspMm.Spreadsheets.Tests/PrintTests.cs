using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;

namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class PrintTests
{
    private static void Export(string path, string name, string machine) => new MouldingInstanceBuilder
    {
        Name = name,
        Machines = { new(machine) },
        Moulds = { new("F", 1) },
        Jobs = { new("A", "F", 1) },
    }.Build().Solve(Budget.Evaluations(1)).Export(path);

    [Test]
    public void The_header_is_repeated_by_an_absolute_range()
    {
        using var folder = new TemporaryFolder();
        Export(folder["plan.xlsx"], "plant", "P1");

        using var zip = ZipFile.OpenRead(folder["plan.xlsx"]);
        var titles = XDocument.Load(zip.GetEntry("xl/workbook.xml").Open()).Descendants().Where(each => (string)each.Attribute("name") == "_xlnm.Print_Titles");

        Assert.That(titles.Select(title => title.Value), Is.EqualTo(new[] { "'Work list'!$1:$1", "Maintenance!$1:$1", "Front!$1:$1", "'Print P1'!$1:$1" }));
    }

    [TestCase("😀", 105)]
    [TestCase("👩‍🔧", 103)]
    [TestCase("कि", 105)]
    public void A_long_title_is_cut_between_characters(string character, int lettersBefore)
    {
        using var folder = new TemporaryFolder();
        var start = new string('a', lettersBefore);
        Export(folder["plan.xlsx"], $"{start}{character} plant", "P1");

        using var book = new XLWorkbook(folder["plan.xlsx"]);

        Assert.That(book.Worksheet("Print P1").PageSetup.Header.Left.GetText(XLHFOccurrence.OddPages), Is.EqualTo($"P1: {start}..."));
    }

    [TestCase("เครื่องฉีด", "Print เครื่องฉีด")]
    [TestCase("मशीन १", "Print मशीन १")]
    [TestCase("𠮷田 [1]", "Print 𠮷田  1")]
    [TestCase("aaaaaaaaaaaaaaaaaaकि", "Print aaaaaaaaaaaaaaaaaa")]
    public void A_sheet_s_name_keeps_letters_with_their_marks(string machine, string sheet)
    {
        using var folder = new TemporaryFolder();
        Export(folder["plan.xlsx"], "plant", machine);

        using var book = new XLWorkbook(folder["plan.xlsx"]);

        Assert.That(book.Worksheets.Last().Name, Is.EqualTo(sheet));
    }

    [Test]
    public void A_list_that_takes_several_pages_across_repeats_its_jobs_on_each()
    {
        using var folder = new TemporaryFolder();
        var details = Enumerable.Range(1, 6).ToDictionary(number => $"Remark {number}", _ => new string('x', 45));
        var parts = new MouldingInstanceBuilder { Machines = { new("P1") }, Moulds = { new("F", 1) }, Jobs = { new("A", "F", 1) { Details = details } } };
        parts.Build().Solve(Budget.Evaluations(1)).Export(folder["plan.xlsx"]);

        using var zip = ZipFile.OpenRead(folder["plan.xlsx"]);

        Assert.That(new StreamReader(zip.GetEntry("xl/workbook.xml").Open()).ReadToEnd(), Does.Contain("'Work list'!$A:$C,'Work list'!$1:$1"));
    }
}

namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class SheetMappingTests
{
    private static Dictionary<string, string> Pairs(string text) =>
        text.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    private static SpreadsheetImport Read(string mapping, string secondWeek = "qty,job,mould\n2,B,F")
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder["orders"]);
        folder.Write("orders/week1.csv", "job,mould,qty\nA,F,1");
        folder.Write("orders/week2.csv", secondWeek);
        folder.Write("toolroom.csv", "mould,unit time,press\nF,1,M");
        return Spreadsheet.Read(folder.Root, new() { Sheets = Pairs(mapping) });
    }

    [TestCase("orders=jobs toolroom=moulds", "A B")]
    [TestCase("./orders/=Orders toolroom.csv=molds", "A B")]
    [TestCase("orders/WEEK*.csv=jobs tool*=moulds", "A B")]
    [TestCase("orders/week2=jobs toolroom=moulds", "B")]
    [TestCase("orders=jobs orders/week2=ignore toolroom=moulds", "A")]
    public void A_name_stands_for_files_or_a_folder(string mapping, string jobs) =>
        Assert.That(Read(mapping).Instance.Jobs.Select(job => job.Id), Is.EqualTo(jobs.Split(' ')));

    [TestCase("orders=jobs toolrom=moulds", "job,mould,qty\nB,F,1", "no sheet or file is named 'toolrom'")]
    [TestCase("orders=jobz", "job,mould,qty\nB,F,1", "'orders' is mapped to 'jobz', which is no usual sheet")]
    [TestCase("orders=jobs toolroom=moulds", "job,mould,qty\nB,F,many", "sheet 'orders/week2', row 2, column 'qty': 'many'")]
    [TestCase("orders=jobs toolroom=moulds", "job,mould,qty\nB,F,1,200", "sheet 'orders/week2', row 2: it has more cells")]
    public void A_fault_names_its_own_file(string mapping, string secondWeek, string problem) =>
        Assert.That(Tables.FaultOf(() => Read(mapping, secondWeek)), Does.Contain(problem));

    [Test]
    public void A_workbook_s_sheets_are_mapped_too()
    {
        var import = Tables.Read(first =>
        {
            first.Name = "Week 1";
            first.Put(["job", "mould", "qty", "press", "unit time"], ["A", "F", 1, "M", 1]);
            first.Workbook.AddWorksheet("Week 2").Put(["job", "mould", "qty"], ["B", "F", 1]);
            first.Workbook.AddWorksheet("Machines").Put(["Machine"], ["sold"]);
        }, new() { Sheets = Pairs("week*=jobs Machines=ignore") });

        Assert.That(import.Instance.Jobs.Select(job => job.Id), Is.EqualTo(new[] { "A", "B" }));
        Assert.That(import.Instance.Machines.Single().Id, Is.EqualTo("M"));
    }
}

using ClosedXML.Excel;

namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class DetailTests
{
    private static MouldingInstance Plant(params Dictionary<string, string>[] details) => new MouldingInstanceBuilder
    {
        Machines = { new("M") },
        Moulds = { new("F", 1) },
        Jobs = [.. details.Select((each, i) => new Job($"J{i}", "F", 1) { Details = each })],
    }.Build();

    [Test]
    public void Columns_that_are_not_read_stay_with_their_job_as_they_show()
    {
        var job = Tables.Read(sheet => sheet.Put(
            ["Customer", "job", "mould", "qty", "press", "unit time", "Price", "Ordered", "Note", "Note", "Kg", "Empty"],
            ["Acme", "A", "F", 1, "M", 1, 3, new DateTime(2027, 2, 1), "=x", "y", 0.1 + 0.2, null]), Tables.Mapping("Price", "ignore")).Instance.Jobs[0];

        Assert.That(job.Details.Select(each => $"{each.Key}:{each.Value}"),
            Is.EqualTo(new[] { "Customer:Acme", "Ordered:2027-02-01", "Note:=x", "Note (2):y", "Kg:0.3" }));
    }

    [Test]
    public void Any_details_survive_json_and_a_workbook_in_their_order()
    {
        using var folder = new TemporaryFolder();
        string[] texts =
        [
            "Due", "weight", "Scrap", "Cycle (s)", "Cav", "Machines", "Item", "Tonnage", "Info: x", "x", "X", " a ", "\"q\"", "'", "=1+2", "#N/A",
            "a\rb", "two\nlines", "Total", "-", "007", "_x0041_", "s",
        ];
        var plant = Plant(new() { ["x"] = "" }, [], texts.Zip(texts.Reverse()).ToDictionary());

        MouldingInstance.Parse(plant.ToJson()).SaveWorkbook(folder["a.xlsx"]);

        var import = Spreadsheet.Read(folder["a.xlsx"]);
        Assert.That(import.Instance.ToJson(), Is.EqualTo(plant.ToJson()).And.Contain("\"version\": 2"));
        Assert.That(import.Warnings, Is.Empty);
    }

    [Test]
    public void The_work_list_shows_them_apart_from_its_own_columns()
    {
        using var folder = new TemporaryFolder();
        var details = new Dictionary<string, string>
        {
            ["Customer"] = "=Acme",
            ["status"] = "open",
            ["End"] = "x",
            ["Made (pcs)"] = "7",
            ["Press"] = "9",
            ["Lot"] = "L1",
        };
        var result = Plant(details).Solve(Budget.Evaluations(1));

        var list = SheetTable.Load(result.Export(folder["a.xlsx"])[0], "Work list");

        Assert.That(list.Columns.TakeLast(6),
            Is.EqualTo(new[] { "Customer", "Info: status", "Info: End", "Info: Made (pcs)", "Info: Press", "Info: Lot" }));
        Assert.That(list.Rows[0].Text("Customer"), Is.EqualTo("=Acme"));
        Assert.That(result.ToJson(), Does.Contain("\"version\": 1"));
    }

    [Test]
    public void A_detail_needs_a_name_and_a_text()
    {
        Assert.That(Tables.FaultOf(() => Plant(new Dictionary<string, string> { [""] = "x" })), Does.Contain("job 'J0': a detail has no name"));
        Assert.That(Tables.FaultOf(() => Plant(new Dictionary<string, string> { ["x"] = null })), Does.Contain("or is null"));
    }

    [Test]
    public void Each_press_with_work_has_a_page_with_its_own_jobs()
    {
        using var folder = new TemporaryFolder();
        var details = new Dictionary<string, string> { ["Resin"] = "PP", ["Item"] = "lid" };
        var plant = new MouldingInstanceBuilder
        {
            Name = "A&Z",
            Machines = { new("P1"), new("idle"), new("P/2") },
            Moulds = { new("F", 1) },
            Jobs = { new("A", "F", 1), new("B", "F", 2) { Details = details }, new("C", "F", 3) },
        }.Build();

        plant.Solve(Budget.Evaluations(1)).Export(folder["a.xlsx"], plant.CreateSchedule([new("C", "P/2"), new("A", "P1"), new("B", "P/2")]));

        using var workbook = new XLWorkbook(folder["a.xlsx"]);
        var page = workbook.Worksheet("Print P 2");
        Assert.That(workbook.Worksheets.SkipWhile(sheet => sheet.Name != "Plan data").Skip(1).Select(sheet => sheet.Name), Is.EqualTo(new[] { "Print P1", "Print P 2" }));
        Assert.That(page.RowsUsed().Select(row => string.Join('|', row.CellsUsed().Select(cell => cell.Value))),
            Is.EqualTo(new[] { "No.|Job|Mould|Pieces|Start|End|Item", "1|C|F|3|0|3", "2|B|F|2|4|6|lid" }));
        Assert.That((page.PageSetup.PageOrientation, page.PageSetup.PagesWide, page.PageSetup.PagesTall), Is.EqualTo((XLPageOrientation.Landscape, 1, 1)));
    }
}

using ClosedXML.Excel;

namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class TemplateTests
{
    private static XLWorkbook Template(TemporaryFolder folder)
    {
        Spreadsheet.SaveTemplate(folder["t.xlsx"]);
        return new XLWorkbook(folder["t.xlsx"]);
    }

    [Test]
    public void It_means_what_it_shows()
    {
        using var folder = new TemporaryFolder();
        Spreadsheet.SaveTemplate(folder["t.xlsx"]);

        var plant = Spreadsheet.Read(folder["t.xlsx"], new() { Strict = true }).Instance;

        var tub = plant.Moulds[1];
        Assert.That((tub.UnitTime?.Likely, tub.SetupTime.Likely, tub.Machines.Single()), Is.EqualTo((14, 7200, "Press 2")));
        Assert.That(plant.Clock.DateOf(plant.Jobs[0].Due.Value), Is.EqualTo(new DateTime(2027, 3, 4)), "the end of 3 March");
        Assert.That(plant.Closed.Where(window => window.Every is not null).Select(window => plant.Clock.DateOf(window.From)),
            Is.EqualTo(new[] { new DateTime(2027, 3, 6, 6, 0, 0) }));
        Assert.That(CalendarEnd.PassedBy(plant.Solve(Budget.Evaluations(10)).Recommended), Is.Empty);
    }

    [Test]
    public void It_takes_a_family_mould_a_later_step_and_overtime()
    {
        using var folder = new TemporaryFolder();
        using var workbook = Template(folder);
        void Type(string name, int row, params (string Header, XLCellValue Value)[] cells)
        {
            var sheet = workbook.Worksheet(name);
            foreach (var (header, value) in cells)
                sheet.Cell(row, sheet.Row(1).Cells().Single(cell => cell.GetString() == header).Address.ColumnNumber).Value = value;
        }

        Type("Machines", 4, ("Machine", "Printer"), ("Takes moulds", "no"));
        Type("Moulds", 3, ("Cavities", 3));
        Type("Jobs", 3, ("Cavities", 2));
        Type("Jobs", 5, ("Job", "1004"), ("Mould", "Tub"), ("Quantity (pcs)", 15_000), ("Cavities", 1), ("Made with", "1002"));
        Type("Jobs", 6, ("Job", "1005"), ("Mould", "none"), ("Quantity (pcs)", 9), ("Machines", "Printer"), ("Cycle time (s)", 2));
        Type("Jobs", 6, ("Follows", "1002"), ("Lag (h)", 2), ("Hard deadline", new DateTime(2027, 3, 10)));
        Type("Overtime", 2, ("Date", new DateTime(2027, 3, 6)), ("From", TimeSpan.FromHours(6)), ("To", TimeSpan.FromHours(14)));
        workbook.Save();

        var plant = Spreadsheet.Read(folder["t.xlsx"], new() { Strict = true }).Instance;

        var saturday = new TimeWindow(120 * 3600, 128 * 3600);
        Assert.That(plant.Jobs.Select(job => job.Id), Is.EqualTo(new[] { "1001", "1004", "1003", "1005" }));
        Assert.That((plant.Jobs[3].Lag.Likely, plant.Clock.DateOf(plant.Jobs[3].Deadline.Value)), Is.EqualTo((7200, new DateTime(2027, 3, 11))));
        Assert.That((plant.Open.Single(), plant.Pools[0].Open.Single()), Is.EqualTo((saturday, saturday)));
    }

    [Test]
    public void Its_empty_rows_are_ready_for_typing()
    {
        using var folder = new TemporaryFolder();
        using var workbook = Template(folder);
        var jobs = workbook.Worksheet("Jobs");

        var mould = jobs.Cell("D200").GetDataValidation();

        Assert.That(mould.Value, Does.Contain("Moulds!$A$2:$A$303"));
        Assert.That(mould.InputMessage, Does.Contain("sheet Moulds"));
        Assert.That((jobs.Cell("A200").Style.NumberFormat.Format, jobs.Cell("F200").Style.NumberFormat.Format), Is.EqualTo(("@", "yyyy-mm-dd")));
    }

    [Test]
    public void It_can_be_read_with_only_what_its_help_calls_needed()
    {
        using var folder = new TemporaryFolder();
        using var workbook = Template(folder);
        foreach (var name in new[] { "Shifts", "Closed", "Changeovers", "Pools" })
            workbook.Worksheet(name).Range("A2:E9").Clear(XLClearOptions.Contents);
        workbook.Worksheet("Moulds").Range("E2:J9").Clear(XLClearOptions.Contents);
        workbook.Worksheet("Machines").Range("B2:D9").Clear(XLClearOptions.Contents);
        workbook.Save();

        var plant = Spreadsheet.Read(folder["t.xlsx"], new() { Strict = true }).Instance;

        Assert.That((plant.Jobs.Count, plant.Closed.Count, plant.Pools.Count), Is.EqualTo((3, 0, 0)));
    }
}

using ClosedXML.Excel;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>The lists of plans with lots and pools.</summary>
[Parallelizable(ParallelScope.All)]
public class ExportTests
{
    private static string[] Rows(SheetTable table, params string[] columns) => [.. table.Rows.Select(row => string.Join('|', columns.Select(row.Text)))];

    /// <summary>Exports the worked example as a workbook, and gives some columns of a sheet.</summary>
    private static string[] Worked(string sheet, params string[] columns)
    {
        using var folder = new TemporaryFolder();
        WorkedResult().Export(folder["a.xlsx"]);
        return Rows(SheetTable.Load(folder["a.xlsx"], sheet), columns);
    }

    private static MouldingResult WorkedResult() => MouldingResult.Load(
        Places.InRepository("tests/Fixtures/people-and-lots.result.json"),
        MouldingInstance.Load(Places.InRepository("tests/Fixtures/people-and-lots.instance.json")));

    private static string[] Planned(MouldingInstanceBuilder parts, Decision[] decisions, string sheet, params string[] columns)
    {
        using var folder = new TemporaryFolder();
        var plant = parts.Build();
        plant.Solve(Budget.Evaluations(1)).Export(folder["a.xlsx"], plant.CreateSchedule(decisions));
        return Rows(SheetTable.Load(folder["a.xlsx"], sheet), columns);
    }

    [Test]
    public void The_work_list_shows_each_lot_with_its_pieces_and_shots() => Assert.That(
        Worked("Work list", "Machine", "Job", "Lot", "Pieces", "Shots", "Late", "Then maintain"),
        Is.EqualTo(new[]
        {
            "P1|A|1 of 2|3200|1000||mould",
            "P1|A|2 of 2|1600|500|likely|",
            "P2|B|1 of 2|250|250||mould",
            "P3|B|2 of 2|250|250||",
            "P3|C||200|200|certainly|",
        }));

    [Test]
    public void Maintenance_says_which_lot_it_follows()
    {
        using var folder = new TemporaryFolder();

        WorkedResult().Export(folder["a.csv"]);

        Assert.That(File.ReadLines(folder["a.maintenance.csv"]).Select(line => string.Join('|', line.Split(',')[1..4])),
            Is.EqualTo(new[] { "Resource|After job|After lot", "cap|A|1 of 2", "lid|B|1 of 2" }));
    }

    [Test]
    public void A_count_of_late_jobs_is_no_time() =>
        Assert.That(Worked("Front", "expectedTardiness (h)", "expectedLateJobs"), Is.EqualTo(new[] { "18.5|2.75" }));

    [Test]
    public void Each_pool_has_a_list_by_time()
    {
        Assert.That(Worked("setters", "Start", "Work", "Machine", "Job", "Comes off", "Goes on"), Is.EqualTo(new[]
        {
            "2027-03-01 06:00:00|set-up|P1|A||cap",
            "2027-03-01 09:00:00|set-up|P2|B||lid",
            "2027-03-01 10:30:00|set-up|P3|B||lid-twin",
            "2027-03-02 06:00:00|set-up|P1|A||cap",
            "2027-03-02 08:00:00|set-up|P3|C|lid-twin|lid",
        }));
        Assert.That(Worked("toolroom", "Start", "End", "Work", "Mould"), Is.EqualTo(new[]
        {
            "2027-03-01 19:00:00|2027-03-01 22:00:00|maintenance|cap",
            "2027-03-01 22:00:00|2027-03-02 01:00:00|maintenance|lid",
        }));
    }

    [Test]
    public void As_csv_the_pools_share_one_file()
    {
        using var folder = new TemporaryFolder();

        var files = WorkedResult().Export(folder["a.csv"]);

        Assert.That(files[^1], Is.EqualTo(folder["a.pools.csv"]));
        Assert.That(Rows(SheetTable.Load(files[^1]), "Pool").Distinct(), Is.EqualTo(new[] { "setters", "operators", "toolroom" }));
    }

    [Test]
    public void A_job_is_late_once_by_whichever_lot_is_latest_in_each_case()
    {
        var parts = new MouldingInstanceBuilder
        {
            Machines = { new("P1"), new("P2") },
            Moulds = { new("steady", 5), new("shaky", (1, 2, 9)) },
            Jobs = { new("A", "steady", 2) { SpareMoulds = ["shaky"], MinLot = 1, Due = 6 } },
        };
        Decision[] lots = [new("A", "P1") { Mould = "steady", Pieces = 1 }, new("A", "P2") { Mould = "shaky", Pieces = 1 }];

        Assert.That(Planned(parts, lots, "Work list", "End", "Late"), Is.EqualTo(new[] { "5|at worst", "2|" }));
    }

    [Test]
    public void A_mould_comes_off_once_at_whichever_set_up_is_first()
    {
        var parts = new MouldingInstanceBuilder
        {
            Pools = { new("setters", 1) },
            SetupNeeds = { ["setters"] = 1 },
            Machines = { new("P1") { Mounted = "X" }, new("P2") { Mounted = "Y" } },
            Moulds = { new("X", 1) { SetupTime = 1 }, new("Y", 1) { SetupTime = 1 } },
            Jobs = { new("A", "X", 1) { Family = "red" }, new("B", "Y", 1), new("C", "X", 1) { Family = "blue" } },
            Changeovers = { new("red", "blue", 1) },
        };

        var rows = Planned(parts, [new("A", "P2"), new("B", "P1"), new("C", "P2")], "setters", "Start", "End", "Machine", "Comes off", "Goes on", "Taken from");

        Assert.That(rows, Is.EqualTo(new[] { "0|1|P2|Y|X|P1", "1|2|P1||Y|", "2|3|P2|||" }));
    }

    [Test]
    public void Any_pool_gets_a_sheet_and_its_id_stays_text()
    {
        using var folder = new TemporaryFolder();
        string[] ids = ["=1+2", "front", "History", "a/b", "a\\b", "'", new('x', 40), new('x', 41)];
        var result = new MouldingInstanceBuilder
        {
            Pools = [.. ids.Select(id => new Pool(id, 1))],
            RunNeeds = ids.ToDictionary(id => id, _ => 1.0),
            Machines = { new("M") },
            Moulds = { new("F", 1) },
            Jobs = { new("A", "F", 1) },
        }.Build().Solve(Budget.Evaluations(1));

        using var workbook = new XLWorkbook(result.Export(folder["a.xlsx"]).Single());

        Assert.That(workbook.Worksheets.SkipWhile(sheet => sheet.Name != "Plan data").Skip(1).SkipLast(1).Select(sheet => sheet.Cell("A2").GetText()), Is.EqualTo(ids));
        Assert.That(File.ReadLines(result.Export(folder["a.csv"])[^1]).ElementAt(1), Does.StartWith("'=1+2,"));
    }
}

namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class JoinTests
{
    private const string Jobs = "job,mould,qty,press,cycle\nA,F,1,M,1";

    private static SheetTable Table(string text, string name = "table")
    {
        using var folder = new TemporaryFolder();
        return SheetTable.Load(folder.Write(name + ".csv", text));
    }

    private static SpreadsheetImport Read(params (string Name, string Text)[] sheets) =>
        Spreadsheet.FromTables(sheets.Select(each => (each.Name, Table(each.Text))), new() { Start = new DateTime(2027, 3, 1), Unit = TimeUnit.Hours });

    [Test]
    public void A_moulder_s_own_workbooks_become_the_plant_that_was_made_from_them()
    {
        static SheetTable Load(string name) => SheetTable.Load(Places.Reference($"data/optimoldiq/static/{name}.xlsx"));
        var mouldsOfItem = Load("moldSpecificationSummary").Rows.ToDictionary(row => row.Text("itemCode"), row => row.List("moldList"));
        var presses = Load("machineInfo").Where(row => row.Date("layoutEndDate") is null);
        var orders = SheetTable.Concat(Directory.GetFiles(Places.Reference("data/optimoldiq/orders")).Select(path => SheetTable.Load(path))).With("mould", row => mouldsOfItem[row.Text("itemCode")]);
        var moulds = Load("moldInfo").With("machines", mould =>
            presses.Rows.Where(press => mould.List("machineTonnage").Contains(press.Text("machineTonnage"))).Select(press => press.Text("machineNo")));

        var plant = Spreadsheet.FromTables([("Jobs", orders), ("Moulds", moulds), ("Machines", presses), ("Closed", Load("holidayNotes"))], new()
        {
            Columns = new Dictionary<string, string> { ["machineNo"] = "machine", ["itemQuantity"] = "batch", ["poETA"] = "due", ["poReceivedDate"] = "release", ["moldCavityStandard"] = "cavities", ["moldSettingCycle"] = "cycle time (s)" },
            Start = new DateTime(2018, 11, 1),
        }).Instance;

        var known = MouldingInstance.Load(Places.Reference("instances/plant-quarter.json"));
        Assert.That(plant.Jobs.Select(job => (job.Id, job.Mould, job.Batch, job.Release)), Is.EquivalentTo(known.Jobs.Select(job => (job.Id, job.Mould, job.Batch, job.Release))));
        Assert.That(plant.Moulds.Select(mould => (mould.Id, mould.Cavities, mould.UnitTime?.Likely)), Is.EquivalentTo(known.Moulds.Select(mould => (mould.Id, mould.Cavities, mould.UnitTime?.Likely))));
        Assert.That(plant.Solve(Budget.Evaluations(100)).Recommended.Operations, Has.Count.EqualTo(190));
    }

    [TestCase("201811", "2018-11")]
    [TestCase("201812", "2018-12")]
    public void A_moulder_s_binary_reports_hold_what_their_conversions_do(string name, string month)
    {
        var binary = SheetTable.Load(Places.Reference($"data/optimoldiq/reports/monthlyReports_{name}.xlsb"));
        var converted = SheetTable.Load(Places.Reference($"data/optimoldiq/csv/shiftReports_{month}.csv"));
        static object Facts(SheetRow row) =>
            (row.Text("machineNo"), row.Text("poNote"), row.Text("moldNo"), row.Number("moldShot"), row.Number("itemGoodQuantity"), row.Date("recordDate"));

        Assert.That(binary.Columns, Is.EqualTo(converted.Columns));
        Assert.That(binary.Rows.Select(Facts), Is.Not.Empty.And.EqualTo(converted.Rows.Select(Facts)));
    }

    [Test]
    public void Each_of_a_moulder_s_workbooks_loads_as_a_table()
    {
        var files = Directory.GetFiles(Places.Reference("data/optimoldiq"), "*.xls?", SearchOption.AllDirectories);
        Assert.That(files.Select(path => SheetTable.Load(path).Rows.Count), Has.Exactly(16).Items.And.All.Positive);
    }

    [Test]
    public void Rows_of_units_hold_through_a_join()
    {
        var orders = SheetTable.Concat([Table("job,qty,cycle\n,pcs,s\nA,1,36"), Table("job,qty,cycle\n,pcs,min\nB,1,3")]).With("mould", row => row.Text("job"));
        var plant = Spreadsheet.FromTables([("Jobs", orders.With("press", _ => "M"))], new() { Unit = TimeUnit.Seconds }).Instance;
        Assert.That(plant.Moulds.Select(mould => mould.UnitTime?.Likely), Is.EqualTo(new[] { 36, 180 }));
    }

    [Test]
    public void A_fault_in_joined_tables_names_the_file_and_row_that_it_came_from()
    {
        var orders = SheetTable.Concat([Table("job,item\nA,x", "week1"), Table("ITEM,Job\n\ny,B", "week2")]);
        var moulds = new Dictionary<string, string> { ["x"] = "F" };
        Assert.That(orders.Rows.Select(row => row.Text("job")), Is.EqualTo(new[] { "A", "B" }));
        Assert.That(Tables.FaultOf(() => orders.With("mould", row => moulds[row.Text("item")])), Does.Contain("sheet 'week2', row 3").And.Contain("'y'"));
    }

    [Test]
    public void Closed_time_is_a_day_its_hours_or_a_range()
    {
        var (plant, notes) = Read(("Jobs", Jobs), ("Closed", "Date,From,To\n2027-03-02,,\n2027-03-03,8:00,12:30\n2027-03-03,22:00,6:00\n,2027-03-05,2027-03-07"));
        Assert.That(plant.Closed, Is.EqualTo(new TimeWindow[] { new(24, 48), new(56, 60.5), new(70, 78), new(96, 144) }));
        Assert.That(notes, Has.Some.Contains("ends as its To date starts"));
        Assert.That(Tables.FaultOf(() => Read(("Jobs", Jobs), ("Closed", "From,To\n2027-03-02,2027-03-02"))), Does.Contain("row 2, column 'To': '2027-03-02' is not after its From"));
    }

    [Test]
    public void An_age_is_a_time_or_a_count_as_its_policy_says()
    {
        SpreadsheetImport With(string ageIn) => Read(
            ("Jobs", Jobs), ("Machines", "Machine,Age (d),Maintenance\nM,2,own"), ("Maintenance", $"Policy,Age in,Max age (d),Fixed\nown,{ageIn},3,1\nspare,,,1"));
        var (plant, notes) = With("time");
        Assert.That((plant.Machines[0].Age.Likely, plant.Machines[0].Maintenance.MaxAge), Is.EqualTo((48, 72)));
        Assert.That(notes, Has.Some.Contains("Ignored policies: 'spare'"));
        Assert.That(Tables.FaultOf(() => With("shots")), Does.Contain("column 'Age (d)': '2' is a count, but its header says days"));
    }

    [Test]
    public void Names_that_look_alike_are_pointed_out() => Assert.That(Read(("Jobs", Jobs + "1\nB,F,1,M 1/M1,11")).Warnings, Has.Some.Contains("'M 1' and 'M1' were read as two machines"));
}

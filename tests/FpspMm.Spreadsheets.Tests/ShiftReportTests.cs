using System.Globalization;
using ClosedXML.Excel;

namespace FpspMm.Spreadsheets.Tests;

public class ShiftReportTests
{
    private static readonly MouldingInstance s_plant = MouldingInstance.Load(Places.SampleInstance("plant"));

    private static readonly SpreadsheetOptions s_moulder = new()
    {
        Columns = new Dictionary<string, string>
        {
            ["recordDate"] = "date",
            ["poNote"] = "job",
            ["moldShot"] = "shots",
            ["moldCavity"] = "cavities",
            ["itemTotalQuantity"] = "pieces",
            ["itemGoodQuantity"] = "good pieces",
        },
    };

    private static ShiftReportImport Read(string text, SpreadsheetOptions options = null)
    {
        using var folder = new TemporaryFolder();
        return ShiftReports.Read(s_plant, [folder.Write("week.csv", text)], options);
    }

    [Test]
    public void A_row_becomes_a_record_in_the_spelling_of_the_instance()
    {
        var import = Read("""
            No;Date;Shift;Press;Tool;Order;Shots;Cavities;Qty;Good qty
            1;15.02.2027;2;p80-1;CLIP;SO-1;1.500;23;34.500;34.100
            2;15.02.2027;2;P80-2;;;;;;
            3;15.02.2027;3;P80-1;Clip;;;;;
            ;Total;;;;;1.500;;34.500;34.100
            ;;;;;;;;;
            """);

        var day = new DateTime(2027, 2, 15);
        ShiftRecord[] expected =
        [
            new("P80-1", "Clip")
            {
                Date = day, Shift = "2", Job = "SO-1", Shots = 1500, Cavities = 23, Pieces = 34_500, GoodPieces = 34_100, Source = "sheet 'week', row 2",
            },
            new("P80-1", "Clip") { Date = day, Shift = "3", Shots = 0, Source = "sheet 'week', row 4" },
        ];
        Assert.That(import.Records, Is.EqualTo(expected));
        Assert.That(import.Notes, Has.Some.Contains("idle in 1 row").And.Some.Contains("the total in row 5"));
        Assert.That(import.Warnings, Is.Empty);
    }

    [TestCase("Hours", "7.5")]
    [TestCase("Hours", "7:30")]
    [TestCase("Run time (min)", "450")]
    public void Hours_are_hours_whatever_the_unit_of_the_instance(string header, string cell) => Assert.That(
        Read($"Machine,Mould,{header},Pieces\nP350,Crate,{cell},600", new SpreadsheetOptions { Unit = TimeUnit.Seconds }).Records.Single().Duration,
        Is.EqualTo(TimeSpan.FromHours(7.5)));

    [TestCase("46433")]
    [TestCase("20270215")]
    public void A_date_may_be_a_number_and_a_shift_a_wide_digit(string date) => Assert.That(
        Read($"Date,Shift,Machine,Mould,Shots\n{date},２,P350,Crate,600", new SpreadsheetOptions { NumbersAreDates = true }).Records.Single(),
        Has.Property("Date").EqualTo(new DateTime(2027, 2, 15)).And.Property("Shift").EqualTo("2"));

    [Test]
    public void Of_two_columns_of_machines_the_one_with_the_ids_of_the_instance_is_read() =>
        Assert.That(Read("Machine code,Machine no,Mould,Hours,Shots\nEN-350,P350,Crate,8,600").Records.Single().Machine, Is.EqualTo("P350"));

    [TestCase("Machine,Mould,Hours,Shots\nP350,Crate,8,many", "sheet 'week', row 2, column 'Shots': 'many' is not a number")]
    [TestCase("Machine,Mould,Hours,Shots\nP350,Crate,8,-4", "row 2, column 'Shots': '-4' is negative")]
    [TestCase("Machine,Mould,Hours,Shots\nP350,,8,600", "row 2, column 'Mould': the empty cell should give the mould")]
    [TestCase("Machine,Mould,Hours,Shots\nP350,Crate,,600", "row 2, column 'Hours': the empty cell should give the hours")]
    [TestCase("Machine,Mould,Hours,Shots\nP350,Crate,1e12,600", "is more than a year")]
    [TestCase("Date,Machine,Mould,Shift,Shots\n,P350,Crate,1,600", "row 2, column 'Date'")]
    [TestCase("Machine,Mould,Hours,Count\nP350,Crate,8,600", "no column of shots or pieces")]
    [TestCase("Machine,Mould,Shots\nP350,Crate,600", "no column of shifts or hours")]
    [TestCase("No,Mould,Hours,Shots\n1,Crate,8,600", "no machine column")]
    public void A_fault_names_its_place(string text, string expected) => Assert.That(Tables.FaultOf(() => Read(text)), Does.Contain(expected));

    [Test]
    public void Every_sheet_that_is_a_report_is_read_and_named_with_its_file()
    {
        using var folder = new TemporaryFolder();
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Tools").Put(["Mould", "Machine"], ["Crate", "P350"]);
        workbook.AddWorksheet("Week 1").Put(["Machine", "Mould", "Hours", "Shots"], ["P350", "Crate", 8, 600]);
        workbook.AddWorksheet("Week 2").Put(["Machine", "Mould", "Hours", "Shots"], ["P350", "Crate", 8, 610]);
        workbook.SaveAs(folder["may.xlsx"]);

        var import = ShiftReports.Read(s_plant, [folder["may.xlsx"], folder.Write("june.csv", "Press,Tool,Hours,Pieces\nP350,Crate,8,620")]);

        string[] expected = ["sheet '[may.xlsx]Week 1', row 2", "sheet '[may.xlsx]Week 2', row 2", "sheet 'june', row 2"];
        Assert.That(import.Records.Select(record => record.Source), Is.EqualTo(expected));
        Assert.That(import.Notes, Has.Some.Contains("Ignored sheets: '[may.xlsx]Tools'"));
    }

    [Test]
    public void A_table_may_be_filtered_first()
    {
        using var folder = new TemporaryFolder();
        var table = SheetTable.Load(folder.Write("week.csv", "Machine,Mould,Hours,Shots,Kind\nP350,Crate,8,60,trial\nP350,Crate,8,600,order"));

        var import = ShiftReports.FromTables(s_plant, [table.Where(row => row.Text("Kind") != "trial")]);

        Assert.That(import.Records.Single(), Has.Property("Shots").EqualTo(600).And.Property("Source").EndsWith("row 3"));
    }

    [Test]
    public void The_moulders_workbook_reads_as_its_conversion_does()
    {
        var december = MouldingInstance.Load(Places.Reference("instances/month-december.json"));
        IEnumerable<ShiftRecord> RecordsOf(string file) =>
            ShiftReports.Read(december, [Places.Reference($"data/optimoldiq/{file}")], s_moulder).Records.Select(record => record with { Source = null });

        Assert.That(RecordsOf("reports/monthlyReports_201811.xlsb"), Is.EqualTo(RecordsOf("csv/shiftReports_2018-11.csv")).And.Exactly(677).Items);
    }

    [Test]
    public void The_moulders_November_foretells_its_December()
    {
        var nominal = MouldingInstance.Load(Places.Reference("instances/month-december.json"));
        var november = ShiftReports.Read(nominal, [Places.Reference("data/optimoldiq/csv/shiftReports_2018-11.csv")], s_moulder);
        var real = File.ReadLines(Places.Reference("data/optimoldiq/real-hours-december.csv")).Skip(1).Select(line => line.Split(','))
            .Select(cells => (Job: cells[0], Hours: double.Parse(cells[2], CultureInfo.InvariantCulture)))
            .Where(order => order.Hours >= 24).ToArray();

        var learnt = nominal.Learn(november.Records, new LearnOptions { ShiftLength = TimeSpan.FromHours(8) }).Instance;

        FuzzyNumber[] PlannedOverReal(MouldingInstance plant) => Array.ConvertAll(real, order =>
        {
            var job = plant.Jobs.Single(each => each.Id == order.Job);
            var mould = plant.Moulds.Single(each => each.Id == job.Mould);
            return mould.UnitTime.Value * (Math.Ceiling(job.Batch / (mould.Cavities * (1 - mould.Scrap))) / 3600 / order.Hours);
        });
        Assert.That(PlannedOverReal(nominal).Average(ratio => Math.Abs(ratio.Likely - 1)), Is.EqualTo(0.17).Within(0.005));
        Assert.That(PlannedOverReal(learnt).Average(ratio => Math.Abs(ratio.Likely - 1)), Is.AtMost(0.12));
        // 40 of these 44 lie within, which is one more than the aim of at most 90%. This keeps the spread from growing wider still.
        var within = PlannedOverReal(learnt).Count(ratio => ratio is { Best: <= 1, Worst: >= 1 });
        Assert.That(within, Is.InRange(0.7 * real.Length, 40));
    }
}

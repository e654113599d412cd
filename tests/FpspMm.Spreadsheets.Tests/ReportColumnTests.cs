namespace FpspMm.Spreadsheets.Tests;

/// <summary>A mould of two cavities makes 640 shots in each shift of 8 hours, so a shot takes 45 s with its stops.</summary>
[Parallelizable(ParallelScope.All)]
public class ReportColumnTests
{
    private static readonly MouldingInstance s_plant = new MouldingInstanceBuilder
    {
        Machines = { new("P1") },
        Moulds = { new("Cap", 36) { Cavities = 2 } },
        Jobs = { new("A", "Cap", 6400) },
    }.Build();

    private static ShiftReportImport Read(string headers, params string[] cells)
    {
        using var folder = new TemporaryFolder();
        var rows = Enumerable.Range(0, 18).Select(i => $"{46428 + i / 3},{1 + i % 3},P1,Cap,W{i / 6},{cells[i % cells.Length]}");
        return ShiftReports.Read(s_plant, [folder.Write("report.csv", string.Join('\n', rows.Prepend($"Date,Shift,Machine,Mould,Job,{headers}")))]);
    }

    private static LearntRates Learn(ShiftReportImport report) =>
        s_plant.Learn(report.Records, new LearnOptions { ShiftLength = TimeSpan.FromHours(8), Unit = TimeUnit.Seconds });

    [TestCase("Shots", "640")]
    [TestCase("Shots,Run hours,Downtime", "640,6.4,1.6")]
    [TestCase("Shots,Run time (min),Stop time (min)", "640,384,96", "640,400,80")]
    [TestCase("Shots,Run hours,Downtime", "640,8,1.6", "640,8,1")]
    [TestCase("Shots,Run hours,Downtime", "640,8,1.6")]
    [TestCase("Shots,Hours,Downtime", "640,8,1.6")]
    public void Stops_count_once(string headers, params string[] cells) =>
        Assert.That(Learn(Read(headers, cells)).Instance.Moulds[0].UnitTime.Value.Likely, Is.EqualTo(45).Within(0.5));

    [Test]
    public void A_day_s_number_is_its_date() => Assert.That(Read("Shots", "640").Records[0].Date, Is.EqualTo(new DateTime(2027, 2, 10)));

    [TestCase("'Run hours' was taken to hold the stops too", "Shots,Run hours", "640,6.4")]
    [TestCase("only with 'Downtime' is it the same in each row", "Shots,Hours,Downtime", "640,6.4,1.6", "640,7,1")]
    [TestCase("'1.5' is not a whole number", "Shots,Scrap", "640,1.5")]
    [TestCase("is more than the 1280 pieces", "Shots,Scrap", "640,2000")]
    [TestCase("is not the pieces less the good ones", "Pieces,Good pieces,Scrap", "1280,1260,64")]
    [TestCase("'Scrap' is not read", "Shots,Scrap,Rejects", "640,30,30")]
    public void What_may_be_meant_otherwise_is_pointed_out(string warning, string headers, params string[] cells) =>
        Assert.That(Read(headers, cells).Warnings.Single(), Does.Contain(warning));

    [TestCase("Shots,Run hours,Downtime", "640,6.4,96", "makes its shift longer than a day")]
    [TestCase("Shots,Run time (min),Downtime", "640,384,2", "'Downtime' has no unit")]
    public void Downtime_in_a_doubtful_unit_is_a_fault(string headers, string cells, string fault) =>
        Assert.That(Tables.FaultOf(() => Read(headers, cells)), Does.Contain(fault));

    [TestCase("Shots,Scrap", "640,64")]
    [TestCase("Shots,Scrap (pcs)", "640,64")]
    [TestCase("Pieces,Rejects", "1280,64")]
    [TestCase("Good pieces,Scrap pieces", "1216,64")]
    [TestCase("Shots,Pieces,Scrap qty", "640,1216,64")]
    [TestCase("Shots,Scrap %", "640,5")]
    [TestCase("Shots,Scrap", "640,5%")]
    [TestCase("Pieces,Scrap", "1280,0.05")]
    [TestCase("Pieces,Good pieces,Scrap", "1280,,64")]
    public void Scrap_is_read_in_pieces_or_as_a_share(string headers, string cells)
    {
        var mould = Learn(Read(headers, cells)).Instance.Moulds[0];

        Assert.That(mould.Scrap, Is.EqualTo(0.05).Within(0.002));
        Assert.That(mould.UnitTime.Value.Likely, Is.EqualTo(45).Within(0.5));
    }

    [Test]
    public void Runs_that_do_not_tell_their_scrap_seem_no_faster_for_it()
    {
        string[] cells = [.. Enumerable.Repeat("8,1280,1024", 6), .. Enumerable.Repeat("8,1280,", 12)];

        Assert.That(Learn(Read("Hours,Pieces,Good pieces", cells)).Instance.Moulds[0].UnitTime.Value.Likely, Is.EqualTo(45).Within(0.5));
    }

    [Test]
    public void Hours_that_are_merged_over_two_orders_are_pointed_out()
    {
        using var folder = new TemporaryFolder();
        using var book = new ClosedXML.Excel.XLWorkbook();
        var sheet = book.AddWorksheet("Report");
        sheet.Put(["Machine", "Mould", "Job", "Hours", "Shots"], ["P1", "Cap", "A", 8, 300], ["P1", "Cap", "B", null, 340]);
        sheet.Merge("D2:D3");
        book.SaveAs(folder["report.xlsx"]);

        Assert.That(ShiftReports.Read(s_plant, [folder["report.xlsx"]]).Warnings.Single(), Does.Contain("row 3, column 'Hours': '8' is merged with the row above"));
    }
}

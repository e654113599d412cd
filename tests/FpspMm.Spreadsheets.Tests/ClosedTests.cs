namespace FpspMm.Spreadsheets.Tests;

/// <summary>Closed time that comes again. The plans start on a Monday at 00:00, and count hours.</summary>
[Parallelizable(ParallelScope.All)]
public class ClosedTests
{
    private static MouldingInstance Read(string row) => Tables.ReadSheets(
        ("Jobs", "Job,Mould,Qty,Press,Cycle (s)\nA,F,1,M,1"),
        ("Pools", "Pool,Capacity\nsetters,1"),
        ("Closed", $"Day;From;To;Every;Pool\n{row}")).Instance;

    [TestCase("Sunday", 168, 144, 168)]
    [TestCase("Sat / Sun", 168, 120, 144, 144, 168)]
    [TestCase("Mon, Tue, Wed, Thu", 168, 0, 24, 24, 48, 48, 72, 72, 96)]
    [TestCase("Sa-Mo;22:00;6:00", 168, 142, 150, -2, 6, 22, 30)]
    [TestCase("Tuesdays;12:00;12:30;week", 168, 36, 36.5)]
    [TestCase(";Fri 22:00;Mon 6:00", 168, -50, 6)]
    [TestCase("daily;12:00;13:00", 24, 12, 13)]
    [TestCase(";22:00;06:00;day", 24, -2, 6)]
    [TestCase(";22h;6h;daily", 24, -2, 6)]
    [TestCase("2027-03-06;;;2 weeks", 336, 120, 144)]
    [TestCase(";2027-03-01 7:30;2027-03-01 8:00;8 h", 8, 7.5, 8)]
    [TestCase(";16;24;24", 24, 16, 24)]
    public void It_repeats(string row, double every, params double[] ends) =>
        Assert.That(Read(row).Closed, Is.EqualTo(ends.Chunk(2).Select(pair => new TimeWindow(pair[0], pair[1]) { Every = every })));

    [Test]
    public void A_pool_has_hours_of_its_own()
    {
        var plant = Read("daily;14:00;24:00;;Setters\n2027-03-02;;;never;-");

        Assert.That(plant.Pools[0].Closed, Is.EqualTo(new[] { new TimeWindow(14, 24) { Every = 24 } }));
        Assert.That(plant.Closed, Is.EqualTo(new[] { new TimeWindow(24, 48) }));
    }

    [Test]
    public void Weekdays_count_from_a_start_in_the_middle_of_the_week()
    {
        var wednesday = Tables.Dated with { Start = new DateTime(2027, 3, 3, 6, 0, 0) };

        var plant = Spreadsheet.Read(PlannerFileTests.PathOf("weekly-shifts.xlsx"), wednesday).Instance;

        Assert.That(plant.Closed, Is.EqualTo(new TimeWindow[] { new(114, 120) { Every = 168 }, new(150, 151) { Every = 168 } }));
    }

    [TestCase(";22:00;06:00", "column 'From': '22:00' is a time of day without a day")]
    [TestCase("Sunday;;;2 weeks", "column 'Every': '2 weeks' does not fit weekdays")]
    [TestCase("daily", "column 'Day': 'daily' would keep it closed for good")]
    [TestCase("2027-03-06;;;day", "column 'Every': 'day' is no longer than the closed time")]
    [TestCase("2027-03-06;;;month", "column 'Every': 'month' is no period")]
    [TestCase("Sunday;;;;fitters", "column 'Pool': 'fitters' names the unknown pool")]
    public void A_fault_names_its_cell(string row, string fault) => Assert.That(Tables.FaultOf(() => Read(row)), Does.Contain($"sheet 'Closed', row 2, {fault}"));
}

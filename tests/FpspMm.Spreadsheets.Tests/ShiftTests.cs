namespace FpspMm.Spreadsheets.Tests;

/// <summary>The plans start on a Monday at 00:00, and count in hours.</summary>
[Parallelizable(ParallelScope.All)]
public class ShiftTests
{
    private const int Week = 168;

    private static readonly (string, string) s_jobs = ("Jobs", "job,mould,qty,press,unit time\nA,F,1,P1/P2,1");
    private static readonly (string, string) s_version2 = ("Settings", "Setting,Value\nFormat version,2");

    private static IEnumerable<int> OpenHours(IEnumerable<TimeWindow> closed) => Enumerable.Range(0, 2 * Week).Where(hour =>
        !closed.Any(window => hour >= window.From && (hour - window.From) % window.Every < window.To - window.From));

    private static IEnumerable<int> Hours(params (int From, int To)[] spans) =>
        Enumerable.Range(0, 2 * Week).Where(hour => spans.Any(span => span.From <= hour % Week && hour % Week < span.To));

    [TestCase("Days,From,To\nMon-Tue,06:00,14:00\nMon,14:00,22:00", new[] { 6, 22, 30, 38 })]
    [TestCase("Day,Start,End\nSun,22:00,06:00\nSat,22:00,02:00", new[] { 0, 6, 142, 146, 166, 168 })]
    [TestCase("Days,From,To\nweekdays,,", new[] { 0, 120 })]
    [TestCase("Days,From,To\nMon,06:00,06:00\nMon,08:00,24:00", new[] { 6, 30 })]
    [TestCase("From,To\nMon 06:00,Sat 06:00", new[] { 6, 126 })]
    [TestCase("Days,From,To\nMon,600,1400\nTue,0,100\nWed,2300,2400", new[] { 6, 14, 24, 25, 71, 72 })]
    [TestCase("Days,From,To\nMon,0.375,0.91667", new[] { 9, 22 })]
    [TestCase("Days,From,To\ndaily,,", new[] { 0, 168 })]
    [TestCase("Days,From,To", new[] { 0, 168 })]
    public void The_plant_is_open_in_its_shifts_only(string shifts, int[] ends)
    {
        var import = Tables.ReadSheets(s_jobs, ("Shifts", shifts));

        Assert.That(OpenHours(import.Instance.Closed), Is.EqualTo(Hours([.. ends.Chunk(2).Select(span => (span[0], span[1]))])));
        Assert.That(import.Warnings, Is.Empty);
    }

    [Test]
    public void A_machine_or_a_pool_works_its_own_shifts_in_place_of_the_plant_s()
    {
        const string Shifts = "Days,From,To,Machine,Pool\nMon,06:00,22:00,,\nMon / Sat,06:00,14:00,P2,\nMon,08:00,16:00,,setters";

        var plant = Tables.ReadSheets(s_jobs, ("Shifts", Shifts), ("Pools", "Pool,Capacity\nsetters,1")).Instance;

        Assert.That(OpenHours(plant.Closed.Concat(plant.Machines[0].Closed)), Is.EqualTo(Hours((6, 22))));
        Assert.That(OpenHours(plant.Closed.Concat(plant.Machines[1].Closed)), Is.EqualTo(Hours((6, 14), (126, 134))));
        Assert.That(OpenHours(plant.Closed.Concat(plant.Pools[0].Closed)), Is.EqualTo(Hours((8, 16))));
    }

    [Test]
    public void A_machine_that_has_only_its_overtime_is_pointed_out() => Assert.That(
        Tables.ReadSheets(s_jobs, ("Shifts", "Days,From,To,Machine\nMon-Fri,,,\nSat,06:00,14:00,P2")).Warnings.Single(),
        Does.Contain("row 3, column 'Machine': 'P2' works only in its own shifts"));

    [TestCase("Days,From,To\nearly,06:00,14:00", "row 2, column 'Days': 'early' names no weekdays")]
    [TestCase("Days,From,To\nMon,06:00,", "row 2, column 'To': the empty cell should give a time")]
    [TestCase("Days,From,To\nMon,6,14", "row 2, column 'From': '6' is no time of day for sure: it may mean 06:00 or 00:06")]
    [TestCase("Days,From,To\nMon,0600,14.3", "'14.3' is no time of day for sure: it may mean 14:18 or 14:30")]
    [TestCase("Days,From,To\nMon,0600,1475", "'1475' is no time of day.")]
    [TestCase("Days,From,To,Machine\nMon,,,P9", "unknown machine 'P9'")]
    [TestCase("Shift,Start,End\nearly,06:00,14:00", "names no weekdays")]
    [TestCase("Tag,Von,Bis\nMo-Fr,06:00,14:00", "has no from column")]
    [TestCase("Days,Hours\nMon-Fri,06:00-22:00", "has no from column")]
    [TestCase("Shift,Mon,Tue\nearly,06:00-14:00,06:00-14:00", "has no from column")]
    public void A_calendar_that_cannot_be_read_is_a_fault_in_any_file(string shifts, string problem)
    {
        Assert.That(Tables.FaultOf(() => Tables.ReadSheets(s_jobs, ("Shifts", shifts))), Does.Contain(problem).And.Contain("map it to ignore"));
        Assert.That(Tables.FaultOf(() => Tables.ReadSheets(s_jobs, ("Shifts", shifts), s_version2)), Does.Contain(problem));
    }

    [TestCase("Shift,Foreman\nearly,Ann", "has no from column")]
    [TestCase("Day,Foreman,Crew\nMon,Ann,12", "has no from column")]
    [TestCase("Name,From,To\nAnn,2027-03-01,2027-06-30", "names no weekdays")]
    public void A_sheet_that_only_shares_the_name_is_left_out_of_an_older_file(string shifts, string problem)
    {
        var older = Tables.ReadSheets(s_jobs, ("Shifts", shifts));

        Assert.That(older.Instance.Closed, Is.Empty);
        Assert.That(older.Warnings.Single(), Does.Contain(problem).And.Contain("the whole sheet is not read"));
        Assert.That(Tables.FaultOf(() => Tables.ReadSheets(s_jobs, ("Shifts", shifts), s_version2)), Does.Contain(problem));
    }

    [Test]
    public void A_calendar_under_another_name_is_pointed_out() => Assert.That(
        Tables.ReadSheets(s_jobs, ("Calendar", "Days,From,To\nMon-Fri,06:00,22:00")).Warnings.Single(), Does.Contain("'Calendar' looks like working times"));

    [Test]
    public void Closed_time_that_plainly_repeats_is_not_read_as_coming_once()
    {
        const string Closed = "From,To,Every\n2027-03-06,2027-03-08,week\n2027-03-03,2027-03-04,fortnite";

        Assert.That(Tables.FaultOf(() => Tables.ReadSheets(s_jobs, ("Closed", Closed))), Does.Contain("'fortnite' is no period"));
    }

    [Test]
    public void Numbers_that_repeat_each_day_may_be_times_of_day()
    {
        using var folder = new TemporaryFolder();
        folder.Write("Jobs.csv", s_jobs.Item2);
        folder.Write("Closed.csv", "From,To,Every\n1200,1230,day");

        var import = Spreadsheet.Read(folder.Root, Tables.Dated with { Unit = TimeUnit.Minutes });

        Assert.That(import.Warnings.Single(), Does.Contain("'1200' was read as a time from the start, not as a time of day"));
    }
}

namespace FpspMm.Spreadsheets.Tests;

/// <summary>All that stands beside a date is understood, or the cell is a fault.</summary>
[Parallelizable(ParallelScope.All)]
public class DateTests
{
    // From the start to Monday, 15 March.
    private const double Monday = 14 * 24;

    private static SpreadsheetImport WithDue(params string[] cells) =>
        Tables.Read("Job\tMould\tQty\tPress\tCycle (s)\tDue\n" + string.Concat(cells.Select((cell, i) => $"J{i}\tF\t1\tM\t1\t{cell}\n")), Tables.Dated);

    [TestCase(14, "2pm", "2 PM", "14h", "14 h", "14 Uhr", "um 14 Uhr", "下午2点", "14時", "at 2 p.m.")]
    [TestCase(14.5, "2:30 p.m.", "2:30 p. m.", "2.30pm", "14h30", "14.30", "14.30 Uhr", "14.30 h", "1430", "1430 hrs", "- 14:30")]
    [TestCase(14.5, "午後2:30", "午後2時半", "2:30 CH", "14g30", "lúc 14 giờ 30", "à 14h30", "a las 14:30", "오후 2:30")]
    [TestCase(14.5, "14:30 CET", "14:30:00 -0500", "14:30 (UTC+7)", "14:30 Europe/Berlin", "(月) 14:30", "14:30 Mon", "星期一下午2:30")]
    [TestCase(0.5, "12:30 am", "0:30", "12:30 SA", "午前0時30分")]
    [TestCase(12.5, "12:30 pm", "午後0時30分")]
    [TestCase(24, "24:00", "24h")]
    [TestCase(0, "Mon", "(Montag)", "thứ 2", "UTC")]
    public void A_time_after_any_date_is_read(double hours, params string[] times)
    {
        string[] dates = ["15/03/2027", "15.03.2027", "2027-03-15", "15 mars 2027", "March 15th, 2027", "2027年3月15日", "Mo., 15.03.2027"];
        string[] cells = [.. dates.SelectMany(_ => times, (date, time) => $"{date} {time}")];

        var jobs = WithDue(cells).Instance.Jobs;

        Assert.That(cells.Where((_, i) => jobs[i].Due != Monday + hours), Is.Empty);
    }

    [TestCase("令和9年3月15日", 0)]
    [TestCase("R9.3.15", 0)]
    [TestCase("Monday, March 15, 2027", 0)]
    [TestCase("2027/3/15午後3:00", 15)]
    [TestCase("2027-03-15T10:00-05:00", 10)]
    [TestCase("2027-03-15T10:30:00.000Z", 10.5)]
    public void A_date_is_read(string cell, double hours) => Assert.That(WithDue(cell).Instance.Jobs[0].Due, Is.EqualTo(Monday + hours));

    [TestCase("15/03/2027 banana", "has 'banana' after its date")]
    [TestCase("15/03/2027 -> 22/03/2027", "has '-> 22/03/2027' after its date")]
    [TestCase("15/03/2027 06:00-10:00", "has '06:00-10:00' after its date")]
    [TestCase("15/03/2027 (pm)", "has '(pm)' after its date")]
    [TestCase("15.03.2027 14", "has '14' after its date")]
    [TestCase("15 March 2027 25:00", "has '25:00' after its date")]
    [TestCase("2027年3月15日 上旬", "has '上旬' after its date")]
    [TestCase("Tue 15 March 2027", "is a Monday, not a Tuesday")]
    [TestCase("March 2027", "is not a whole date. Give its day, month and year")]
    public void Anything_else_is_a_fault(string cell, string problem) =>
        Assert.That(Tables.FaultOf(() => WithDue(cell)), Does.Contain($"row 2, column 'Due': '{cell}' {problem}"));

    [Test]
    public void Every_bad_date_of_a_column_is_named() => Assert.That(
        Tables.FaultOf(() => WithDue("2027-03-04", "ASAP", "KW12", "12.2027", "15.03")),
        Does.Contain("'ASAP'").And.Contain("'KW12'").And.Contain("'12.2027'").And.Contain("'15.03'"));

    [Test]
    public void The_hour_of_a_date_gives_the_other_times_no_unit() => Assert.That(
        Tables.FaultOf(() => Tables.Read("Job,Mould,Qty,Press,Cycle,Due\nA,F,1,M,9,15.03.2027 14h", Tables.Dated with { Unit = null })),
        Does.Contain("the times have no unit"));

    [Test]
    public void Closed_hours_may_be_typed_in_the_same_ways()
    {
        var import = Tables.ReadSheets(
            ("Jobs", "Job,Mould,Qty,Press,Cycle (s)\nA,F,1,M,1"),
            ("Closed", "Date,From,To\n2027-03-01,6h00,14h30\n,2027-03-02 22h00,2027-03-03 6h00"));

        Assert.That(import.Instance.Closed, Is.EqualTo(new TimeWindow[] { new(6, 14.5), new(46, 54) }));
    }
}

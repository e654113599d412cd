namespace FpspMm.Spreadsheets.Tests;

/// <summary>The plan starts on Monday at 00:00, so Saturday 6 March is from hour 120 to 144.</summary>
[Parallelizable(ParallelScope.All)]
public class OvertimeTests
{
    // P2 works Saturdays, so that the shifts close P1 and the operators by windows of their own.
    private const string Shifts = "Days,From,To,Machine,Pool\nMon-Fri,06:00,22:00,,\nMon-Sat,06:00,22:00,P2,\nMon-Fri,06:00,22:00,,operators\n";

    private static SpreadsheetImport Read(string dated, params (string, string)[] others) => Tables.ReadSheets(
    [
        ("Jobs", "Job,Mould,Batch,Machine,Unit time,Release,Operators\nA,F,4,P1,1,120,1\nB,G,4,P2,1,144,"),
        ("Pools", "Pool,Capacity\noperators,1"),
        ("Shifts", Shifts + dated),
        .. others,
    ]);

    private static double[] Ends(SpreadsheetImport import) =>
        [.. import.Instance.CreateSchedule([new("A", "P1"), new("B", "P2")]).Operations.Select(lot => lot.End.Likely)];

    [TestCase("", 178, 178)]
    [TestCase("2027-03-06,06:00,14:00,,", 130, 178)]
    [TestCase("2027-03-06,22:00,06:00,,", 146, 148)]
    [TestCase("2027-03-06,06:00,14:00,P1,operators", 130, 178)]
    [TestCase("2027-03-07,08:00,14:00,P2,", 178, 156)]
    public void A_dated_shift_opens_those_that_it_names_or_else_everybody(string row, double endOfA, double endOfB)
    {
        var import = Read(row);

        Assert.That(Ends(import), Is.EqualTo(new[] { endOfA, endOfB }));
        Assert.That(import.Warnings, Has.None.Contains("overtime"));
    }

    [TestCase("Date,From,To\n2027-03-08,08:00,14:00")]
    [TestCase("From,To,Remark\n2027-03-08 08:00,2027-03-08 14:00,rush")]
    public void Overtime_holds_on_a_holiday(string overtime) =>
        Assert.That(Ends(Read("", ("Holidays", "Date\n2027-03-08"), ("Overtime", overtime))), Is.EqualTo(new[] { 180, 180 }));

    [Test]
    public void The_plant_s_overtime_leaves_a_machine_s_planned_stop()
    {
        var import = Read("2027-03-06,06:00,14:00,,", ("Closed", "From,To,Machine\n2027-03-06 08:00,2027-03-06 11:00,P1"));

        Assert.That(Ends(import)[0], Is.EqualTo(133));
        Assert.That(import.Notes, Has.One.Contains("leaves closed, for all or part of it: 'P1'"));
    }

    [Test]
    public void A_pool_that_production_needs_and_that_stays_closed_is_pointed_out()
    {
        var ofMachine = Read("2027-03-06,06:00,14:00,P1,");
        var ofPlant = Read("2027-03-06,06:00,14:00,,", ("Closed", "Day,Pool\nSat / Sun,operators"));

        Assert.That(ofMachine.Warnings, Has.One.Contains("row 5, column 'Days': '2027-03-06' is overtime without 'operators'"));
        Assert.That(ofPlant.Warnings, Has.One.Contains("is overtime without 'operators'"));
    }

    [Test]
    public void A_dated_shift_in_working_time_may_be_meant_as_a_short_day() =>
        Assert.That(Read("2027-03-03,06:00,12:00,,").Warnings, Has.One.Contains("is working time anyway"));

    [TestCase("2026-03-06,06:00,14:00,,", "Date,From,To", "sheet 'Shifts', row 5, column 'Days': '2026-03-06'")]
    [TestCase("", "Date,From,To\n2026-03-06,06:00,14:00", "sheet 'Overtime', row 2, column 'Date': '2026-03-06'")]
    [TestCase("", "From,To,Pool\n2027-02-28 18:00,2027-03-01 00:00,operators", "sheet 'Overtime', row 2, column 'From': '2027-02-28 18:00'")]
    public void Overtime_that_is_over_by_the_start_is_warned_of(string shift, string overtime, string cell) =>
        Assert.That(Read(shift, ("Overtime", overtime)).Warnings, Has.One.Contains($"{cell} is overtime that is over by the plan's start"));

    [Test]
    public void Overtime_that_lasts_beyond_the_start_is_not_warned_of() =>
        Assert.That(Read("2027-02-28,22:00,06:00,,").Warnings, Has.None.Contains("overtime"));

    [Test]
    public void What_may_be_meant_otherwise_is_a_fault()
    {
        var jobs = ("Jobs", "Job,Mould,Batch,Machine,Unit time\nA,F,4,P1,1");

        Assert.That(Tables.FaultOf(() => Read("2027-03-06,,,,")), Does.Contain("row 5, column 'Days'").And.Contain("has no hours"));
        Assert.That(Tables.FaultOf(() => Tables.ReadSheets(jobs, ("Shifts", "Date,From,To\n2027-03-06,06:00,14:00"))), Does.Contain("nor does any other row"));
        Assert.That(Tables.FaultOf(() => Read("", ("Overtime", "Day,From,To\nSat,06:00,14:00"), ("Settings", "Setting,Value\nFormat version,3"))),
            Does.Contain("sheet 'Overtime', row 2, column 'Day': 'Sat' has no date"));
    }

    [TestCase("Name,Date,From,To\nAnn,2027-03-06,06:00,14:00", "", true)]
    [TestCase("Date,From,To\n2027-03-06,06:00,14:00", "2", true)]
    [TestCase("Name,Rate\nAnn,1.5", "", false)]
    public void An_older_file_s_sheet_of_that_name_changes_nothing(string overtime, string version, bool isWarned)
    {
        var import = Read("", ("Overtime", overtime), ("Settings", $"Setting,Value\nFormat version,{version}"));

        Assert.That(Ends(import), Is.EqualTo(new[] { 178, 178 }));
        Assert.That(import.Warnings.Any(warning => warning.Contains("'Overtime' was not read", StringComparison.Ordinal)), Is.EqualTo(isWarned));
    }
}

namespace FpspMm.Spreadsheets.Tests;

/// <summary>The plans start on Monday, 1 March 2027, at 00:00, and count in hours.</summary>
[Parallelizable(ParallelScope.All)]
public class HolidayTests
{
    private const int Hours = 3 * 168;

    private static readonly (string, string) s_jobs = ("Jobs", "job,mould,qty,press,unit time\nA,F,1,P1/P2/P3,1");

    private static int[] OpenHours(IEnumerable<TimeWindow> closed) =>
    [
        .. Enumerable.Range(0, Hours).Where(hour => !closed.Any(window =>
            hour >= window.From && (hour - window.From) % (window.Every ?? double.PositiveInfinity) < window.To - window.From)),
    ];

    [SeededProperty(MaxTest = 150)]
    public void Each_machine_works_just_its_shifts_that_start_on_no_day_off(int seed)
    {
        var random = new Random(seed);
        string[] owners = ["", "P2", "P3"];
        var shifts = owners.SelectMany(owner => Enumerable.Range(0, random.Next(1, 9)).Select(_ =>
            (Owner: owner, Day: random.Next(7), Start: random.Next(24), Length: random.Next(1, 25)))).ToArray();
        var daysOff = Enumerable.Range(0, 6).Select(_ => (Owner: random.Pick("", "", "P1", "P2"), Day: random.Next(1, 10))).ToArray();
        var shiftRows = shifts.Select(each => $"{(DayOfWeek)((each.Day + 1) % 7)},{each.Start}:00,{(each.Start + each.Length) % 24}:00,{each.Owner}");
        var closedRows = daysOff.Select(each => $"2027-03-{each.Day + 1:00},{each.Owner}");

        var plant = Tables.ReadSheets(
            s_jobs,
            ("Shifts", string.Join('\n', shiftRows.Prepend("Days,From,To,Machine"))),
            ("Holidays", string.Join('\n', closedRows.Prepend("Date,Machine")))).Instance;

        foreach (var machine in plant.Machines)
        {
            var worked =
                from day in Enumerable.Range(-1, 23)
                where !daysOff.Any(off => off.Day == day && (off.Owner == "" || off.Owner == machine.Id))
                from shift in shifts
                where shift.Day == (day + 7) % 7 && shift.Owner == (machine.Id == "P1" ? "" : machine.Id)
                from hour in Enumerable.Range(24 * day + shift.Start, shift.Length)
                where hour is >= 0 and < Hours
                select hour;
            Assert.That(OpenHours([.. plant.Closed, .. machine.Closed]), Is.EqualTo(worked.Distinct().Order()), machine.Id);
        }
    }

    [TestCase("Days,From,To\nMon-Fri,06:00,22:00", "Date\n2027-03-03", 48, 72)]
    [TestCase("From,To\nMon 06:00,Sat 06:00", "Date\n2027-03-03", 48, 72)]
    [TestCase("Days,From,To\nMon-Fri,22:00,06:00", "From,To\n2027-03-03,2027-03-04", 48, 72)]
    [TestCase("Days,From,To\nMon-Fri,22:00,06:00", "Date\n2027-03-03", 54, 78)]
    public void Only_a_whole_date_moves_and_only_for_a_night_shift(string shifts, string closed, int from, int to) => Assert.That(
        Tables.ReadSheets(s_jobs, ("Shifts", shifts), ("Closed", closed)).Instance.Closed.Where(window => window.Every is null),
        Is.EqualTo(new[] { new TimeWindow(from, to) }));
}

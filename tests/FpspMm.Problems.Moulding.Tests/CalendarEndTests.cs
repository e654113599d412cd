namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Times are days from Monday, 1 March 2027.</summary>
public class CalendarEndTests
{
    private static TimeWindow[] Days(params int[] days) => [.. days.Select(day => new TimeWindow(day, day + 1))];

    private static IReadOnlyList<CalendarEnd> Passed(int length, TimeWindow[] ofPlant, TimeWindow[] ofMachines = null) => CalendarEnd.PassedBy(
        new MouldingInstanceBuilder
        {
            Clock = new Clock(new DateTime(2027, 3, 1), TimeUnit.Days),
            Closed = ofPlant,
            Machines = { new("busy") { Closed = ofMachines ?? [] }, new("idle") { Closed = ofMachines ?? [] } },
            Moulds = { new("F", 1) },
            Jobs = { new("A", "F", length) },
        }.Build().CreateSchedule([new("A", "busy")]));

    [TestCase(new[] { 6, 13, 20 }, 21)]
    [TestCase(new[] { 5, 6, 12, 13 }, 14)]
    [TestCase(new[] { 6, 12, 13, 20, 22 }, 23)]
    [TestCase(new[] { 6, 13, 20, 298 }, 21)]
    public void A_list_with_a_rhythm_ends(int[] days, double end) => Assert.That(Passed(60, Days(days)).Single().Time, Is.EqualTo(end));

    [TestCase(new[] { 6 })]
    [TestCase(new[] { 2, 3, 4, 5 })]
    [TestCase(new[] { 4, 11 })]
    [TestCase(new[] { 3, 8, 25, 28, 44 })]
    public void Holidays_are_no_calendar(int[] days) => Assert.That(Passed(60, Days(days)), Is.Empty);

    [Test]
    public void A_plan_that_ends_in_time_passes_nothing() => Assert.That(Passed(18, Days(6, 13, 20)), Is.Empty);

    [Test]
    public void A_list_that_a_repeating_window_carries_on_does_not_end() =>
        Assert.That(Passed(60, [.. Days(6, 13, 20), new(27, 28) { Every = 7 }]), Is.Empty);

    [Test]
    public void A_machine_s_list_counts_only_for_its_own_work() =>
        Assert.That(Passed(60, [], Days(6, 13, 20)).Select(end => end.Machine), Is.EqualTo(new[] { "busy" }));
}

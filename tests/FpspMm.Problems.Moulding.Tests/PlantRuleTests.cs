namespace FpspMm.Problems.Moulding.Tests;

[Parallelizable(ParallelScope.All)]
public class PlantRuleTests
{
    private static readonly Clock s_hours = new(new DateTime(2027, 3, 1), TimeUnit.Hours);

    internal static Schedule Worked() => MouldingInstance.Load(Places.InRepository("tests/Fixtures/worked.instance.json"))
        .CreateSchedule([new("J1", "M1") { MaintainMould = true }, new("J2", "M1"), new("J3", "M2")]);

    [Test]
    public void The_bound_counts_the_time_that_the_plant_is_closed()
    {
        // 10 of work ends as the window starts; 12 and 16 end 100 later.
        var plant = new MouldingInstanceBuilder { Machines = { new("M") }, Moulds = { new("F", (5, 6, 8)) }, Jobs = { new("A", "F", 1), new("B", "F", 1) }, Closed = { new(10, 110) } }.Build();
        Assert.That(plant.MakespanLowerBound, Is.EqualTo((10 + 2 * 112 + 116) / 4.0).Within(1e-6));
    }

    [Test]
    public void The_worked_example_is_reproduced()
    {
        var schedule = Worked();
        Assert.That(schedule.Instance.Objectives.Select(objective => schedule[objective]), Is.EqualTo(new[] { 403.25, 26, 113, 51.25 }));
        Assert.That(schedule.Operations[1], Is.EqualTo(new Operation("J2", "M1", "F2", (97, 110, 136), (177, 310, 356)) { SetupStart = (72, 80, 96) }));
        Assert.That(MouldingResult.Load(Places.InRepository("tests/Fixtures/worked.result.json"), schedule.Instance).Recommended.Operations, Is.EqualTo(schedule.Operations));
    }

    [Test]
    public void Work_may_end_on_a_window_s_edge_whatever_the_noise_and_overlapping_windows_merge()
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("M") { Closed = [new(0.5, 2)] } },
            Moulds = { new("F", 0.1) },
            Jobs = [.. Enumerable.Range(1, 4).Select(i => new Job($"J{i}", "F", 1))],
            Closed = { new(0.3, 1), new(0.4, 0.6) },
        }.Build();
        var operations = plant.CreateSchedule(plant.Jobs.Select(job => new Decision(job.Id, "M"))).Operations;
        Assert.That((operations[2].End.Likely, operations[3].Start.Likely), Is.EqualTo((0.3, 2.0)).Within(1e-12));
    }

    [Test]
    public void The_solver_keeps_a_mould_s_orders_together_and_takes_a_spare_mould_to_meet_a_date()
    {
        var plant = new MouldingInstanceBuilder
        {
            Objectives = [MouldingObjective.ExpectedTardiness, MouldingObjective.ExpectedSetupTime],
            Machines = { new("M1"), new("M2") },
            Moulds = { new("A", 10) { SetupTime = 1 }, new("spare", 10) { SetupTime = 5 } },
            Jobs = [.. Enumerable.Range(1, 6).Select(i => new Job($"J{i}", "A", 1) { SpareMoulds = ["spare"], Due = 35 })],
        }.Build();
        Assert.That(plant.Solve(Budget.Evaluations(5000)).Front.Select(each => plant.Objectives.Select(objective => each[objective])),
            Is.EqualTo(new[] { new[] { 0, 6 }, [6 + 16 + 26, 1] }));
    }

    [Test]
    public void A_shift_pattern_closes_nights_weekends_and_holidays()
    {
        // 1 March 2027 is a Monday. Sunday's night shift runs into it, and Wednesday is a holiday.
        var pattern = ShiftPattern.Weekdays(new(6, 0), new(22, 0)) with { Holidays = [new(2027, 3, 3)] };
        pattern = pattern with { Shifts = [.. pattern.Shifts, new(DayOfWeek.Sunday, new(22, 0), new(6, 0))] };
        Assert.That(pattern.ClosedWindows(s_hours, new DateTime(2027, 3, 8, 23, 0, 0)),
            Is.EqualTo(new TimeWindow[] { new(22, 30), new(46, 78), new(94, 102), new(118, 166), new(190, 191) }));
    }

    [Test]
    public void A_shift_pattern_for_good_closes_the_same_times_as_one_listed_week_by_week()
    {
        var pattern = ShiftPattern.Weekdays(new(22, 0), new(14, 30)) with { Holidays = [new(2027, 2, 1), new(2027, 3, 3), new(2027, 4, 30)] };
        double[] Ends(IReadOnlyList<TimeWindow> closed)
        {
            var plant = new MouldingInstanceBuilder
            {
                Machines = { new("M") },
                Moulds = { new("F", 5.5) },
                Jobs = [.. Enumerable.Range(0, 200).Select(i => new Job($"J{i}", "F", 1))],
                Closed = [.. closed],
            }.Build();
            return [.. plant.CreateSchedule(plant.Jobs.Select(job => new Decision(job.Id, "M"))).Operations.Select(each => each.End.Likely)];
        }
        Assert.That(Ends(pattern.ClosedWindows(s_hours)), Is.EqualTo(Ends(pattern.ClosedWindows(s_hours, new DateTime(2028, 1, 1)))).Within(1e-9));
    }

    [Test]
    public void A_clock_goes_by_the_wall_and_files_may_use_its_dates()
    {
        // Much of Europe changes to summer time on 28 March 2027.
        Assert.That((s_hours.TimeOf(new DateTime(2027, 3, 29, 6, 30, 0)), s_hours.DateOf(678.5)), Is.EqualTo((678.5, new DateTime(2027, 3, 29, 6, 30, 0))));
        var plant = MouldingInstance.Parse("""
            {"format": "fpspmm-instance", "version": 1, "clock": {"origin": "2027-03-01T00:00:00", "unit": "hours"}, "closed": [["2027-03-02", "2027-03-02 12:00"]],
             "machines": [{"id": "M"}], "moulds": [{"id": "F", "unitTime": 1}], "jobs": [{"id": "J", "mould": "F", "batch": 1, "release": "2027-02-01", "due": "2027-03-03T06:00:00"}]}
            """);
        Assert.That((plant.Closed[0], plant.Jobs[0].Release.Worst, plant.Jobs[0].Due), Is.EqualTo((new TimeWindow(24, 36), 0.0, (double?)54)));
    }
}

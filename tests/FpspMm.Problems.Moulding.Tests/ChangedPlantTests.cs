namespace FpspMm.Problems.Moulding.Tests;

/// <summary>A change to hours, rates or policies counts from the news that brings it.</summary>
[Parallelizable(ParallelScope.All)]
public class ChangedPlantTests
{
    private static readonly Budget s_brief = Budget.Evaluations(300);

    /// <summary>A of 100 and then B of 10 pieces that take 1 each, with a mould that ages by them. The plant is closed from 20 to 30 of every 50.</summary>
    private static MouldingInstanceBuilder Plant() => new()
    {
        Objectives = [MouldingObjective.ExpectedTardiness],
        Closed = { new(20, 30) { Every = 50 } },
        Machines = { new("M") },
        Moulds = { new("F", 1) },
        Jobs = { new("A", "F", 100) { Due = 0 }, new("B", "F", 10) { Release = 500 } },
        MouldMaintenance = new([new() { Fixed = 40 }]),
    };

    private static Schedule Plan(bool isMaintained = false) => Plant().Build().CreateSchedule([new("A", "M") { MaintainMould = isMaintained }, new("B", "M")]);

    /// <summary>As planned until then, and by way of its files.</summary>
    private static Schedule Next(Schedule plan, double now, Action<MouldingInstanceBuilder> change = null)
    {
        var plant = Plant();
        change?.Invoke(plant);
        var news = new News(now) { AsPlanned = true, Plant = change is null ? null : plant.Build() };
        return ReplanPropertyTests.Checked(plan.Replan(news, s_brief).Result);
    }

    // At 40, A has made 30 pieces.
    private static IEnumerable<TestCaseData> Changes() =>
    [
        Change("no breaks", plant => plant.Closed = [], end: 110),
        Change("longer breaks", plant => plant.Closed = [new(10, 30) { Every = 50 }], end: 150),
        Change("overtime", plant => plant.Open = [new(0, 75)], end: 115),
        Change("a faster cycle", plant => plant.Moulds[0] = new("F", 0.5), end: 85),
        Change("the job's own cycle", plant => plant.Jobs[0] = plant.Jobs[0] with { UnitTime = 0.5 }, end: 85),
        Change("more cavities", plant => plant.Moulds[0] = new("F", 1) { Cavities = 2 }, end: 85),
        Change("more scrap", plant => plant.Moulds[0] = new("F", 1) { Scrap = 0.5 }, end: 210),
    ];

    private static TestCaseData Change(string name, Action<MouldingInstanceBuilder> change, double end) => new TestCaseData(change, end).SetArgDisplayNames(name);

    [TestCaseSource(nameof(Changes))]
    public void A_running_job_goes_on_from_what_it_had_done(Action<MouldingInstanceBuilder> change, double end)
    {
        var first = Next(Plan(), 40, change);
        var second = Next(first, 45);
        var third = Next(second, 60, change);

        Assert.That(new[] { first, second, third }.Select(plan => plan.Operations[0].End.Likely), Is.All.EqualTo(end).Within(1e-6));
    }

    [Test]
    public void Each_of_several_changes_counts_for_its_own_time()
    {
        // It makes 30 pieces until 40, 40 more until 60, and the last 30 by 100, with the break at 70.
        var faster = Next(Plan(), 40, plant => plant.Moulds[0] = new("F", 0.5));

        var asBefore = Next(faster, 60, _ => { });

        Assert.That(asBefore.Operations[0].End.Likely, Is.EqualTo(100).Within(1e-6));
    }

    [Test]
    public void Finished_work_keeps_the_age_that_it_gave([Values] AgeUnit unit)
    {
        void Change(MouldingInstanceBuilder plant)
        {
            plant.Closed = [];
            plant.Moulds[0] = new("F", 1) { Cavities = 4 };
            plant.MouldMaintenance = plant.MouldMaintenance with { AgeIn = unit };
        }

        var first = Next(Plan(), 200, Change);
        var second = Next(first, 210, Change);

        Assert.That(new[] { first, second }.Select(plan => plan.Instance.Moulds[0].Age.Likely), Is.All.EqualTo(100));
    }

    [Test]
    public void Maintenance_under_way_keeps_its_length_and_goes_on_in_the_new_hours()
    {
        // It began at 130, and has had 20 of its 40 by 150.
        var plan = Next(Plan(isMaintained: true), 150, plant =>
        {
            plant.Closed = [new(0, 160)];
            plant.MouldMaintenance = new([new() { Fixed = 5 }]);
        });

        Assert.That(Next(plan, 155).Instance.Moulds[0].AvailableFrom.Likely, Is.EqualTo(180));
    }

    [Test]
    public void A_plant_that_only_gains_an_order_is_not_kept_twice()
    {
        var plan = Next(Plan(), 40, plant => plant.Jobs.Add(new Job("C", "F", 1)));

        Assert.That(plan.Instance.ToJson(), Does.Not.Contain("earlier").And.Contain("\"version\": 2"));
    }
}

using System.Text.Json.Nodes;
using static FpspMm.Problems.Moulding.MouldingObjective;

namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Small plants whose optimum is plain to see, and which the bounds reach.</summary>
[Parallelizable(ParallelScope.All)]
public class BoundTests
{
    /// <summary>Three jobs of 10 hours that are due at 10, each with a machine and a mould to itself.</summary>
    private static MouldingInstanceBuilder ThreeJobs() => new()
    {
        Machines = { new("M1"), new("M2"), new("M3") },
        Moulds = { new("F1", 1), new("F2", 1), new("F3", 1) },
        Jobs = [.. Enumerable.Range(1, 3).Select(i => new Job($"J{i}", $"F{i}", 10) { Due = 10 })],
    };

    private static void Change(MouldingInstanceBuilder plant, Func<Job, Job> change) => plant.Jobs = [.. plant.Jobs.Select(change)];

    private static void AssertLateness(MouldingInstanceBuilder parts, double tardiness, double lateJobs)
    {
        var plant = parts.Build();
        Assert.That(plant.LowerBoundOf(ExpectedTardiness), Is.EqualTo(tardiness).Within(1e-4).And.AtMost(tardiness));
        Assert.That(plant.LowerBoundOf(ExpectedLateJobs), Is.EqualTo(lateJobs).Within(1e-9));
    }

    [Test]
    public void Jobs_that_just_fit_are_not_late() => AssertLateness(ThreeJobs(), tardiness: 0, lateJobs: 0);

    [Test]
    public void Jobs_that_share_a_mould_a_machine_or_an_operator_end_at_10_20_and_30([Values("mould", "machine", "operator")] string shared)
    {
        var plant = ThreeJobs();
        plant.Pools.Add(new Pool("operators", 0.5));
        Change(plant, job => shared switch
        {
            "mould" => job with { Mould = "F1" },
            "machine" => job with { Machines = ["M1"] },
            _ => job with { RunNeeds = new Dictionary<string, double> { ["operators"] = 0.5 } },
        });

        AssertLateness(plant, tardiness: 10 + 20, lateJobs: 2);
    }

    [Test]
    public void The_heaviest_job_goes_first_and_closed_time_counts_as_delay()
    {
        var plant = ThreeJobs();
        plant.Closed.Add(new TimeWindow(25, 30) { Every = 100 });
        Change(plant, job => job with { Mould = "F1", Weight = job.Id == "J3" ? 7 : 2 });

        AssertLateness(plant, tardiness: 2 * 10 + 2 * 25, lateJobs: 2 + 2);
    }

    [Test]
    public void Thirty_jobs_on_one_machine_end_every_ten_hours()
    {
        var plant = ThreeJobs();
        plant.Jobs = [.. Enumerable.Range(1, 30).Select(i => new Job($"J{i}", "F1", 10) { Due = 15, Weight = 0.5 })];
        var tardiness = 0.5 * Enumerable.Range(2, 29).Sum(place => 10 * place - 15);

        Assert.That(plant.Build().LowerBoundOf(ExpectedTardiness), Is.InRange(0.999 * tardiness, tardiness));
        Assert.That(plant.Build().LowerBoundOf(ExpectedLateJobs), Is.EqualTo(0.5 * 29).Within(1e-9));
    }

    [Test]
    public void Jobs_that_are_released_late_cannot_use_the_time_before()
    {
        var plant = ThreeJobs();
        Change(plant, job => job.Id == "J1" ? job : job with { Mould = "F1", Release = 100, Due = 110 });

        AssertLateness(plant, tardiness: 10, lateJobs: 1);
    }

    [Test]
    public void Each_mould_s_backlog_adds_to_what_a_job_is_late_on_its_own()
    {
        var plant = ThreeJobs();
        plant.Jobs = [.. plant.Jobs, plant.Jobs[0] with { Id = "J4" }, plant.Jobs[1] with { Id = "J5" }];
        plant.Jobs[2] = plant.Jobs[2] with { UnitTime = (1, 1, 3) };

        AssertLateness(plant, tardiness: 10 + 10 + 20 / 4.0, lateJobs: 1 + 1 + 0.25);
    }

    [Test]
    public void Twin_moulds_share_a_job_each_from_its_own_start_and_at_its_own_rate()
    {
        var plant = ThreeJobs();
        plant.Moulds[1] = plant.Moulds[1] with { Cavities = 2, SetupTime = 6 };
        plant.Jobs = [new("J", "F1", 60) { SpareMoulds = ["F2"], MinLot = 1, Due = 20 }];

        // By 24, one has made 24 pieces and the other 2 × 18.
        AssertLateness(plant, tardiness: 4, lateJobs: 1);
    }

    [TestCase(LatenessReason.AlreadyOverdue, 10)]
    [TestCase(LatenessReason.TakesTooLong, 13)]
    [TestCase(LatenessReason.ReleasedTooLate, 14)]
    [TestCase(LatenessReason.ResourcesNotFree, 15)]
    [TestCase(LatenessReason.ClosedTime, 16)]
    public void A_job_that_no_plan_can_save_is_named_with_its_reason(LatenessReason reason, double end)
    {
        var plant = ThreeJobs();
        plant.MouldMaintenance = new MaintenancePolicy([new() { Fixed = 5 }]) { MaxAge = 50 };
        plant.Jobs[0] = plant.Jobs[0] with { Due = reason == LatenessReason.AlreadyOverdue ? -2 : 10, Release = reason == LatenessReason.ReleasedTooLate ? 4 : 0 };
        plant.Moulds[0] = plant.Moulds[0] with
        {
            SetupTime = reason == LatenessReason.TakesTooLong ? 3 : 0,
            Age = reason == LatenessReason.ResourcesNotFree ? 50 : 0,
            Closed = reason == LatenessReason.ClosedTime ? [new(2, 8)] : [],
        };

        var late = plant.Build().UnavoidablyLateJobs.Single();

        Assert.That((late.Job, late.EarliestEnd.Likely, late.Reason), Is.EqualTo(("J1", end, reason)));
    }

    [Test]
    public void The_sample_s_large_order_can_be_on_time_only_in_lots()
    {
        var plant = MouldingInstance.Load(Places.SampleInstance("plant"));
        var whole = plant.ToBuilder();
        Change(whole, job => job with { MinLot = null });

        Assert.That(plant.UnavoidablyLateJobs, Is.Empty);
        Assert.That(whole.Build().UnavoidablyLateJobs.Select(late => late.Job), Is.EqualTo(new[] { "SO-2711" }));
    }

    // F1 is mounted. Its job of 10 shots fits under the maximum of 12 as it is, unless the mould is too old.
    [TestCase(0, false, 2)]
    [TestCase(5, false, 2)]
    [TestCase(5, true, 3)]
    [TestCase(12, false, 3)]
    public void Each_mould_is_mounted_unless_it_is_on_and_needs_no_maintenance(double age, bool isStrict, int mountings)
    {
        var plant = ThreeJobs();
        plant.MouldMaintenance = new MaintenancePolicy([new() { Fixed = 5 }]) { AgeIn = AgeUnit.Shots, MaxAge = 12, IsStrict = isStrict };
        plant.Machines[0] = plant.Machines[0] with { Mounted = "F1" };
        plant.Moulds = [.. plant.Moulds.Select(mould => mould with { SetupTime = (1, 2, 7), Age = mould.Id == "F1" ? age : 0 })];

        Assert.That(plant.Build().LowerBoundOf(ExpectedSetupTime), Is.EqualTo(3 * mountings).Within(1e-9));
    }

    [Test]
    public void A_mould_comes_off_for_each_forced_maintenance_and_each_new_family_needs_a_changeover()
    {
        var plant = new MouldingInstanceBuilder
        {
            MouldMaintenance = new MaintenancePolicy([new() { Fixed = 5 }]) { MaxAge = 12 },
            Changeovers = { new(Changeover.AnyOther, Changeover.AnyOther, 1) },
            Machines = { new("M") { Family = "1" } },
            Moulds = { new("F", 1) { SetupTime = 100 } },
            Jobs = [.. Enumerable.Range(1, 5).Select(i => new Job($"J{i}", "F", 10) { Family = $"{i}" })],
        }.Build();

        Assert.That(plant.LowerBoundOf(ExpectedSetupTime), Is.EqualTo(3 * 100 + 4).Within(1e-9));
    }

    [Test]
    public void A_result_file_has_the_bound_of_each_objective()
    {
        var plant = ThreeJobs();
        plant.Objectives = [ExpectedLateJobs, Robustness, ExpectedMakespan];
        Change(plant, job => job with { Mould = "F1" });

        var file = JsonNode.Parse(plant.Build().Solve(Budget.Evaluations(10)).ToJson());

        Assert.That(file["lowerBounds"].ToJsonString(), Is.EqualTo("[2,0,30]"));
    }
}

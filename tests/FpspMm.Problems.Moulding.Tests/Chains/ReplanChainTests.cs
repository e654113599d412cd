namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Chains of truthful news of every kind, with pins and frozen periods, on plants with every rule.</summary>
[Parallelizable(ParallelScope.All)]
public class ReplanChainTests
{
    private const int Replans = 4;

    private static readonly Budget s_brief = Budget.Evaluations(300);
    private static readonly SolveOptions s_quick = new() { Threads = 1, FrontSize = 3 };

    [SeededProperty(MaxTest = 200)]
    public void Work_that_has_not_begun_keeps_every_rule_of_the_plant_as_it_was_given(int seed, byte more)
    {
        foreach (var link in Chain(seed + 1000 * more))
        {
            foreach (var plan in link.Replan.Result.Front)
                new FutureAudit(link.Log, link.Replan, plan).CheckRules();
        }
    }

    [SeededProperty(MaxTest = 100)]
    public void Locks_hold_unless_a_warning_names_the_job(int seed, byte more)
    {
        var pinnedBefore = new HashSet<string>();
        foreach (var (log, foreman, options, replan) in Chain(seed + 1000 * more))
        {
            var audit = new FutureAudit(log, replan, replan.Result.Recommended);
            var waiting = foreman.Waiting.FindAll(lot => !foreman.Changed.Contains(lot.Job));
            var frozen = foreman.Waiting.FindAll(lot => lot.SetupStart.Likely < options.FrozenUntil);
            var stopped = log.Runs.Where(run => run.End is not null).Select(run => run.Job.Id);

            audit.CheckKept(waiting.Where(lot => options.Pinned.Contains(lot.Job) || frozen.Contains(lot)), keepsStart: true);
            audit.CheckKept(waiting.Where(lot => pinnedBefore.Contains(lot.Job)), keepsStart: false);
            audit.CheckNothingNewBefore(options.FrozenUntil ?? 0, frozen, [.. options.Pinned, .. pinnedBefore, .. foreman.Changed, .. stopped]);

            pinnedBefore.UnionWith(options.Pinned);
            pinnedBefore.RemoveWhere(job => foreman.Changed.Contains(job) || log.Runs.Exists(run => run.Job.Id == job));
        }
    }

    [Test]
    public void Unless_a_lot_is_exempt_or_a_pool_partly_taken_the_files_pass_the_exact_checker()
    {
        using var folder = new TemporaryFolder();
        var checker = Places.Reference("check_result.py");
        var count = 0;
        foreach (var result in Enumerable.Range(0, 80).SelectMany(Chain).Select(link => link.Replan.Result))
        {
            if (result.Instance.Running.Any(lot => lot.IsExempt) || result.Instance.ToJson().Contains("\"taken\"", StringComparison.Ordinal))
                continue;
            result.Instance.Save(folder[$"{count}.instance"]);
            result.Save(folder[$"{count}.result"]);
            count++;
        }

        Assert.That(count, Is.GreaterThan(60 * Replans));
        ExactCheckerTests.AssertAllPass(checker, folder, count);
    }

    /// <summary>Each plan goes to the next replan by way of its files.</summary>
    private static IEnumerable<Link> Chain(int seed)
    {
        var random = new Random(seed);
        var plant = random.Toss() ? RandomPlants.Staffed(random) : RandomPlants.WithSteps(random, hasOvertime: random.Toss());
        plant = random.Next(3) == 0 ? ReplanPropertyTests.WithoutSpread(plant) : plant;
        plant = random.Toss() ? WithLongRuns(plant) : plant;
        var log = new FloorLog(plant);
        var plan = Halved(plant.Solve(s_brief, s_quick).Recommended, random);
        for (var step = 0; step < Replans; step++)
        {
            var foreman = new Foreman(log, plan, random);
            var news = foreman.Report();
            var options = new ReplanOptions
            {
                Solving = s_quick,
                Pinned = [.. foreman.Waiting.Select(lot => lot.Job).Except(foreman.Changed).Where(_ => random.Next(6) == 0)],
                FrozenUntil = random.Next(4) == 0 ? news.Now + random.Next(1, 200) : null,
            };
            var replan = plan.Replan(news, s_brief, options);
            yield return new Link(log, foreman, options, replan);
            plan = ReplanPropertyTests.Checked(replan.Result);
        }
    }

    private static MouldingInstance WithLongRuns(MouldingInstance plant)
    {
        var parts = plant.ToBuilder();
        parts.Jobs = [.. parts.Jobs.Select(job => job with { Batch = 3 * job.Batch, MinLot = job.Batch })];
        return parts.Build();
    }

    /// <summary>A solver seldom makes lots, so some are made by hand, where that is allowed.</summary>
    private static Schedule Halved(Schedule plan, Random random)
    {
        var board = new PlanningBoard(plan);
        foreach (var job in plan.Instance.Jobs.Where(job => 2 * job.MinLot <= job.Batch && random.Toss()))
        {
            if (board.Schedule.Operations.FirstOrDefault(lot => lot.Job == job.Id && lot.Pieces is null) is not { } whole)
                continue;
            try
            {
                board = board.Split(whole, job.Batch / 2);
            }
            catch (InvalidInputException refusal) when (refusal.Message.Contains("strict maximum age", StringComparison.Ordinal))
            {
                // Two lots round up to one shot more.
            }
        }
        return board.Schedule;
    }

    private sealed record Link(FloorLog Log, Foreman Foreman, ReplanOptions Options, Replan Replan);
}

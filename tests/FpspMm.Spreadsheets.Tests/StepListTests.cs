using ClosedXML.Excel;
using FpspMm.Problems.Moulding.Tests;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>The lists of a plan with a family mould, a later step and own rules, and what is typed into them.</summary>
[Parallelizable(ParallelScope.All)]
public class StepListTests
{
    private static readonly Budget s_brief = Budget.Evaluations(200);

    private static readonly OwnRule[] s_rules =
        [OwnRule.PerOperation("energy", lot => 2 * lot.Pieces), OwnRule.PerOrder("bulk", order => order.Batch > 1500 ? 1 : 0).AsLimit()];

    private static MouldingInstance Worked => MouldingInstance.Load(Places.InRepository("tests/Fixtures/steps.instance.json"));

    /// <summary>Left, right and print are in rows 2 to 4.</summary>
    private static Schedule PlanOf(MouldingInstance plant) => plant.CreateSchedule([new("left", "P1"), new("print", "printer")]);

    private static string[] Listed(Schedule plan, string sheet, params string[] columns)
    {
        using var folder = new TemporaryFolder();
        plan.ToResult().Export(folder["a.xlsx"]);
        return [.. SheetTable.Load(folder["a.xlsx"], sheet).Rows.Select(row => string.Join('|', columns.Select(row.Text)))];
    }

    private static PlanWorkbook Typed(Schedule plan, double now, params (string Sheet, int Row, string Header, XLCellValue Value)[] edits)
    {
        using var folder = new TemporaryFolder();
        plan.ToResult().Export(folder["plan.xlsx"]);
        using (var book = new XLWorkbook(folder["plan.xlsx"]))
        {
            foreach (var (name, row, header, value) in edits.Append(("Replan", 2, "Value", plan.Instance.Clock.DateOf(now))))
            {
                var sheet = book.Worksheet(name);
                sheet.Cell(row, sheet.Row(1).Cells().Single(cell => cell.GetString() == header).Address.ColumnNumber).Value = value;
            }
            book.Save();
        }
        return PlanWorkbook.Load(folder["plan.xlsx"]);
    }

    [Test]
    public void Each_order_has_its_row_with_its_pieces_and_the_surplus()
    {
        var rows = Listed(PlanOf(Worked), "Work list", "Machine", "Job", "Made with", "Mould", "Pieces", "Surplus", "Shots", "Follows", "Late", "Hard deadline", "Missed");

        Assert.That(rows, Is.EqualTo(new[]
        {
            "P1|left|right|mirror|1000|0|1000||at worst||",
            "P1|right|left|mirror|1800|200|||certainly||",
            "printer|print|||1000|||right||2027-03-02 02:00:00|at worst",
        }));
        Assert.That(Listed(PlanOf(Worked), "Print P1", "Job", "Pieces", "Surplus"), Is.EqualTo(new[] { "left|1000|0", "right|1800|200" }));
        Assert.That(Listed(PlanOf(Worked), "Print printer", "Job", "Follows", "Missed"), Is.EqualTo(new[] { "print|right|at worst" }));
    }

    [Test]
    public void New_orders_that_use_more_cavities_than_their_mould_has_are_warned_of()
    {
        var typed = Typed(PlanOf(Worked), 1,
            ("New orders", 2, "Job", "L2"), ("New orders", 2, "Mould", "mirror"), ("New orders", 2, "Batch", 9), ("New orders", 2, "Made with", "R2"),
            ("New orders", 3, "Job", "R2"), ("New orders", 3, "Mould", "mirror"), ("New orders", 3, "Batch", 9));

        Assert.That(typed.Warnings, Has.One.Contains("use 6 cavities together, but the mould 'mirror' has 3"));
    }

    [Test]
    public void A_family_job_that_is_closed_short_leaves_only_its_later_step_at_its_full_quantity()
    {
        var typed = Typed(PlanOf(Worked), 8, ("Work list", 2, "Status", "done"), ("Work list", 2, "Made", 500));

        var left = typed.Replan(Worked, s_brief).Result.Instance.Jobs;

        Assert.That(left.Select(job => (job.Id, job.Batch, job.Also.Count)), Is.EqualTo(new[] { ("print", 1000L, 0) }));
    }

    [Test]
    public void The_surplus_of_a_split_job_comes_with_its_last_lot()
    {
        var parts = Worked.ToBuilder();
        parts.Jobs[0] = parts.Jobs[0] with { MinLot = 100 };
        var plan = parts.Build().CreateSchedule([new("left", "P1") { Pieces = 600 }, new("left", "P1") { Pieces = 400 }, new("print", "printer")]);

        Assert.That(Listed(plan, "Print P1", "Job", "Pieces", "Surplus"), Is.EqualTo(new[] { "left|600|0", "right|1200|0", "left|400|0", "right|600|200" }));
        Assert.That(Typed(plan, 1).Warnings, Is.Empty);
    }

    [SeededProperty(MaxTest = 25)]
    public void Any_list_gives_each_order_its_batch_and_reads_back_as_no_news(int seed)
    {
        var parts = RandomPlants.WithSteps(new Random(seed), hasOrderDates: true).ToBuilder();
        parts.Clock = Worked.Clock;
        var plant = parts.Build().WithRules(s_rules);
        var plan = plant.Solve(s_brief).Recommended;

        var rows = Listed(plan, "Work list", "Job", plant.Jobs.Any(job => job.Also.Count > 0) || plan.Operations.Count > plant.Jobs.Count ? "Pieces" : "Batch");
        var workbook = Typed(plan, 0);

        var listed = rows.Select(row => row.Split('|')).GroupBy(row => row[0], (id, own) => (id, own.Sum(row => long.Parse(row[1], null))));
        Assert.That(listed, Is.EquivalentTo(plant.Jobs.SelectMany(job => job.Also.Select(order => (order.Id, order.Batch)).Append((job.Id, job.Batch)))));
        Assert.That(workbook.Schedule.Operations, Is.EqualTo(plan.Operations));
        Assert.That(workbook.Schedule["energy"], Is.EqualTo(plan["energy"]));
        Assert.That(workbook.News.NotBegun.Count + workbook.Options.Pins.Count + workbook.Warnings.Count, Is.Zero);
    }

    [Test]
    public void A_step_without_a_mould_takes_the_mounted_one_off()
    {
        var plan = new MouldingInstanceBuilder
        {
            Pools = { new("setters", 1) },
            SetupNeeds = { ["setters"] = 1 },
            Machines = { new("P1") { Mounted = "F", Family = "a" } },
            Moulds = { new("F", 1) { SetupTime = 1 } },
            Changeovers = { new("a", "b", 1) },
            Jobs =
            {
                new("trim", Job.NoMould, 1) { Machines = ["P1"], UnitTime = 1, Family = "b", SetupNeeds = new Dictionary<string, double> { ["setters"] = 1 } },
                new("A", "F", 1),
            },
        }.Build().CreateSchedule([new("trim", "P1"), new("A", "P1")]);

        Assert.That(Listed(plan, "setters", "Job", "Mould", "Comes off", "Goes on", "Taken from"), Is.EqualTo(new[] { "trim||F||", "A|F||F|" }));
    }

    [Test]
    public void The_front_has_own_rules_and_the_overrun()
    {
        var plan = PlanOf(Worked.WithRules(s_rules));

        Assert.That(Listed(plan, "Front", "energy", "overrun (h)", "bulk (limit)"), Is.EqualTo(new[] { FormattableString.Invariant($"4000|{Math.Round(plan.Overrun, 6)}|1") }));
        Assert.That(Listed(PlanOf(Worked.WithRules(OwnRule.WithoutCode("energy"))), "Front", "Schedule", "energy"), Is.EqualTo(new[] { "1|" }));
    }

    [Test]
    public void A_workbook_replans_only_with_the_code_of_its_rules()
    {
        var plant = Worked.WithRules(s_rules);
        var workbook = Typed(PlanOf(plant), 1);

        Assert.That(workbook.Replan(plant, s_brief).Result.Recommended["energy"], Is.EqualTo(4000));
        Assert.That(() => workbook.Replan(budget: s_brief), Throws.Exception.With.Message.Contains("energy"));
    }

    [Test]
    public void Progress_is_typed_in_the_row_of_the_order_that_leads()
    {
        var next = Typed(PlanOf(Worked), 6, ("Work list", 2, "Made", 300), ("Work list", 3, "Status", "running"), ("Work list", 2, "Status", "Running"))
            .Replan(budget: s_brief).Result.Recommended;

        Assert.That(Listed(next, "Print P1", "Job", "Pieces", "Surplus", "Progress"), Is.EqualTo(new[] { "left|1000|0|running, 300 made", "right|1800|200|running" }));
        Assert.That(Typed(next, 15).Replan(budget: s_brief).Result.Recommended.Operations.Single().Job, Is.EqualTo("print"));
    }

    [Test]
    public void A_step_without_a_mould_takes_progress_too()
    {
        var next = Typed(PlanOf(Worked), 15, ("Work list", 4, "Made", 200)).Replan(budget: s_brief).Result.Recommended;

        Assert.That(next.Operations.Single().End.Likely, Is.EqualTo(19).Within(1e-9));
    }

    [Test]
    public void A_further_order_can_be_cancelled_by_itself()
    {
        var workbook = Typed(PlanOf(Worked), 1, ("Work list", 3, "Status", "cancelled"), ("Work list", 4, "Status", "cancelled"));

        var job = workbook.Replan(budget: s_brief).Result.Instance.Jobs.Single();

        Assert.That((job.Id, job.Also.Count), Is.EqualTo(("left", 0)));
    }

    [TestCase("Follows", "left")]
    [TestCase("Hard deadline", "2027-03-09 06:00")]
    public void A_rule_that_is_typed_over_is_a_fault(string header, string value) => Assert.That(
        Tables.FaultOf(() => Typed(PlanOf(Worked), 6, ("Work list", 4, header, value))),
        Does.Contain($"row 4, column '{header}'").And.Contain("in the plant's workbook"));

    [TestCase("Status", "done")]
    [TestCase("Made", "5")]
    [TestCase("Machine", "printer")]
    [TestCase("Lock", "yes")]
    public void What_is_typed_only_for_a_further_order_is_a_fault(string header, string value) => Assert.That(
        Tables.FaultOf(() => Typed(PlanOf(Worked), 6, ("Work list", 3, header, value))),
        Does.Contain($"row 3, column '{header}'").And.Contain("Type it in that order's row, 2"));

    [Test]
    public void New_orders_may_be_made_together_and_follow_any_order()
    {
        static (string, int, string, XLCellValue)[] Row(int row, params (string Header, XLCellValue Value)[] cells) =>
            [.. cells.Select(cell => ("New orders", row, cell.Header, cell.Value))];
        var orders = Typed(PlanOf(Worked), 1,
        [
            .. Row(2, ("Job", "L2"), ("Mould", "mirror"), ("Batch", 10), ("Cavities", 1), ("Made with", "R2")),
            .. Row(3, ("Job", "R2"), ("Mould", "mirror"), ("Batch", 40), ("Cavities", 2), ("Hard deadline", new DateTime(2027, 3, 2, 6, 30, 0))),
            .. Row(4, ("Job", "pack"), ("Batch", 5), ("Machines", "printer"), ("Cycle time (s)", 36), ("Follows", "right / L2"), ("Lag (h)", 2)),
        ]).News.NewJobs;

        Assert.That(orders, Is.EqualTo(new Job[]
        {
            new("R2", "mirror", 40) { Cavities = 2, Deadline = 24.5, Also = [new("L2", 10) { Cavities = 1 }] },
            new("pack", Job.NoMould, 5) { Machines = ["printer"], UnitTime = 0.01, Follows = ["right", "L2"], Lag = 2 },
        }));
        Assert.That(Tables.FaultOf(() => Typed(PlanOf(Worked), 1, Row(2, ("Job", "L2"), ("Mould", "mirror"), ("Batch", 1), ("Made with", "left")))),
            Does.Contain("column 'Made with': 'left' is no order of this sheet"));
    }

    [Test]
    public void The_hidden_plan_has_version_3_only_if_it_needs_that()
    {
        var older = new MouldingInstanceBuilder { Machines = { new("P") }, Moulds = { new("F", 1) }, Jobs = { new("A", "F", 1) } }.Build();
        static string VersionOf(Schedule plan)
        {
            using var folder = new TemporaryFolder();
            using var book = new XLWorkbook(plan.ToResult().Export(folder["a.xlsx"]).Single());
            return book.Worksheet("Plan data").Cell("B2").GetString();
        }

        Assert.That((VersionOf(older.CreateSchedule([new("A", "P")])), VersionOf(PlanOf(Worked))), Is.EqualTo(("2", "3")));
    }
}

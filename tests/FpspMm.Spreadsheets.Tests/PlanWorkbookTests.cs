using System.Globalization;
using ClosedXML.Excel;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>An exported workbook, typed into and read back.</summary>
[Parallelizable(ParallelScope.All)]
public class PlanWorkbookTests
{
    private static readonly Budget s_brief = Budget.Evaluations(2000);
    private static readonly Clock s_clock = new(new DateTime(2027, 3, 1), TimeUnit.Hours);

    /// <summary>A, B and 007 of ten hours each, in rows 2 to 4, on P1. P2 is idle, and costs an hour of set-up more than it gains.</summary>
    private static Schedule Plan() => new MouldingInstanceBuilder
    {
        Clock = s_clock,
        Objectives = [MouldingObjective.ExpectedTardiness, MouldingObjective.ExpectedSetupTime],
        Machines = { new("P1") { Mounted = "cap" }, new("P2") },
        Moulds = { new("cap", 0.1) { SetupTime = 1 }, new("lid", 0.1) { SetupTime = 1 } },
        Jobs = { new("A", "cap", 100) { Due = 10 }, new("B", "cap", 100) { Due = 20 }, new("007", "cap", 100) { Due = 30 } },
    }.Build().CreateSchedule([new("A", "P1"), new("B", "P1"), new("007", "P1")]);

    /// <summary>Types each of <c>sheet/row/header=value</c>, where <c>@5</c> is the date at hour 5. A row alone is deleted.</summary>
    private static PlanWorkbook Typed(Schedule plan, double now, string edits, MouldingResult expected = null, SpreadsheetOptions options = null)
    {
        using var folder = new TemporaryFolder();
        plan.ToResult().Export(folder["plan.xlsx"]);
        using (var book = new XLWorkbook(folder["plan.xlsx"]))
        {
            foreach (var edit in $"Replan/2/Value=@{now};{edits}".Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            {
                var parts = edit.Split('/', '=');
                var row = book.Worksheet(parts[0] is "" ? "Work list" : parts[0]).Row(int.Parse(parts[1], CultureInfo.InvariantCulture));
                if (parts is not [_, _, var header, var text])
                    row.Delete();
                else
                    row.Cell(row.Worksheet.Row(1).Cells().Single(cell => cell.GetString() == header).Address.ColumnNumber).Value = ValueOf(text);
            }
            book.Save();
        }
        return PlanWorkbook.Load(folder["plan.xlsx"], options, expected);
    }

    private static XLCellValue ValueOf(string text) => text switch
    {
        "" => Blank.Value,
        ['@', .. var hours] => s_clock.DateOf(double.Parse(hours, CultureInfo.InvariantCulture)),
        _ => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text,
    };

    private static Schedule Next(Schedule plan, double now, string edits, MouldingInstance plant = null) => Typed(plan, now, edits).Replan(plant, s_brief).Result.Recommended;

    private static string Times(Schedule plan) => string.Join(", ", plan.Operations.OrderBy(each => (each.Start.Likely, each.Job))
        .Select(each => FormattableString.Invariant($"{each.Job} {each.Machine} {each.Start.Likely:0.###}-{each.End.Likely:0.###}")));

    [TestCase(14, "", "B P1 10-20, 007 P1 20-30")]
    [TestCase(14, "Replan/3/Value=not begun; /2/Status=Done; /4/Status=cancelled", "B P1 14-24")]
    [TestCase(14, "/2/Actual end=@12", "B P1 12-22, 007 P1 22-32")]
    [TestCase(14, "/3/Made=20", "B P1 14-22, 007 P1 22-32")]
    [TestCase(14, "/3/Actual end=@25", "B P1 10-25, 007 P1 25-35")]
    [TestCase(14, "/4/Machine=p2", "B P1 10-20, 007 P2 21-31")]
    [TestCase(14, "/3/Status=running; /3/Machine=P2; /3/Actual start=@11", "B P2 11-21, 007 P2 21-31")]
    [TestCase(14, "/3/Status=cancelled; /4/Lock=yes", "007 P1 20-30")]
    [TestCase(14, "Breakdowns/2/Machine=P1; Breakdowns/2/Until=@100; /3/Status=stopped; /3/Made=40", "B P2 15-21, 007 P2 21-31")]
    [TestCase(14, "New orders/2/Job=R; New orders/2/Mould=LID; New orders/2/Batch=10; New orders/2/Due=@16", "B P1 10-20, R P2 15-16, 007 P1 20-30")]
    [TestCase(14, "New orders/2/Job=R; New orders/2/Mould=lid; New orders/2/Batch=10; New orders/2/Due=@16; Replan/4/Value=@17", "B P1 10-20, R P2 18-19, 007 P1 20-30")]
    public void What_is_typed_is_planned(double now, string edits, string expected) => Assert.That(Times(Next(Plan(), now, edits)), Is.EqualTo(expected));

    [Test]
    public void Counts_locks_and_breakdowns_carry_on_from_one_workbook_to_the_next()
    {
        var first = Next(Plan(), 4, "/2/Made=30; /4/Machine=P2; Breakdowns/2/Machine=P1; Breakdowns/2/Until=@8");
        var untouched = Next(first, 6, "");
        var mended = Next(untouched, 7, "Breakdowns/2; /2/Made=35; /4/Lock=");

        Assert.That(Times(first), Is.EqualTo("A P1 8-15, B P1 15-25, 007 P2 26-36"));
        Assert.That(Times(untouched), Is.EqualTo(Times(first)));
        Assert.That(Times(mended), Is.EqualTo("A P1 7-13.5, B P1 13.5-23.5, 007 P1 23.5-33.5"));
    }

    [Test]
    public void The_work_list_shows_a_running_job_from_its_real_start_and_in_full()
    {
        using var folder = new TemporaryFolder();
        Next(Plan(), 14, "/3/Made=20").ToResult().Export(folder["next.xlsx"]);

        var row = SheetTable.Load(folder["next.xlsx"], "Work list").Rows[0];

        Assert.That((row.Text("Job"), row.Number("Batch"), row.Date("Start"), row.Text("Progress")), Is.EqualTo(("B", 100, s_clock.DateOf(10), "running, 20 made")));
        Assert.That(SheetTable.Load(folder["next.xlsx"], "Done").Rows.Select(done => done.Text("Job")), Is.EqualTo(new[] { "A" }));
    }

    [Test]
    public void Orders_of_the_plant_are_taken_up_and_finished_ones_stay_finished()
    {
        var plant = Plan().Instance.ToBuilder();
        plant.Jobs[2] = plant.Jobs[2] with { Batch = 50 };
        plant.Jobs.Add(new Job("N", "cap", 10) { Due = 40 });

        var next = Next(Next(Plan(), 12, ""), 14, "", plant.Build());

        Assert.That(next.Instance.Jobs.Select(job => (job.Id, job.Batch)), Is.EqualTo(new[] { ("B", 100), ("007", 50), ("N", 10) }));
    }

    [TestCase("/3/Made=101", "sheet 'Work list', row 3, job 'B': it has made 101 pieces, but only 100")]
    [TestCase("/2/Status=done; /2/Made=101", "sheet 'Work list', row 2, column 'Made': '101' is more than the 100 pieces")]
    [TestCase("/3/Actual start=@10; /4/Actual start=@12", "sheet 'Work list', row 4, job '007': it started at 2027-03-01 12:00, but 'B' had machine 'P1'")]
    [TestCase("/2/Status=not begun; /3/Status=not begun; /4/Status=done", "row 4, job '007': it is finished with pieces made, but was not to start until 2027-03-01 20:00")]
    [TestCase("/3/Actual start=20000", "row 3, column 'Actual start'")]
    [TestCase("/3/Job=Z", "sheet 'Work list', row 3, column 'Job': 'Z' is no job of this plan")]
    [TestCase("/3/Job=A", "is in row 2 too")]
    [TestCase("/3/End=@21", "row 3, column 'End': '2027-03-01 21:00:00' is not what the plan has for 'B'. Type a real end under Actual end")]
    [TestCase("/3/Batch=90", "Change an order in the plant's workbook")]
    [TestCase("/3/Status=paused", "column 'Status': 'paused' is unknown. Give 'done'")]
    [TestCase("/3/Status=stopped", "column 'Made': the empty cell should say how many good pieces")]
    [TestCase("/3/Made=many", "row 3, column 'Made': 'many'")]
    [TestCase("/4/Machine=P3", "row 4, column 'Machine': 'P3' is unknown")]
    [TestCase("/4/Mould=lid", "row 4, job '007': it cannot be made with 'lid'")]
    [TestCase("Replan/2/Value=", "sheet 'Replan', row 2, column 'Value': the empty cell should give the present time")]
    [TestCase("Breakdowns/2/Machine=P1", "sheet 'Breakdowns', row 2, column 'Until': the empty cell should say when it is back")]
    [TestCase("Breakdowns/2/Machine=P1; Breakdowns/2/Until=@3", "sheet 'Breakdowns', row 2, outage of machine 'P1'")]
    [TestCase("New orders/2/Job=B; New orders/2/Mould=lid; New orders/2/Batch=1", "sheet 'New orders', row 2, job 'B': it is new, but the schedule has that id")]
    [TestCase("New orders/2/Job=R; New orders/2/Mould=tub; New orders/2/Batch=1", "sheet 'New orders', row 2, column 'Mould': 'tub' names the unknown mould")]
    [TestCase("Plan data/3/Value=p0000", "sheet 'Plan data': it is not as it was written")]
    public void A_slip_is_refused_by_its_sheet_and_row(string edits, string message) =>
        Assert.That(() => Next(Plan(), 14, edits), Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));

    [Test]
    public void A_workbook_of_another_plan_or_plant_is_refused_by_its_sheet_and_row()
    {
        var plan = Plan();
        var reversed = plan.Instance.CreateSchedule(plan.Decisions.Reverse()).ToResult();
        var other = plan.Instance.ToBuilder();
        other.Jobs = [new("X", "cap", 1)];

        Assert.That(() => Typed(plan, 14, "", reversed), Throws.TypeOf<InvalidInputException>().With.Message.Match("sheet 'Work list', row 2, .*of another plan"));
        Assert.That(() => Next(plan, 14, "", other.Build()), Throws.TypeOf<InvalidInputException>().With.Message.Match("sheet 'Work list', row 2, .*belong together"));
    }

    [Test]
    public void A_deleted_row_and_a_short_order_are_warned_of() =>
        Assert.That(Typed(Plan(), 14, "/2/Status=done; /2/Made=90; /4").Warnings, Has.Count.EqualTo(2).And.Some.Contains("no row for '007'").And.Some.Contains("mark the row stopped"));

    [Test]
    public void An_order_that_was_closed_short_or_cancelled_is_done_with_what_it_made()
    {
        var next = Next(Plan(), 14, "/2/Status=done; /2/Made=90; /3/Status=cancelled; /3/Made=30");

        Assert.That(next.Instance.History.Runs.Select(run => (run.Job, run.Made)), Is.EqualTo(new[] { ("A", 90), ("B", 30) }));
        Assert.That(Times(Next(next, 15, "", Plan().Instance)), Is.EqualTo("007 P1 14-24"));
    }

    [Test]
    public void Doubtful_entries_are_warned_of()
    {
        var counted = Next(Plan(), 14, "/3/Made=20");

        Assert.That(Typed(counted, 24, "/2/Made=10; Replan/4/Value=@20; Done/2/Made=1").Warnings, Has.Count.EqualTo(4)
            .And.Some.Contains("less than the 20 pieces").And.Some.Contains("midnight").And.Some.Contains("nothing is frozen").And.Some.Contains("sheet 'Done'"));
    }

    [Test]
    public void One_lot_of_an_order_cannot_be_cancelled_alone()
    {
        var parts = Plan().Instance.ToBuilder();
        parts.Jobs[2] = parts.Jobs[2] with { MinLot = 10 };
        var split = new PlanningBoard(parts.Build().CreateSchedule(Plan().Decisions)).Split("007", 40).Schedule;

        Assert.That(() => Next(split, 14, "/4/Status=cancelled"), Throws.TypeOf<InvalidInputException>().With.Message.Contains("row 5, column 'Status'"));
        Assert.That(Times(Next(split, 14, "/4/Status=cancelled; /5/Status=cancelled")), Is.EqualTo("B P1 10-20"));
    }

    [Test]
    public void Lots_maintenance_and_odd_ids_read_back_without_a_clock([Values("people-and-lots.instance.json", "planner-files/ids-round-trip.json")] string name)
    {
        using var folder = new TemporaryFolder();
        var parts = MouldingInstance.Load(Places.InRepository($"tests/Fixtures/{name}")).ToBuilder();
        parts.Clock = null;
        var result = parts.Build().Solve(s_brief);
        result.Export(folder["plan.xlsx"]);
        using (var book = new XLWorkbook(folder["plan.xlsx"]))
        {
            book.Worksheet("Replan").Cell(2, 2).Value = 0;
            var maintenance = book.Worksheet("Maintenance");
            foreach (var row in maintenance.RowsUsed().Skip(1))
                row.Cell(maintenance.Row(1).LastCellUsed().Address.ColumnNumber).Value = "yes";
            book.Save();
        }

        var workbook = PlanWorkbook.Load(folder["plan.xlsx"], new SpreadsheetOptions { Strict = true }, result);

        Assert.That(workbook.Schedule, Is.SameAs(result.Recommended));
        Assert.That((workbook.News.NotBegun.Count, workbook.Options.Pins.Count), Is.EqualTo((0, 0)));
        Assert.That(workbook.News.Skipped, Has.Count.EqualTo(result.Recommended.Maintenance.Count));
    }

    [TestCase("", null, null)]
    [TestCase("Replan/6/Value=0; Replan/7/Value=0", 0, 0)]
    [TestCase("Replan/6/Value=1.5; Replan/7/Value=12", 1.5, 12)]
    [TestCase("Replan/6/Value=30 min", 0.5, null)]
    [TestCase("Replan/6/Value=1:15", 1.25, null)]
    public void The_price_of_a_change_is_read_and_stays_in_the_next_workbook(string edits, double? hours, int? most)
    {
        using var folder = new TemporaryFolder();
        var typed = Typed(Plan(), 14, edits);
        typed.Replan(null, s_brief).Export(folder["next.xlsx"]);
        using (var book = new XLWorkbook(folder["next.xlsx"]))
        {
            book.Worksheet("Replan").Cell(2, 2).Value = s_clock.DateOf(15);
            book.Save();
        }

        var next = PlanWorkbook.Load(folder["next.xlsx"], new SpreadsheetOptions { Strict = true });

        Assert.That((typed.Options.ChangePrice, typed.Options.MostChanges), Is.EqualTo((hours, most)));
        Assert.That((next.Options.ChangePrice, next.Options.MostChanges), Is.EqualTo((hours, (int?)null)));
    }

    [TestCase("Replan/6/Value=-1", "row 6, column 'Value': '-1' is negative")]
    [TestCase("Replan/6/Value=high", "row 6, column 'Value': 'high' is not a number")]
    [TestCase("Replan/6/Value=5 pcs", "row 6, column 'Value'")]
    [TestCase("Replan/7/Value=2.5", "row 7, column 'Value'")]
    public void A_slip_in_a_price_or_a_limit_is_refused(string edits, string message) =>
        Assert.That(() => Typed(Plan(), 14, edits), Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));

    [TestCase("/3/Late=call Bob", "row 3, column 'Late': 'call Bob' is not read")]
    [TestCase("/3/Set-up start=@9", "row 3, column 'Set-up start'")]
    [TestCase("/3/Worst end=@22", "row 3, column 'Worst end'")]
    [TestCase("/2/Part no=Cap, blue", "row 2, column 'Part no': 'Cap, blue' is not read")]
    [TestCase("/6/Machine=P1 leaks oil", "row 6, column 'Machine': 'P1 leaks oil' is not read")]
    [TestCase("/3/Late=ask; /1/Late=Remark", "row 3, column 'Remark': 'ask' is not read")]
    [TestCase("/3/Late=ask; /1/Late=", "'ask' is not read")]
    [TestCase("Replan/9/Setting=Most chnges; Replan/9/Value=3", "sheet 'Replan', row 9, column 'Value': '3' is not read")]
    public void What_is_typed_where_nothing_is_read_is_warned_of(string edits, string warning) =>
        Assert.That(Typed(StaffedPlan(), 14, edits).Warnings, Has.Count.EqualTo(1).And.One.Contains(warning));

    [Test]
    public void The_changes_are_listed_by_press_with_the_shifts_apart()
    {
        using var folder = new TemporaryFolder();
        var parts = Plan().Instance.ToBuilder();
        parts.Jobs.Add(new Job("Z", "cap", 100) { Due = 50 });
        var plan = parts.Build().CreateSchedule([.. Plan().Decisions, new("Z", "P1")]);
        parts.Jobs[0] = parts.Jobs[0] with { Batch = 99 };
        const string Edits = "/2/Made=19; /3/Status=cancelled; /4/Lock=press only; /5/Machine=P2; New orders/2/Job=R; New orders/2/Mould=lid; New orders/2/Batch=10; New orders/2/Due=@6; New orders/2/Machines=P2";

        Typed(plan, 2.5, Edits).Replan(parts.Build(), s_brief).Export(folder["next.xlsx"]);

        using var book = new XLWorkbook(folder["next.xlsx"]);
        var rows = book.Worksheet("Changes").RowsUsed().Skip(1).Select(row => string.Join(' ', row.Cells(1, 3).Select(cell => cell.GetString())).Trim()).ToArray();
        Assert.That(rows[..6], Is.EqualTo(new[] { "P1 other size A", "P1 cancelled B", "P1 moved away Z", "P2 new R", "P2 moved here Z", "P1 only earlier 007" }));
        Assert.That(rows[6], Is.EqualTo("A job that changes its machine stands under both."));
        Assert.That(rows[7], Does.StartWith("Warning: job 'A': it has begun"));
    }

    [Test]
    public void A_further_order_that_is_filled_shows_no_pieces()
    {
        using var folder = new TemporaryFolder();
        var parts = Plan().Instance.ToBuilder();
        parts.Jobs[0] = parts.Jobs[0] with { Also = [new("F", 30)] };
        var plan = parts.Build().CreateSchedule(Plan().Decisions);

        Next(plan, 5, "/2/Status=stopped; /2/Made=40").ToResult().Export(folder["next.xlsx"]);

        var row = SheetTable.Load(folder["next.xlsx"], "Work list").Rows.Single(row => row.Text("Job") == "F");
        Assert.That((row.Number("Pieces"), row.Number("Surplus")), Is.EqualTo((0, 60)));
    }

    private static Schedule StaffedPlan()
    {
        var parts = Plan().Instance.ToBuilder();
        parts.Pools = [new("setters", 1), new("operators", 2)];
        parts.Jobs[0] = parts.Jobs[0] with { SpareMoulds = ["lid"], Details = new Dictionary<string, string> { ["Part no"] = "Cap, red" } };
        return parts.Build().CreateSchedule(Plan().Decisions);
    }

    [Test]
    public void A_new_order_can_say_all_that_a_job_can()
    {
        string[] cells =
        [
            "Job=R", "Batch=500", "Part no=cap, RED", "Customer=Acme", "Cycle time (s)=36", "Minimum lot=100", "Scrap=3%",
            "Set-up needs=setter", "Run needs=0.5 operators", "Due=@40", "Release=@20", "Lateness weight=2", "Family=red", "Machines=P2",
        ];
        var edits = string.Join(';', cells.Select(cell => $"New orders/2/{cell}"));

        var order = Typed(StaffedPlan(), 14, edits, options: new() { SpreadPercent = (10, 20) }).News.NewJobs.Single();

        Assert.That(new[] { order.UnitTime.Value.Best, order.UnitTime.Value.Worst }, Is.EqualTo(new[] { 0.009, 0.012 }).Within(1e-12));
        Assert.That(order with { UnitTime = null }, Is.EqualTo(new Job("R", "cap", 500)
        {
            SpareMoulds = ["lid"],
            Machines = ["P2"],
            Release = 20,
            Due = 40,
            Weight = 2,
            Family = "red",
            MinLot = 100,
            Scrap = 0.03,
            SetupNeeds = new Dictionary<string, double> { ["setters"] = 1 },
            RunNeeds = new Dictionary<string, double> { ["operators"] = 0.5 },
            Details = new Dictionary<string, string> { ["Part no"] = "cap, RED", ["Customer"] = "Acme" },
        }));
    }

    [TestCase("Part no=Tub", "should give the mould, as no earlier order is of the item 'Tub'")]
    [TestCase("Mould=cap; New orders/2/Run needs=crane", "column 'Run needs': 'crane' names the unknown pool")]
    [TestCase("Mould=cap; New orders/2/Scrap=many", "row 2, column 'Scrap'")]
    public void A_slip_in_a_new_order_is_refused_by_its_cell(string edits, string message) => Assert.That(
        () => Typed(StaffedPlan(), 14, $"New orders/2/Job=R; New orders/2/Batch=5; New orders/2/{edits}"),
        Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));
}

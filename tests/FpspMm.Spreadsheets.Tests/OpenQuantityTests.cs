using static FpspMm.Spreadsheets.Tests.OrderLists;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>A plant that lists what is still open. As planned, A runs until 20, B until 50 and C until 100.</summary>
[Parallelizable(ParallelScope.All)]
public class OpenQuantityTests
{
    private static Schedule Plan() => InOrder(Plant("A,20,100; B,30,200; C,50,300"));

    [Test]
    public void The_setting_leaves_what_is_open_and_without_it_there_is_a_warning()
    {
        var path = Places.InRepository("tests/Fixtures/replanning/open-qty.plant.xlsx");
        var workbook = PlanWorkbook.Load(Places.InRepository("tests/Fixtures/replanning/open-qty.monday.xlsx"));

        var open = workbook.Replan(Spreadsheet.Read(path, new() { HasOpenQuantities = true }).Instance, Brief);
        var ordered = workbook.Replan(Spreadsheet.Read(path).Instance, Brief);

        Assert.That((Left(open), open.Warnings.Count), Is.EqualTo(("A=7200*", 0)));
        Assert.That(ordered.Warnings, Has.One.Contains("fallen from 10000 to 7200").And.One.Contains("set Quantities to open"));
    }

    [Test]
    public void The_setting_is_kept_in_a_workbook_and_in_json()
    {
        using var folder = new TemporaryFolder();
        var plant = Plant("A,20,100", areOpen: true);
        plant.SaveWorkbook(folder["plant.xlsx"]);

        Assert.That(Spreadsheet.Read(folder["plant.xlsx"]).Instance.HasOpenQuantities, Is.True);
        Assert.That(Spreadsheet.Read(folder["plant.xlsx"], new() { HasOpenQuantities = false }).Instance.HasOpenQuantities, Is.False);
        Assert.That(MouldingInstance.Parse(plant.ToJson()).HasOpenQuantities, Is.True);
    }

    [TestCase("B,25,200; C,50,300", "B=25*; C=50", "")]
    [TestCase("A,0,100; B,22,200; C,50,300", "B=22*; C=50", "")]
    [TestCase("A,-3,100; B,25,200; C,60,300", "B=25*; C=60", "job 'C': its open quantity has grown from 50 pieces to 60 pieces")]
    [TestCase("A,4,100; B,30,200; C,50,300", "A=4*; B=30; C=50", "job 'A': as planned it would be further")]
    [TestCase("A,4,100; B,25,200; C,50,300", "A=4; B=25*; C=50", "job 'A': as planned it would be further")]
    [TestCase("A,20,100; B,25,200; C,50,300", "A=20; B=25*; C=50", "job 'A': as planned it would be further")]
    [TestCase("B,30,200; C,50,300", "B=30*; C=50", "job 'B': it was to be running")]
    [TestCase("C,50,300", "C=50", "job 'B': as planned it would still be running")]
    [TestCase("C,45,300", "C=45*", "job 'C': the plant has 45 pieces open, and the work before it on 'P1' is done, so it counts as begun early")]
    [TestCase("B,25,200; C,45,300", "B=25*; C=45", "job 'C': the plant has 45 pieces open, though it was not to begin yet")]
    [TestCase("B,300,200; C,50,300", "B=300*; C=50", "job 'B': its open quantity has grown from 30 pieces to 300 pieces")]
    [TestCase("B,25,200", "B=25*", "job 'C': the plant has nothing open of it, though it was not to begin yet")]
    public void What_is_listed_is_left(string export, string left, string warning)
    {
        var replan = Next(Plan(), 25, Plant(export, areOpen: true));

        Assert.That(Left(replan), Is.EqualTo(left));
        Assert.That(replan.Warnings, warning.Length == 0 ? Is.Empty : Has.One.Contains(warning));
    }

    [Test]
    public void The_quantities_tell_the_progress_of_rows_that_would_count_as_not_begun() =>
        Assert.That(Left(Next(Plan(), 25, Plant("B,25,200; C,50,300", areOpen: true), new News(0))), Is.EqualTo("B=25*; C=50"));

    [TestCase(5, "")]
    [TestCase(null, "")]
    [TestCase(8, "3 pieces more than were ordered")]
    [TestCase(2, "The other 3 pieces count as made elsewhere")]
    public void A_count_that_disagrees_is_warned_of(long? made, string warning)
    {
        var news = new News(0) { AsPlanned = true, Running = [new("B", 21) { Made = made }] };

        var replan = Next(Plan(), 25, Plant("B,25,200; C,50,300", areOpen: true), news);

        Assert.That(Left(replan), Is.EqualTo("B=25*; C=50"));
        Assert.That(replan.Warnings, warning.Length == 0 ? Is.Empty : Has.One.Contains(warning));
    }

    [Test]
    public void An_order_that_was_closed_short_or_cancelled_may_stay_open_in_the_books()
    {
        var news = new News(0) { AsPlanned = true, Finished = [new("A", 0, 18) { Made = 18 }], Cancelled = ["C"] };

        var first = Next(Plan(), 25, Plant("A,2,100; B,25,200; C,50,300", areOpen: true), news);
        var second = Next(Stored(first), 30, Plant("A,2,100; B,20,200; C,50,300", areOpen: true));

        Assert.That((Left(first), Left(second)), Is.EqualTo(("B=25*", "B=20*")));
    }

    [TestCase("PO,20,100; PO,30,200; PO,25,300", "PO,25,200; PO,25,300")]
    [TestCase("PO,20,100; PO,30,200; PO,25,300", "PO,25,300; PO,25,200")]
    [TestCase("PO,20,; PO,30,; PO,25,", "PO,25,; PO,25,")]
    public void A_call_off_is_not_taken_for_another_whose_quantity_it_has_come_to(string before, string export)
    {
        var replan = Next(InOrder(Plant(before)), 25, Plant(export, areOpen: true));

        Assert.That((Left(replan), replan.Warnings.Count), Is.EqualTo(("PO (2)=25*; PO (3)=25", 0)));
    }

    [Test]
    public void A_step_waits_its_lag_after_an_order_that_has_vanished()
    {
        const string Further = ",Follows,Lag";
        var plan = InOrder(Plant("A,20,100,,; S,5,200,A,40", further: Further));
        var export = Plant("S,5,200,A,40", areOpen: true, Further);

        var second = Next(Stored(Next(plan, 25, export)), 30, export);

        Assert.That(second.Result.Recommended.Operations.Single().Start.Likely, Is.EqualTo(60));
    }

    [TestCase("L,15,100,1,; R,20,100,2,L; Q,5,100,1,L", "L=15*; Q=5; R=20")]
    [TestCase("L,5,100,1,; R,20,100,2,L; Q,5,100,1,L", "L=10*; Q=5; R=20")]
    [TestCase("R,20,100,2,L; Q,5,100,1,L", "L=10*; Q=5; R=20")]
    [TestCase("L,8,100,1,; R,6,100,2,L", "L=8*; R=6")]
    public void A_family_goes_on_until_each_of_its_orders_is_filled(string export, string left)
    {
        const string Further = ",Cavities,Made with";
        var plan = InOrder(Plant("L,20,100,1,; R,30,100,2,L; Q,10,100,1,L", further: Further));

        Assert.That(Left(Next(plan, 5, Plant(export, areOpen: true, Further))), Is.EqualTo(left));
    }

    [Test]
    public void A_step_waits_for_the_job_of_a_further_order_that_is_filled()
    {
        const string Further = ",Made with,Follows";
        var plan = InOrder(Plant("L,20,100,,; R,5,100,L,; S,5,200,,R", further: Further));

        var first = Next(plan, 8, Plant("L,12,100,,; S,5,200,,R", areOpen: true, Further));
        var second = Next(Stored(first), 10, Plant("L,10,100,,; S,5,200,,R", areOpen: true, Further));

        Assert.That(second.Result.Instance.Jobs.Single(job => job.Id == "S").Follows, Is.EqualTo(new[] { "R" }));
    }

    [Test]
    public void Lots_that_run_side_by_side_share_what_has_come_off()
    {
        static MouldingInstance Of(long batch) => new MouldingInstanceBuilder
        {
            HasOpenQuantities = true,
            Machines = { new("P1"), new("P2") },
            Moulds = { new("T", 1), new("U", 1) },
            Jobs = { new("A", "T", batch) { SpareMoulds = ["U"], MinLot = 10 } },
        }.Build();
        var plan = Of(100).CreateSchedule([new("A", "P1") { Pieces = 50 }, new("A", "P2") { Pieces = 50, Mould = "U" }]);

        Assert.That(Next(plan, 20, Of(60)).Result.Instance.Running.Select(lot => lot.Pieces), Is.EqualTo(new[] { 30, 30 }));
    }

    [Test]
    public void The_export_of_another_plant_is_refused() =>
        Assert.That(() => Next(Plan(), 25, Plant("X,5,100", areOpen: true)), Throws.TypeOf<InvalidInputException>().With.Message.Contains("belong together"));

    [TestCase(24, false)]
    [TestCase(25, false)]
    [TestCase(26, false)]
    [TestCase(29, true)]
    public void A_count_within_a_shot_of_the_plan_is_no_news(int open, bool isNews)
    {
        var plan = InOrder(WithDates("A,20,100; B,30,200; C,50,300; D,5,60"));

        var replan = Next(plan, 25, WithDates($"B,{open},200; C,50,300; D,5,60"));

        Assert.That(JobChange.JobsMovedBy(replan.Changes).Any(), Is.EqualTo(isNews));
    }

    [Test]
    public void A_pin_that_a_count_puts_off_by_seconds_moves_nothing_and_is_not_warned_of()
    {
        static MouldingInstance Of(long open) => new MouldingInstanceBuilder
        {
            HasOpenQuantities = true,
            Clock = new Clock(new DateTime(2027, 3, 1), TimeUnit.Seconds),
            Objectives = [MouldingObjective.ExpectedTardiness],
            Machines = { new("P1") },
            Moulds = { new("T", 3) },
            Jobs = { new("A", "T", open), new("B", "T", 1000), new("C", "T", 1000) },
        }.Build();
        var plan = Of(1000).CreateSchedule([new("A", "P1"), new("B", "P1"), new("C", "P1")]);

        var replan = Next(plan, 1500, Of(501), options: new() { Pinned = ["C"] });

        Assert.That(replan.Result.Recommended.Operations.Select(lot => (lot.Job, lot.End.Likely)), Is.EqualTo(new[] { ("A", 3003.0), ("B", 6003.0), ("C", 9003.0) }));
        Assert.That(replan.Warnings, Is.Empty);
        Assert.That(replan.Result.Instance.History.Pins.Single().Start, Is.EqualTo(6000));
    }

    [TestCase("PO,30,200; PO,16,300", "PO,16,400; PO,25,300", "PO=25*; PO (2)=16", 300)]
    [TestCase("PO,30,200; PO,16,300", "PO,16,400; PO,25,300; PO,9,500", "PO=25*; PO (2)=16; PO (3)=9", 300)]
    [TestCase("PO,30,200; PO,16,300", "PO,16,200; PO,25,100", "PO=25*; PO (2)=16", 100)]
    [TestCase("PO,30,200; PO,30,300", "PO,30,400; PO,25,300", "PO=25*; PO (2)=30", 300)]
    [TestCase("PO,6,200; PO,6,300", "PO,6,400; PO,5,300", "PO (2)=5*; PO (3)=6", 300)]
    public void A_schedule_that_has_moved_keeps_its_ids_unless_the_floor_is_rather_ahead(string before, string export, string left, double firstDue)
    {
        var replan = Next(InOrder(Plant(before)), 5, Plant(export, areOpen: true));

        Assert.That(Left(replan), Is.EqualTo(left));
        Assert.That(replan.Result.Instance.Jobs.MinBy(job => job.Id, StringComparer.Ordinal).Due, Is.EqualTo(firstDue));
    }

    [Test]
    public void Like_call_offs_that_are_postponed_keep_their_order_with_a_warning()
    {
        var replan = Next(InOrder(Plant("X,30,100; PO,20,200; PO,20,300")), 5, Plant("X,25,100; PO,20,400; PO,20,300", areOpen: true));

        Assert.That(replan.Result.Instance.Jobs.Select(job => (job.Id, job.Due)), Is.EquivalentTo(new[] { ("X", 100.0), ("PO", 300.0), ("PO (2)", 400.0) }));
        Assert.That(replan.Warnings, Has.Count.EqualTo(1).And.One.Contains("(20 pieces for 300) is taken as the plan's 'PO' (20 pieces for 200"));
    }

    [Test]
    public void Each_row_that_is_left_over_from_a_longer_export_is_warned_of()
    {
        var replan = Next(Plan(), 25, Plant("B,25,200; C,50,300; C,9,400; B,30,200; C,50,300", areOpen: true));

        Assert.That(replan.Warnings.Where(warning => warning.Contains("left over from an earlier list", StringComparison.Ordinal)),
            Has.Exactly(2).Items.And.One.StartsWith("the plant's order 'B'").And.One.StartsWith("the plant's order 'C'"));
    }

    [TestCase(false, "D,7,400", "A=20; B=4; C=3; D=3*")]
    [TestCase(false, "C,1,300; D,10,400", "A=20; B=4; C=2*")]
    [TestCase(true, "C,1,300; D,10,400", "A=20; B=4; C=2*")]
    public void A_press_that_is_ahead_has_made_what_has_come_off_its_next_lots(bool isSaid, string export, string runs)
    {
        var plan = InOrder(Plant("A,20,100; B,4,200; C,3,300; D,10,400"));
        var news = new News(0) { AsPlanned = true, Running = isSaid ? [new("C", News.PlannedTime)] : [] };

        var replan = Next(plan, 22, Plant(export, areOpen: true), news);

        var history = replan.Result.Instance.History;
        Assert.That(string.Join("; ", history.Runs.Select(run => $"{run.Job}={run.Made}{(run.End is null ? "*" : "")}")), Is.EqualTo(runs));
        Assert.That(history.Plant.Jobs.Select(job => job.Batch), Is.EquivalentTo(new[] { 20, 4, 3, 10 }));
        Assert.That(replan.Warnings, Has.None.Contains("elsewhere"));
    }

    [Test]
    public void An_order_that_is_gone_long_before_its_time_is_not_taken_as_made()
    {
        var replan = Next(InOrder(Plant("A,5,100; B,90,200; C,9,300")), 4, Plant("C,9,300", areOpen: true));

        Assert.That(replan.Result.Instance.History.Runs.Select(run => run.Job), Is.EqualTo(new[] { "A" }));
        Assert.That(replan.Warnings, Has.One.Contains("The other 90 pieces count as made elsewhere"));
    }

    [Test]
    public void The_same_export_at_the_same_time_is_not_warned_of()
    {
        var export = Plant("B,27,200; C,50,300", areOpen: true);

        Assert.That(Next(Stored(Next(Plan(), 25, export)), 25, export).Warnings, Is.Empty);
    }

    [Test]
    public void A_further_order_that_is_filled_is_done_and_not_cancelled()
    {
        using var folder = new TemporaryFolder();
        const string Further = ",Made with";
        var plan = InOrder(Plant("L,20,100,R; R,5,100,; X,50,300,", further: Further));

        var filled = Next(plan, 8, Plant("L,12,100,R; X,50,300,", areOpen: true, Further));
        Next(Stored(filled), 25, Plant("X,45,300,", areOpen: true, Further)).Export(folder["next.xlsx"]);

        Assert.That((Left(filled), filled.DroppedOperations.Count), Is.EqualTo(("L=12*; X=50", 0)));
        Assert.That(SheetTable.Load(folder["next.xlsx"], "Done").Rows.Select(row => $"{row.Text("Job")} {row.Text("Made")}"), Is.EqualTo(new[] { "L 20", "R 5" }));
    }

    [Test]
    public void A_cell_that_names_a_filled_order_is_warned_of_by_its_own_row() =>
        Assert.That(Tables.Read("Job,Mould,Machines,Unit time,Batch,Made with\nL,T,P1,1,9,R\nM,T,P1,1,9,N\nN,T,P1,1,9,", new() { HasOpenQuantities = true }).Warnings,
            Has.One.Contains("'R' has nothing open, and is taken to be filled. If the row of 'L' means"));

    [TestCase("")]
    [TestCase("A,T,P1,1,0")]
    public void An_export_with_nothing_open_says_that_everything_is_finished(string rows) =>
        Assert.That(() => Tables.Read($"Job,Mould,Machines,Unit time,Batch\n{rows}", new() { HasOpenQuantities = true }),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("everything is finished"));

    private static MouldingInstance WithDates(string rows)
    {
        var parts = Plant(rows, areOpen: true).ToBuilder();
        parts.Objectives = [MouldingObjective.ExpectedTardiness];
        return parts.Build();
    }
}

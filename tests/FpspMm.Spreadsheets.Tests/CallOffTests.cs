using static FpspMm.Spreadsheets.Tests.OrderLists;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>Rows that share an order number keep their ids in the plan. At time 25, the first of the usual three is finished and the second runs.</summary>
[Parallelizable(ParallelScope.All)]
public class CallOffTests
{
    private const string Three = "PO,20,100; PO,30,200; PO,50,300";
    private const string Even = "PO,20,100; PO,20,200; PO,20,300";

    [Test]
    public void Deleting_the_finished_first_row_of_a_workbook_loses_nothing()
    {
        var plant = Spreadsheet.Read(Places.InRepository("tests/Fixtures/replanning/calloff-lost.plant.xlsx")).Instance;

        var replan = PlanWorkbook.Load(Places.InRepository("tests/Fixtures/replanning/calloff-lost.monday.xlsx")).Replan(plant, Brief);

        Assert.That(Left(replan), Is.EqualTo("PO77 (2)=3000*; PO77 (3)=5000"));
        Assert.That(replan.Warnings, Is.Empty);
    }

    [TestCase(Three, "PO,50,300; PO,20,100; PO,30,200", "PO (2)=30*; PO (3)=50")]
    [TestCase(Three, "PO,7,150; PO,20,100; PO,30,200; PO,50,300", "PO (2)=30*; PO (3)=50; PO (4)=7")]
    [TestCase("PO,20,100; PO,5,200; PO,50,300", "PO,55,300", "PO (3)=55")]
    [TestCase(Three, "PO,30,200", "PO (2)=30*")]
    [TestCase(Three, "PO,55,300; PO,35,200", "PO (2)=35*; PO (3)=55")]
    [TestCase(Three, "PO,50,310; PO,30,210", "PO (2)=30*; PO (3)=50")]
    [TestCase(Three, "PO,35,210; PO,50,300", "PO (2)=35*; PO (3)=50")]
    [TestCase(Three, "PO,20,100; PO,35,400; PO,50,300", "PO (2)=35*; PO (3)=50")]
    [TestCase(Three, "PO,26,100; PO,30,200; PO,50,300", "PO=6; PO (2)=30*; PO (3)=50")]
    [TestCase(Even, "PO,20,200; PO,20,300; PO,20,400", "PO (2)=20*; PO (3)=20; PO (4)=20")]
    [TestCase(Even, "PO,20,400; PO,20,200; PO,20,300", "PO (2)=20*; PO (3)=20; PO (4)=20")]
    [TestCase(Even, "PO,20,310; PO,20,210", "PO (2)=20*; PO (3)=20")]
    [TestCase("PO,20,; PO,30,; PO,50,", "PO,50,; PO,30,", "PO (2)=30*; PO (3)=50")]
    [TestCase("PO,20,100; PO,20,100; PO,20,100", "PO,20,100; PO,20,100", "PO (2)=20*; PO (3)=20")]
    [TestCase("PO,30,200; X,5,300", "PO,9,100; PO,30,200; X,5,300", "PO=30*; PO (2)=9; X=5")]
    [TestCase("1,20,100; 2,30,200; 3,50,300", "1,30,200; 2,50,300; 3,9,400", "2=30*; 3=50; 3 (2)=9")]
    [TestCase("1,20,100; 2,30,200; 3,50,300", "1,20,100; 2,35,400; 3,9,500", "2=35*; 3=9")]
    [TestCase(Three, "PO (2),30,100; PO (7),50,300; PO (1),21,200", "PO=1; PO (2)=30*; PO (7)=50")]
    public void Rows_go_by_their_content(string before, string after, string left) =>
        Assert.That(Left(Next(InOrder(Plant(before)), 25, Plant(after))), Is.EqualTo(left));

    [TestCase(Three, "PO,50,100; PO,30,200", "its row 'PO' (50 pieces for 100) may be the plan's 'PO' (20 pieces for 100, finished) or the plan's 'PO (3)'")]
    [TestCase(Three, "PO,30,200; PO,20,150; PO,50,300", "its row 'PO (2)' (20 pieces for 150) may be the plan's 'PO' (20 pieces for 100, finished), or new")]
    [TestCase(Even, "PO,20,300; PO,20,400", "may be the plan's 'PO (2)' (20 pieces for 200, begun), or new")]
    [TestCase("PO,20,; PO,30,", "PO,30,; PO,25,", "'PO (1)' for 'PO'")]
    public void Rows_that_cannot_be_told_apart_are_refused(string before, string after, string message) =>
        Assert.That(() => Next(InOrder(Plant(before)), 25, Plant(after)), Throws.TypeOf<InvalidInputException>().With.Message.Contains(message));

    [TestCase(Even, "PO,20,200; PO,20,300; PO,20,400", "is taken as the new 'PO (4)', and not as the plan's 'PO'")]
    [TestCase("PO,20,100; PO,20,100; PO,20,100", "PO,20,100; PO,20,100", "the one that is gone is taken to be the plan's 'PO'")]
    [TestCase("PO,20,100; X,30,200", "PO,20,300; X,30,200", "If it is a new call-off, number it 'PO (2)'")]
    public void A_likely_reading_is_warned_of(string before, string after, string warning) =>
        Assert.That(Next(InOrder(Plant(before)), 25, Plant(after)).Warnings, Has.One.Contains(warning));

    [Test]
    public void A_finished_row_that_is_put_back_stays_finished()
    {
        var deleted = Stored(Next(InOrder(Plant(Three)), 25, Plant("PO,30,200; PO,50,300")));

        Assert.That(Left(Next(deleted, 26, Plant(Three))), Is.EqualTo("PO (2)=30*; PO (3)=50"));
    }

    [Test]
    public void A_cancelled_row_stays_cancelled_wherever_it_goes()
    {
        var cancelled = Stored(Next(InOrder(Plant(Three)), 5, null, new News(0) { AsPlanned = true, Cancelled = ["PO (2)"] }));

        Assert.That(Left(Next(cancelled, 6, Plant("PO,30,200; PO,50,300; PO,20,100; PO,9,400"))), Is.EqualTo("PO=20*; PO (3)=50; PO (4)=9"));
    }

    [TestCase("PO (1),20,100; PO (2),9,400; X,30,200", "PO,9,400; PO,20,100; PO,7,500; X,30,200")]
    [TestCase("PO (2),9,400; X,30,200", "PO,9,400; PO,7,500; X,30,200")]
    public void A_doubt_about_an_order_that_was_cancelled_before_it_had_call_offs_is_settled_once(string typed, string next)
    {
        var cancelled = Stored(Next(InOrder(Plant("X,30,200; PO,20,100")), 5, null, new News(0) { AsPlanned = true, Cancelled = ["PO"] }));

        var settled = Stored(Next(cancelled, 6, Plant(typed)));

        Assert.That(Left(Next(settled, 7, Plant(next))), Is.EqualTo("PO (2)=9; PO (3)=7; X=30*"));
    }

    [Test]
    public void A_call_off_that_came_by_news_is_made_once_when_the_plant_lists_it()
    {
        var order = Plant("PO (9),9,400").Jobs[0];
        var added = Stored(Next(InOrder(Plant(Three)), 5, null, new News(0) { AsPlanned = true, NewJobs = [order] }));

        Assert.That(Left(Next(added, 6, Plant($"PO,9,400; {Three}"))), Is.EqualTo("PO=20*; PO (2)=30; PO (3)=50; PO (9)=9"));
    }

    [Test]
    public void A_lock_stays_with_its_order()
    {
        var locked = Stored(Next(InOrder(Plant(Three)), 5, null, options: new() { Pinned = ["PO (3)"] }));

        var plan = Next(locked, 25, Plant("PO,50,300; PO,30,200; PO,9,1")).Result.Recommended;

        Assert.That(plan.Operations.Where(lot => lot.Job == "PO (3)").Select(lot => (lot.Start.Likely, lot.End.Likely)), Is.EqualTo(new[] { (50.0, 100.0) }).Within(1e-6));
    }

    [TestCase("PO (2)", "PO (2)", "PO (2)")]
    [TestCase("PO (2)", "PO", "PO (2)")]
    [TestCase("PO (3)", "PO (2)", "PO (3)")]
    [TestCase("PO", "PO", "")]
    public void A_step_follows_the_same_call_off_whether_or_not_its_cell_was_updated(string before, string after, string followed)
    {
        var plan = InOrder(Plant($"PO,20,100,; PO,30,200,; PO,50,300,; S,5,400,{before}", further: ",Follows"));
        var plant = Plant($"PO,30,200,; PO,50,300,; S,5,400,{after}", further: ",Follows");

        var second = Next(Stored(Next(plan, 25, plant)), 26, plant);

        Assert.That(string.Concat(second.Result.Instance.Jobs.Single(job => job.Id == "S").Follows), Is.EqualTo(followed));
    }

    [Test]
    public void A_family_that_has_come_to_name_another_call_off_is_refused()
    {
        var plan = InOrder(Plant("PO,20,100,; PO,30,200,; PO,50,300,; F,30,200,PO (2)", further: ",Made with"));

        Assert.That(Left(Next(plan, 25, Plant("PO,30,200,; PO,50,300,; F,30,200,PO", further: ",Made with"))), Is.EqualTo("F=30; PO (2)=30*; PO (3)=50"));
        Assert.That(() => Next(plan, 25, Plant("PO,30,200,; PO,50,300,; F,30,200,PO (2)", further: ",Made with")),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("'F': it was made with 'PO (2)', but now has the row 'PO (2)', which is the plan's 'PO (3)'"));
    }

    [TestCase(5, "R,20,100,L; L,20,100,; X,9,200,", "L=20*; R=20; X=9")]
    [TestCase(25, "R,20,100,L; L,20,100,; X,9,200,", "X=9*")]
    [TestCase(25, "R,20,100,; X,9,200,", "X=9*")]
    public void A_family_keeps_its_lead_when_its_rows_are_sorted_or_deleted(double now, string after, string left)
    {
        var plan = InOrder(Plant("L,20,100,; R,20,100,L; X,9,200,", further: ",Made with"));

        Assert.That(Left(Next(plan, now, Plant(after, further: ",Made with"))), Is.EqualTo(left));
    }

    [Test]
    public void The_last_row_of_a_mould_and_its_press_may_be_deleted_from_one_table()
    {
        const string Header = "Job,Mould,Batch,Machines,Unit time\n";
        var plan = InOrder(Tables.Read($"{Header}A,cap,20,P2,1\nB,lid,30,P1,1").Instance);

        Assert.That(Left(Next(plan, 25, Tables.Read($"{Header}B,lid,30,P1,1").Instance)), Is.EqualTo("B=30*"));
    }

    [TestCase(Three, "PO,30,200; PO,50,300", "PO (2)=30*; PO (3)=50")]
    [TestCase(Even, "PO,20,300; PO,20,200; PO,20,100", "PO (2)=20*; PO (3)=20")]
    public void A_result_file_knows_its_call_offs(string before, string after, string left)
    {
        using var folder = new TemporaryFolder();
        InOrder(Plant(before)).ToResult().Save(folder["plan.json"]);
        var plant = Plant(after);

        Assert.That(() => MouldingResult.Load(folder["plan.json"], plant), Throws.TypeOf<InvalidInputException>().With.Message.Contains("when this was solved"));
        Assert.That(Left(Next(plant.LoadEarlierSchedule(folder["plan.json"]), 25, plant)), Is.EqualTo(left));
    }

    [TestCase("PO,30,200; PO,50,300", true)]
    [TestCase("PO,50,300; PO,30,200; PO,20,100", true)]
    [TestCase("PO,20,100; PO,30,200; PO,55,300", false)]
    public void A_result_file_without_its_plant_is_refused_if_rows_have_moved(string after, bool isRefused)
    {
        using var folder = new TemporaryFolder();
        folder.Write("plan.json", InOrder(Plant(Three)).ToResult().ToJson().Replace("solvedPlant", "other", StringComparison.Ordinal));

        Assert.That(() => Plant(after).LoadEarlierSchedule(folder["plan.json"]),
            isRefused ? Throws.TypeOf<InvalidInputException>().With.Message.Contains("replan from that") : Throws.Nothing);
    }

    [TestCase("monday", "", "PO77 (2)=3000*; PO77 (3)=5000; PO77 (4)=4000; X=900")]
    [TestCase("monday", "3 2 1 4", "PO77 (2)=3000*; PO77 (3)=5000; PO77 (4)=4000; X=900")]
    [TestCase("tuesday", "", "PO77 (2)=1800*; PO77 (3)=5000; R=500; X=900")]
    [TestCase("tuesday", "0 1 2 3 4", "PO77 (2)=1800*; PO77 (3)=5000; R=500; X=900")]
    [TestCase("tuesday", "2 1 4", "PO77 (2)=1800*; PO77 (3)=5000; R=500; X=900")]
    public void A_filled_in_workbook_of_release_1_1_0_replans(string day, string rows, string left) =>
        Assert.That(Left(ReplanOfRelease(day, rows)), Is.EqualTo(left));

    [Test]
    public void Release_1_1_0_kept_only_the_id_of_a_cancelled_call_off_so_its_row_must_not_move() =>
        Assert.That(() => ReplanOfRelease("tuesday", "1 2 3 4"), Throws.TypeOf<InvalidInputException>().With.Message.Contains("may be the cancelled 'PO77 (4)', or new"));

    /// <summary>With some of the plant's rows, in another order. The last is the only one that is no call-off.</summary>
    private static Replan ReplanOfRelease(string day, string rows)
    {
        static string PathOf(string name) => Places.InRepository($"tests/Fixtures/release-1.1.0/call-offs.{name}.xlsx");
        var workbook = PlanWorkbook.Load(PathOf(day), new SpreadsheetOptions { Strict = true });
        if (rows.Length == 0)
            return workbook.Replan(null, Brief);
        var plant = Spreadsheet.Read(PathOf("plant")).Instance.ToBuilder();
        var kept = rows.Split(' ').Select(row => plant.Jobs[int.Parse(row, null)]);
        plant.Jobs = [.. kept.Select((job, place) => job.Id == "X" ? job : job with { Id = plant.Jobs[place].Id })];
        return workbook.Replan(plant.Build(), Brief);
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli.Tests;

/// <summary>Why is it late, when can I have it, and what if?</summary>
[Parallelizable(ParallelScope.All)]
public class QuestionTests
{
    // One press from Monday 06:00, which is closed from Tuesday 06:00 to 16:00. A ends at 16:00, just in time, and B on Tuesday at 22:00.
    private const string Plant = """
        {"format": "fpspmm-instance", "version": 2, "clock": {"origin": "2027-03-01T06:00:00", "unit": "hours"}, "objectives": ["expectedTardiness"],
         "closed": [[24, 34]], "pools": [{"id": "setters", "capacity": 1}], "machines": [{"id": "P1"}],
         "moulds": [{"id": "cap", "unitTime": 0.1}, {"id": "lid", "unitTime": 0.1}, {"id": "spare", "unitTime": 0.1}],
         "jobs": [{"id": "A", "mould": "cap", "batch": 50, "unitTime": 0.2, "due": 10, "details": {"Item": "Cap red", "Customer": "Acme"}},
                  {"id": "B", "mould": "lid", "batch": 200, "due": 32, "details": {"Item": "Lid blue"}}]}
        """;

    private static readonly string[] s_brief = ["--evaluations", "300"];

    private static TemporaryFolder Planned(string plant = Plant)
    {
        var folder = new TemporaryFolder();
        Tool.Output(["solve", folder.Write("plant.json", plant), .. s_brief, "-o", folder["plan.json"], "-o", folder["plan.xlsx"]]);
        return folder;
    }

    private static Outcome Ask(TemporaryFolder folder, string call) =>
        Command.Finish(Tool.StartIn(folder.Root, [.. call.Split(' ').Select(word => word.Replace('_', ' ')), .. s_brief]));

    private static void TypeNews(string path, DateTime now, DateTime? downUntil = null)
    {
        using var book = new XLWorkbook(path);
        book.Worksheet("Replan").Cell("B2").Value = now;
        if (downUntil is { } until)
        {
            var sheet = book.Worksheet("Breakdowns");
            IXLCell Under(string header) => sheet.Row(1).CellsUsed().First(cell => cell.GetString().StartsWith(header, StringComparison.Ordinal)).CellBelow();
            Under("Machine").Value = "P1";
            Under("Until").Value = until;
        }
        book.Save();
    }

    [Test]
    public void A_closed_press_is_the_cause_and_not_the_setters()
    {
        var output = Tool.Output(["solve", Places.InRepository("tests/Fixtures/replanning/wrong-reason.xlsx"), .. s_brief, "--explain"]);

        Assert.That(output, Does.Contain("P1 is closed (12.0 h); its own production (8.3 h)"));
        Assert.That(output, Does.Match(@"12\.0 h  P1 is closed\s+8\.3 h  its own production\s+1\.0 h  its set-up\s+Loads").And.Not.Contain("setters, busy"));
    }

    [Test]
    public void Every_late_order_of_twelve_presses_has_causes_that_add_up()
    {
        var output = Tool.Output("solve", Places.InRepository("tests/Fixtures/replanning/twelve-presses.xlsx"), "--evaluations", "3000", "--explain");

        var orders = Regex.Split(output.Split("may be late:")[1].Split("Loads")[0], @"\n  WO\d+ ")[1..];
        Assert.That(orders, Has.Length.AtLeast(5));
        foreach (var order in orders)
        {
            var end = DateTime.Parse(Regex.Matches(order, @"2027-\S+ \S+")[1].Value, CultureInfo.InvariantCulture);
            var hours = Regex.Matches(order, @"([\d,.]+) h  ").Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));

            // The first figure is the delay, and each of the others is rounded.
            Assert.That(hours.Skip(1).Sum(), Is.EqualTo((end - new DateTime(2027, 3, 1, 6, 0, 0)).TotalHours).Within(0.3));
        }
        Assert.That(output, Does.Not.Contain("nothing"));
    }

    [Test]
    public void A_replan_names_the_breakdown()
    {
        using var folder = Planned();
        TypeNews(folder["plan.xlsx"], new(2027, 3, 1, 8, 0, 0), downUntil: new(2027, 3, 1, 20, 0, 0));

        Assert.That(Ask(folder, "replan plan.xlsx").Output, Does.Contain("P1 is down (12.0 h); its own production (8.0 h)"));
    }

    [Test]
    public void A_promise_takes_the_rate_of_the_item_and_changes_no_file()
    {
        using var folder = Planned();
        var files = Directory.GetFiles(folder.Root).ToDictionary(path => path, File.ReadAllBytes);

        var outcome = Ask(folder, "promise plant.json plan.json --item cap_RED --quantity 25 --wanted 2027-03-03 --due-time 17:00");

        // Neither order may be put off, so its 5 hours follow B.
        Assert.That((outcome.Status, outcome.Error), Is.EqualTo((0, "")));
        Assert.That(outcome.Output, Does.Contain("25 pieces of 'Cap red', made like 'A'")
            .And.Match("no other order late +2027-03-03 03:00 +100%").And.Match("nine times in ten +2027-03-03 03:00")
            .And.Match("wanted +2027-03-03 17:00 +100%").And.Match("P1 +cap +25 +none +2027-03-02 22:00 +2027-03-03 03:00"));
        Assert.That(Directory.GetFiles(folder.Root).ToDictionary(path => path, File.ReadAllBytes), Is.EqualTo(files));
    }

    [Test]
    public void A_promise_gives_the_chances_of_an_uncertain_rate()
    {
        using var folder = Planned(Plant.Replace("""{"id": "spare", "unitTime": 0.1}""", """{"id": "spare", "unitTime": [0.05, 0.1, 0.15]}"""));

        var output = Ask(folder, "promise plant.json plan.json --mould spare --quantity 100 --wanted 2027-03-03T05:30").Output;

        // It takes 5 to 15 hours from 22:00. The triangle has an eighth below 7.5, and a tenth above 15 - sqrt(5).
        Assert.That(output, Does.Contain("the mould's own rates").And.Match("late +2027-03-03 08:00 +(49|50)%")
            .And.Match(@"nine times in ten +2027-03-03 10:[345]\d +90%").And.Match("wanted +2027-03-03 05:30 +1[123]%"));
    }

    [Test]
    public void A_promise_from_a_workbook_counts_its_news()
    {
        using var folder = Planned();
        TypeNews(folder["plan.xlsx"], new(2027, 3, 1, 18, 0, 0), downUntil: new(2027, 3, 1, 21, 0, 0));

        var output = Ask(folder, "promise plant.json plan.xlsx --item Cap_red --quantity 25").Output;

        Assert.That(output, Does.Contain("made like 'A'").And.Match("no other order late +2027-03-03 06:00"));
    }

    [TestCase("plant.xlsx plan.xlsx", "14:00")]
    [TestCase("plant.xlsx plan.xlsx --due-time 09:00", "09:00")]
    [TestCase("plan.xlsx", "24:00")]
    public void A_wanted_day_has_the_usual_due_time_and_the_saved_plan_lists_its_changes(string files, string time)
    {
        using var folder = Planned();
        MouldingInstance.Load(folder["plant.json"]).SaveWorkbook(folder["plant.xlsx"]);
        using (var plant = new XLWorkbook(folder["plant.xlsx"]))
        {
            var row = plant.Worksheet("Settings").LastRowUsed().RowBelow();
            row.Cell(1).Value = "Due time";
            row.Cell(2).Value = "14:00";
            plant.Save();
        }
        TypeNews(folder["plan.xlsx"], new(2027, 3, 1, 8, 0, 0));

        var outcome = Ask(folder, $"promise {files} --item Cap_red --quantity 25 --wanted 2027-03-03 --id C -o next.xlsx -o next.json");

        Assert.That(outcome.Status, Is.Zero, outcome.Error);
        var hoursUntilThatDay = 42;
        var due = hoursUntilThatDay + int.Parse(time[..2], CultureInfo.InvariantCulture);
        Assert.That(MouldingInstance.Load(folder["next.instance.json"]).Jobs.Single(job => job.Id == "C").Due, Is.EqualTo(due));
        using var book = new XLWorkbook(folder["next.xlsx"]);
        Assert.That(book.Worksheet("Changes").Row(2).Cells(1, 3).Select(cell => cell.GetString()), Is.EqualTo(new[] { "P1", "new", "C" }));
    }

    [Test]
    public void A_replan_says_what_was_overdue_how_lateness_is_counted_and_when_a_running_job_began()
    {
        using var folder = Planned(Plant.Replace("\"expectedTardiness\"", "\"expectedTardiness\", \"expectedLateJobs\"").Replace("\"due\": 10", "\"due\": 4, \"weight\": 9"));
        folder.Write("news.json", """{"format": "fpspmm-news", "version": 2, "now": 6, "running": [{"job": "A", "start": 1, "made": 10}]}""");
        folder.Write("uncounted.json", """{"format": "fpspmm-news", "version": 2, "now": 6, "running": [{"job": "A", "start": 1}]}""");

        var output = Ask(folder, "replan plant.json plan.json news.json").Output;

        Assert.That(output, Does.Contain("already overdue (2.0 h); its own production (8.0 h)").And.Contain("P1 with cap from 2027-03-01 07:00"));
        Assert.That(output, Does.Contain("its own production (20.0 h); queued on P1 behind A (8.0 h); the plant is closed (10.0 h)"));
        Assert.That(output, Does.Contain("A late job counts as a mean job's length").And.Contain("lateness weight, which differs from 1 for 1 order"));
        Assert.That(Ask(folder, "replan plant.json plan.json uncounted.json").Output, Does.Match(@"A +2027-03-01 10:00 +2027-03-01 17:00 +already overdue\r?\n"));
    }

    [Test]
    public void A_promised_order_is_saved_on_request_and_outlasts_a_replan_with_the_plant()
    {
        using var folder = Planned();

        Ask(folder, "promise plant.json plan.json --item Cap_red --quantity 25 --id C -o next.xlsx -o next.json");
        TypeNews(folder["next.xlsx"], new(2027, 3, 1, 8, 0, 0));
        Ask(folder, "replan plant.json next.xlsx -o last.json");

        var order = MouldingInstance.Load(folder["last.instance.json"]).Jobs.Single(job => job.Id == "C");
        Assert.That((order.Batch, order.Due, order.UnitTime), Is.EqualTo((25L, 45.0, (FuzzyNumber)0.2)));
        Assert.That(order.Details, Is.EqualTo(new Dictionary<string, string> { ["Item"] = "Cap red" }));
        Assert.That(Tool.Output("check", folder["next.instance.json"], folder["next.json"]), Does.Contain("The result is valid"));
    }

    [Test]
    public void An_item_with_two_moulds_needs_the_mould_and_a_later_step_gets_a_warning()
    {
        using var folder = Planned(Plant.Replace("Lid blue", "Cap red").Replace("\"version\": 2", "\"version\": 3").Replace("\"due\": 32", "\"follows\": [\"A\"]"));

        Assert.That(Ask(folder, "promise plant.json plan.json --item Cap_red --quantity 5").Error, Does.Contain("'cap', 'lid'. Give the mould."));
        Assert.That(Ask(folder, "promise plant.json plan.json --item Cap_red --mould cap --quantity 5"),
            Has.Property("Status").Zero.And.Property("Error").Contains("'A' has a step before or after it, 'B'"));
    }

    [Test]
    public void A_wrong_question_names_the_mend()
    {
        using var folder = Planned();
        (string Call, int Status, string Message)[] cases =
        [
            ("promise plant.json plan.json --item lid --quantity 5", 1, "item 'lid'. Nearest: 'Lid blue', 'Cap red'."),
            ("promise plant.json plan.json --mould cpa --quantity 5", 1, "no mould 'cpa'. Nearest: 'cap'"),
            ("promise plant.json plan.json --mould cap", 2, "--quantity is missing"),
            ("promise plant.json plan.json --quantity 5", 2, "Give --item or --mould"),
            ("promise plant.json plan.json --mould cap --quantity 5 --id A", 2, "--id is 'A'"),
            ("promise plant.json plan.json --mould cap --quantity 5 -o plan.json", 2, "plan.json"),
            ("promise plant.json --mould cap --quantity 5", 2, "RESULT is missing"),
            ("what-if plant.json plan.json", 2, "No change is given"),
            ("what-if plant.json plan.json --capacity setter=2", 2, "no such pool. Nearest: 'setters'"),
            ("what-if plant.json plan.json --overtime 2027-03-02T06:00", 2, "Give its start and end"),
            ("what-if plant.json plan.json --overtime 30..24", 2, "Let it end after its start"),
            ("what-if plant.json plan.json --overtime 24..30 --overtime-for P7", 2, "no such machine or pool"),
        ];

        foreach (var (call, status, message) in cases)
            Assert.That(Ask(folder, call), Has.Property("Status").EqualTo(status).And.Property("Error").Contains(message), call);
    }

    [TestCase("", "the plant")]
    [TestCase(" --overtime-for P1", "machine P1")]
    public void Overtime_saves_the_late_order(string workers, string owner)
    {
        using var folder = Planned();

        var output = Ask(folder, "what-if plant.json plan.json --overtime 2027-03-02T06:00..2027-03-02T14:00" + workers).Output;

        Assert.That(output, Does.Contain($"{owner}: overtime 2027-03-02 06:00 to 2027-03-02 14:00")
            .And.Match(@"expected tardiness +8\.0 h +8\.0 h to 8\.0 h +0\.0 h +0\.0 h to 0\.0 h +better")
            .And.Match("B +5 of 5 +0 of 5").And.Contain("Verdict: the change is better in expected tardiness"));
    }

    [Test]
    public void A_what_if_from_a_workbook_counts_from_now()
    {
        using var folder = Planned();
        TypeNews(folder["plan.xlsx"], new(2027, 3, 2, 11, 0, 0));
        folder.Write("open.json", Plant.Replace("[[24, 34]]", "[]"));

        var output = Ask(folder, "what-if plant.json plan.xlsx --changed open.json --capacity setters=2 --seeds 3").Output;

        // B has 6 hours to go at 11:00, and is due at 14:00.
        Assert.That(output, Does.Contain("from 2027-03-02 11:00 on").And.Contain("no longer closed").And.Contain("pool setters: capacity from 1 to 2"));
        Assert.That(output, Does.Match(@"expected tardiness +8\.0 h +8\.0 h to 8\.0 h +3\.0 h"));
    }

    [Test]
    public void An_unchanged_plant_makes_no_difference_under_a_time_budget_too()
    {
        using var folder = new TemporaryFolder();
        var plant = Places.SampleInstance("plant");
        Tool.Output(["solve", plant, .. s_brief, "-o", folder["plan.json"]]);

        var outcome = Tool.Run("what-if", plant, folder["plan.json"], "--changed", plant, "--seconds", "0.05");

        Assert.That(outcome.Output, Does.Contain("The two plants are the same.").And.Contain("Verdict: no difference."));
    }
}

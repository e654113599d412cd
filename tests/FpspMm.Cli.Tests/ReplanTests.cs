using ClosedXML.Excel;
using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class ReplanTests
{
    private static void Edit(string path, Action<XLWorkbook> edit)
    {
        using var book = new XLWorkbook(path);
        edit(book);
        book.Save();
    }

    private static void AddOrder(XLWorkbook plant, string id)
    {
        var jobs = plant.Worksheet("Jobs");
        jobs.Row(2).CopyTo(jobs.LastRowUsed().RowBelow()).Cell(1).Value = id;
    }

    [Test]
    public void A_week_is_planned_and_replanned_in_workbooks_alone()
    {
        using var folder = new TemporaryFolder();
        Spreadsheet.SaveTemplate(folder["plant.xlsx"]);
        Spreadsheet.Read(folder["plant.xlsx"]).Instance.Solve(Budget.Evaluations(2000)).Export(folder["monday.xlsx"]);
        Edit(folder["monday.xlsx"], book => book.Worksheet("Replan").Cell(2, 2).Value = new DateTime(2027, 3, 2, 6, 0, 0));
        Edit(folder["plant.xlsx"], book => AddOrder(book, "1004"));

        var tuesday = Tool.Output("replan", folder["plant.xlsx"], folder["monday.xlsx"], "--evaluations", "2000", "-o", folder["tuesday.xlsx"]);
        Edit(folder["tuesday.xlsx"], book => book.Worksheet("Replan").Cell(2, 2).Value = "2027-03-04 06:00");
        var thursday = Tool.Output("replan", folder["tuesday.xlsx"], "--evaluations", "2000", "-o", folder["thursday.json"]);

        foreach (var (name, content) in new[] { ("plant.xlsx", "a plant's workbook"), ("monday.xlsx", "a plan that was filled in") })
            Assert.That(Tool.Run("replan", folder["tuesday.xlsx"], "-o", folder[name]), Has.Property("Status").EqualTo(2).And.Property("Error").Contains(content));
        Assert.That(Tool.Run("solve", folder["tuesday.xlsx"]).Error, Does.Contain("it is an exported plan"));
        Assert.That(tuesday, Does.Contain("New in the plant: 1004").And.Contain("Under way:"));
        Assert.That(thursday, Does.Contain("Taken as finished, as planned: "));
        Assert.That(MouldingResult.Load(folder["thursday.json"], MouldingInstance.Load(folder["thursday.instance.json"])).Instance.History.Runs, Has.Some.Property("End").Not.Null);
    }

    [Test]
    public void Daily_exports_of_open_call_offs_are_replanned_from_results_and_list_their_changes()
    {
        using var folder = new TemporaryFolder();
        string[] options = ["--quantities", "open", "--evaluations", "200"];
        void Export(string rows) => folder.Write("open.csv", "Job,Batch,Due,Mould,Machines,Unit time\n" + string.Concat(rows.Split(' ').Select(row => $"PO,{row},T,P1,1\n")));
        void Replan(string from, int now, params string[] outputs)
        {
            folder.Write("news.json", $$"""{"format": "fpspmm-news", "version": 2, "now": {{now}}, "asPlanned": true}""");
            Tool.Output(["replan", folder["open.csv"], folder[from], folder["news.json"], .. options, .. outputs.SelectMany(name => new[] { "-o", folder[name] })]);
        }
        Export("20,20 30,50 50,100");
        Tool.Output(["solve", folder["open.csv"], "--objectives", "expectedTardiness", "-o", folder["first.json"], .. options]);

        Export("50,100 26,50");
        Replan("first.json", 25, "second.json");
        Export("9,200 0,50 44,100");
        Replan("second.json", 58, "third.json", "third.xlsx");

        Assert.That(MouldingInstance.Load(folder["third.instance.json"]).Jobs.Select(job => (job.Id, job.Batch)), Is.EquivalentTo(new[] { ("PO (3)", 44), ("PO (4)", 9) }));
        using var book = new XLWorkbook(folder["third.xlsx"]);
        Assert.That(book.Worksheet("Changes").Row(2).Cells(1, 3).Select(cell => cell.GetString()), Is.EqualTo(new[] { "P1", "new", "PO (4)" }));
    }

    [Test]
    public void Orders_added_since_a_result_was_solved_or_replanned_are_taken_up()
    {
        using var folder = new TemporaryFolder();
        Spreadsheet.SaveTemplate(folder["plant.xlsx"]);
        Spreadsheet.Read(folder["plant.xlsx"]).Instance.Solve(Budget.Evaluations(2000)).Save(folder["first.json"]);
        var news = folder.Write("news.json", """{"format": "fpspmm-news", "version": 2, "now": "2027-03-04T06:00:00", "asPlanned": true}""");
        string Replan(string from, string to) => Tool.Output("replan", folder["plant.xlsx"], folder[from], news, "--evaluations", "500", "-o", folder[to]);

        Edit(folder["plant.xlsx"], book => AddOrder(book, "1004"));
        var second = Replan("first.json", "second.json");
        Edit(folder["plant.xlsx"], book => AddOrder(book, "1005"));
        var third = Replan("second.json", "third.json");

        Assert.That(second, Does.Contain("New in the plant: 1004"));
        Assert.That(third, Does.Contain("New in the plant: 1005"));
        Assert.That(MouldingInstance.Load(folder["third.instance.json"]).Jobs.Select(job => job.Id), Does.Not.Contain("1001"));
    }

    [Test]
    public void After_the_breakdown_a_planner_s_choice_is_recommended()
    {
        var cases = Places.InRepository("tests/Fixtures/replanning");
        var plan = Spreadsheet.Read(Path.Combine(cases, "week.xlsx")).Instance.Solve(Budget.Evaluations(50_000)).Recommended;

        var result = plan.Replan(News.Load(Path.Combine(cases, "week.news.json"), plan.Instance), Budget.Evaluations(50_000)).Result;

        static double LostTime(Schedule each) => each[MouldingObjective.ExpectedTardiness] + each[MouldingObjective.ExpectedSetupTime];
        Assert.That(LostTime(result.Recommended), Is.EqualTo(result.Front.Min(LostTime)));
        Assert.That(plan.Instance.Clock.DurationOf(LostTime(result.Recommended)).TotalHours, Is.AtMost(28 + 12 + 1));
    }

    [Test]
    public void A_workbook_with_no_news_but_the_time_moves_nothing_and_shows_what_changes_would_give()
    {
        using var folder = new TemporaryFolder();
        var plant = Places.InRepository("tests/Fixtures/replanning/twelve-presses.xlsx");
        var hurried = Tool.Output("solve", plant, "--evaluations", "8", "-o", folder["monday.xlsx"]);
        Edit(folder["monday.xlsx"], book => book.Worksheet("Replan").Cell(2, 2).Value = new DateTime(2027, 3, 2, 9, 0, 0));

        var calm = Tool.Output("replan", plant, folder["monday.xlsx"], "--evaluations", "20000");
        var free = Tool.Output("replan", plant, folder["monday.xlsx"], "--evaluations", "20000", "--change-price", "0");

        Assert.That(hurried, Does.Contain("There was no time to search"));
        Assert.That(calm, Does.Contain("\n0 jobs new or moved").And.Contain("With fewer or more changes").And.Not.Contain("no time to search"));
        Assert.That(free, Does.Not.Contain("\n0 jobs new or moved"));
    }
}

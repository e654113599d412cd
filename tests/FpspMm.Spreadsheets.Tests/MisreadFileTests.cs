namespace FpspMm.Spreadsheets.Tests;

/// <summary>Files as other programs and people save them, each with its right values.</summary>
[Parallelizable(ParallelScope.All)]
public class MisreadFileTests
{
    private static string PathOf(string name) => Places.InRepository($"tests/Fixtures/planner-files/{name}");

    private static MouldingInstance Read(string name) => Spreadsheet.Read(PathOf(name), new SpreadsheetOptions { Strict = true }).Instance;

    [TestCase("inline-twice.xlsx")]
    [TestCase("module-sheet.xlsx")]
    [TestCase("empty-style.xlsx")]
    [TestCase("lower-case-address.xlsx")]
    public void A_workbook_with_odd_markup_reads_like_a_clean_one(string name) => Assert.That(
        Read(name).Jobs, Is.EqualTo(new[] { new Job("A1", "F1", 500) { Machines = ["P1"] }, new Job("A2", "F2", 800) { Machines = ["P2"] } }));

    [Test]
    public void Alternative_styles_count_once() => Assert.That(Read("alternate-styles.xlsx").Moulds[0].SetupTime.Likely, Is.EqualTo(1.5 * 3600));

    [Test]
    public void Formulas_that_were_never_calculated_are_a_fault() => Assert.That(
        Tables.FaultOf(() => Spreadsheet.Read(PathOf("uncalculated.xlsx"))),
        Does.Contain("row 2, column 'Set-up time (h)'").And.Contain("Open the workbook and save it again"));

    [Test]
    public void A_block_that_is_merged_down_and_across_holds_for_each_row()
    {
        var plant = Read("merged-block.xlsx");

        Assert.That(plant.Jobs.Select(job => job.Machines.Single()), Is.EqualTo(new[] { "P1", "P1", "P1", "P2" }));
        Assert.That(plant.Jobs.Select(job => plant.Clock.DateOf(job.Due.Value).Day), Is.EqualTo(new[] { 2, 2, 2, 5 }));
    }

    [TestCase("holiday-nights.xlsx", "2027-03-01 22:00", "2027-03-03 06:00")]
    [TestCase("times-as-numbers.xlsx", "2027-03-01 14:30", "2027-03-02 16:30")]
    public void A_plan_keeps_to_its_shifts(string name, DateTime start, DateTime end)
    {
        var plant = Read(name);

        var run = plant.Solve(Budget.Evaluations(10)).Recommended.Operations.Single();

        Assert.That((plant.Clock.DateOf(run.Start.Likely), plant.Clock.DateOf(run.End.Likely)), Is.EqualTo((start, end)));
    }

    [TestCase("71/72", "71/72", true)]
    [TestCase("K71 + K72", "F1", true)]
    [TestCase("71/72", "71", false)]
    [TestCase("71/72", "72/73", false)]
    [TestCase("F1 or F2", "F3", false)]
    public void Moulds_that_are_never_named_apart_may_be_one(string first, string second, bool isDoubted)
    {
        var import = Tables.Read($"Job,Mould,Batch,Machines,Cycle time (s)\nA,{first},1000,1/2,36\nB,{second},1000,1/2,36");

        Assert.That(import.Warnings.Count(warning => warning.Contains("was split into the moulds")), Is.EqualTo(isDoubted ? 1 : 0));
    }

    [Test]
    public void A_vast_list_that_every_row_repeats_is_read_once() =>
        Assert.That(Read("slow-machine-list.xlsx").Jobs.Select(job => job.Machines.Count).ToArray(), Has.Length.EqualTo(5000).And.All.EqualTo(1));

    [Test]
    public void Closed_time_past_its_limit_is_refused_before_it_is_multiplied_out()
    {
        var machines = string.Join('/', Enumerable.Range(0, 1000).Select(number => $"M{number}"));
        var rows = Enumerable.Range(0, 200).Select(hour => $"{hour},{hour}.5,{machines}").Prepend("From,To,Machine");

        var fault = Tables.FaultOf(() => Tables.ReadSheets(("Jobs", $"job,mould,qty,press,unit time\nA,F,1,{machines},1"), ("Closed", string.Join('\n', rows))));

        Assert.That(fault, Does.Contain("by row 102 it has more closed windows than the limit of 100000"));
    }

    [Test]
    public void A_start_that_has_lost_its_format_is_still_a_date()
    {
        using var folder = new TemporaryFolder();
        folder.Write("Jobs.csv", "job,mould,qty,press,cycle (s)\nA,F,1,P1,1");
        folder.Write("Settings.csv", "Setting,Value\nStart,46447.25");

        Assert.That(Spreadsheet.Read(folder.Root).Instance.Clock.Origin, Is.EqualTo(new DateTime(2027, 3, 1, 6, 0, 0)));
    }

    [Test]
    public void A_file_that_another_program_has_locked_is_said_to_be_open()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("orders.csv", "job,mould,qty,press,cycle (s)\nA,F,1,P1,1");
        using var held = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);

        Assert.That(() => Spreadsheet.Read(path), Throws.TypeOf<IOException>().With.Message.EndsWith("orders.csv: it is open in another program. Close it there, or give a copy."));
    }
}

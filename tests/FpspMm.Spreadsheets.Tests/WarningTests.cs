namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class WarningTests
{
    private static SpreadsheetImport WithPresses(params string[] cells) =>
        Tables.Read("Job\tMould\tQty\tCycle (s)\tPress\n" + string.Concat(cells.Select((cell, i) => $"J{i}\tF\t1\t1\t{cell}\n")), Tables.Dated);

    [TestCase("Due", "2004-03-27", "is 22.9 years before the start")]
    [TestCase("Due", "4032027", "years after the start")]
    [TestCase("Release", "2072-03-01", "is 45 years after the start")]
    [TestCase("Due", "27/03/28", "was read as 2028-03-27, but may be 2027-03-28")]
    [TestCase("Due", "n/a", "was read as an empty cell")]
    [TestCase("Due (confirmed)", "2027-03-04", "'Due (confirmed)' is not read")]
    [TestCase("Spread", "0.1", "was read as 0.1%")]
    [TestCase("Set-up (min)", "1:30", "was read as hours and minutes")]
    [TestCase("Cavities", "2,000", "was read as 2000")]
    public void A_doubtful_cell_has_a_warning(string column, string cell, string warning) =>
        Assert.That(Tables.Read($"Job\tMould\tQty\tPress\tCycle (s)\t{column}\nA\tF\t1\tM\t1\t{cell}", Tables.Dated).Warnings, Has.One.Contains(warning));

    [TestCase("Due", "2028-06-01")]
    [TestCase("Due", "-")]
    [TestCase("Weight", "3")]
    [TestCase("Lateness weight", "480")]
    [TestCase("Spread", "0.5%")]
    public void An_ordinary_cell_has_none(string column, string cell) =>
        Assert.That(Tables.Read($"Job\tMould\tQty\tPress\tCycle (s)\t{column}\nA\tF\t1\tM\t1\t{cell}", Tables.Dated).Warnings, Is.Empty);

    [Test]
    public void Seconds_that_were_read_as_hours_are_pointed_out_once_for_the_column() => Assert.That(
        Tables.Read("Job,Mould,Qty,Press,Cycle\nA,F,1,M,36\nB,G,1,M,20\nC,H,1000,M,20", Tables.Dated).Warnings,
        Has.Exactly(2).Items.And.One.Contains("'36' was read as 36 h for one shot").And.One.EndsWith("Likewise rows 3 to 4.").And.One.Contains("833 days"));

    [Test]
    public void A_no_break_space_that_stays_in_an_id_is_pointed_out() => Assert.That(WithPresses("Big\u00A0one", "Big one").Warnings, Has.One.Contains("no-break space"));

    [Test]
    public void A_column_can_be_ignored() =>
        Assert.That(Tables.Read("Job,Mould,Qty,Press,Cycle (s),Weight\nA,F,1,M,1,480", Tables.Mapping("Weight", "ignore")).Instance.Jobs[0].Weight, Is.EqualTo(1));

    [Test]
    public void A_list_may_be_typed_in_many_ways([Values("P1 or P2", "P1 oder P2", "P1 & P2", "P1+P2", "P1或P2", "P1；P2", "P1／P2", "Ｐ１ , p2")] string cell)
    {
        var import = WithPresses("P1", "P2", cell);
        Assert.That(import.Instance.Jobs[2].Machines, Is.EqualTo(new[] { "P1", "P2" }));
        Assert.That(import.Warnings, Is.Empty);
    }

    [Test]
    public void A_word_for_any_machine_is_none([Values("All", "any", "-", "*", "Alle", "todas", "全部", "Tất cả")] string cell)
    {
        var plant = WithPresses("P1", cell).Instance;
        Assert.That((plant.Machines.Count, plant.Jobs[1].Machines), Is.EqualTo((1, default(IReadOnlyList<string>))));
    }

    [Test]
    public void A_machine_that_may_stand_for_others_has_a_warning([Values("P1-P3", "P1 P2", "not P1", "P1 only")] string cell) =>
        Assert.That(WithPresses("P1", "P2", cell).Warnings, Has.One.Contains($"'{cell}' was read as one machine"));

    [Test]
    public void A_name_that_is_listed_or_quoted_stays_whole()
    {
        var listed = Tables.ReadSheets(("Jobs", "Job,Mould,Qty,Cycle (s),Press\nA,Nut and bolt,1,1,All\nB,F,1,1,甲、乙 / P1"), ("Machines", "Machine\nAll\n甲、乙\nP1"));
        Assert.That(listed.Instance.Jobs.Select(job => job.Machines), Is.EqualTo(new[] { new[] { "All" }, ["甲、乙", "P1"] }));
        Assert.That(listed.Instance.Jobs[0].Mould, Is.EqualTo("Nut and bolt"));
        Assert.That(WithPresses("\"\"\"370/100\"\"\"").Instance.Machines[0].Id, Is.EqualTo("370/100"));
    }

    [Test]
    public void A_second_sheet_of_orders_and_a_copied_row_have_warnings()
    {
        const string Orders = "Job,Mould,Qty,Press,Cycle (s)\nA,F,1,M,1";
        Assert.That(Tables.ReadSheets(("week 9", Orders), ("week 10", Orders)).Warnings, Has.One.Contains("looks like further jobs"));
        Assert.That(Tables.Read(Orders + "\nA,F,1,M,1").Warnings, Has.One.Contains("repeats row 2 in every cell"));
    }
}

namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class ChangeoverTests
{
    private static MouldingInstance Read(string rows) => Tables.ReadSheets(
        ("Jobs", "Job,Mould,Qty,Press,Cycle (s),Colour\nA,F,1,P1/P2,1,white\nB,F,1,P3,1,Other"),
        ("Changeovers", $"From,To,Time,Machine\n{rows}")).Instance;

    [Test]
    public void A_changeover_may_be_for_any_other_family_and_for_some_machines() => Assert.That(
        Read("any,*,1,All\nAny other,White,2,P1/P2").Changeovers,
        Is.EqualTo(new Changeover[]
        {
            new(Changeover.AnyOther, Changeover.AnyOther, 1),
            new(Changeover.AnyOther, "white", 2) { Machine = "P1" },
            new(Changeover.AnyOther, "white", 2) { Machine = "P2" },
        }));

    [Test]
    public void A_family_that_a_job_has_is_no_wildcard() =>
        Assert.That(Read("other,white,1,").Changeovers, Is.EqualTo(new[] { new Changeover("Other", "white", 1) }));

    [TestCase("black,white,1,\n,red,1,", "row 3, column 'From': the empty cell should give a family. Name one, or write any other.")]
    [TestCase("any,white,1,P1\n*,white,2,P1/P2", "row 3, column 'To': 'white' already has a time from that family, in row 2")]
    public void A_fault_names_its_cell(string rows, string fault) => Assert.That(Tables.FaultOf(() => Read(rows)), Does.Contain(fault));

    [Test]
    public void A_family_that_looks_like_a_time_gives_the_plant_no_unit()
    {
        using var folder = new TemporaryFolder();
        folder.Write("Jobs.csv", "Job,Mould,Qty,Press,Cycle,Family\nA,F,1,M,9,2 m");
        folder.Write("Changeovers.csv", "From,To,Time\n2 m,3 m,30");

        Assert.That(Spreadsheet.Read(folder.Root).Instance.Changeovers, Is.EqualTo(new[] { new Changeover("2 m", "3 m", 30) }));
    }
}

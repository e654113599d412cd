namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class ItemTests
{
    private const string Items = "Item,Moulds\nlid,F1\ncap,F2/F3\nCap,F1\nretired,F9";

    private static SpreadsheetImport Read(string jobs, string items = Items) =>
        Tables.ReadSheets(("Jobs", jobs), ("Items", items), ("Moulds", "mould,unit time,press\nF1,1,M\nF2,1,M\nF3,1,M"));

    private static string MouldsOf(Job job) => string.Join(' ', job.SpareMoulds.Prepend(job.Mould));

    [Test]
    public void An_item_gives_an_order_its_moulds_and_stays_with_it()
    {
        var jobs = Read("order,part no,qty\nA,LID,1\nB,cap,2\nTotal,,3").Instance.Jobs;

        Assert.That(jobs.Select(MouldsOf), Is.EqualTo(new[] { "F1", "F2 F3 F1" }));
        Assert.That(jobs[1].Details["part no"], Is.EqualTo("cap"));
    }

    [Test]
    public void An_order_s_own_mould_comes_first() =>
        Assert.That(Read("order,item,mould,qty\nA,lid,F3,1\nB,lid,,1").Instance.Jobs.Select(MouldsOf), Is.EqualTo(new[] { "F3", "F1" }));

    [TestCase("order,item,qty\nA,lidd,1", Items, "sheet 'Jobs', row 2, column 'item': 'lidd' is not on the sheet 'Items'")]
    [TestCase("order,item,qty\nA,lid,1\nB,,5", Items, "row 3, column 'item': the empty cell should give the item")]
    [TestCase("order,item,qty\nA,retired,1", Items, "sheet 'Items', row 5, column 'Moulds': 'F9' names the unknown mould")]
    [TestCase("order,item,qty\nA,lid,1", "Item,Price\nlid,3", "it needs the columns Item and Mould")]
    public void An_order_without_a_mould_is_a_fault(string jobs, string items, string problem) =>
        Assert.That(Tables.FaultOf(() => Read(jobs, items)), Does.Contain(problem));

    [TestCase("Item,Moulds\nlid,#N/A")]
    [TestCase("Item,Price\nlid,3")]
    public void An_older_file_s_items_change_nothing(string items)
    {
        var import = Read("order,item,part,mould,qty\nA,lid,x,F3,1", items);

        Assert.That(MouldsOf(import.Instance.Jobs.Single()), Is.EqualTo("F3"));
        Assert.That(import.Warnings, Is.Empty);
        Assert.That(import.Notes, Has.One.Contains("Ignored sheets: 'Items'"));
    }
}

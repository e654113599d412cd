namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class MergedCellTests
{
    private static readonly SpreadsheetOptions s_minutes = Tables.Dated with { Unit = TimeUnit.Minutes, Strict = true };

    private static SpreadsheetImport TwoLines(string merged, params object[] second) => Tables.Read(sheet =>
    {
        sheet.Put(["Order", "Mould", "Qty", "Press", "Cycle (s)", "Remark"], ["A", "F", 100, "P1", 10, "x"], second);
        sheet.Merge(merged);
    });

    [TestCase("A1:A2 B1:B2 C1:C2 D1:D2 E1:G1")]
    [TestCase("A1:A2 B1:B2 C1:C2 D1:D2 E1:G1 H1:H2")]
    [TestCase("E1:G1")]
    public void A_header_of_two_rows_keeps_the_unit_and_the_columns_of_the_upper(string merged)
    {
        var plant = Tables.Read(sheet =>
        {
            sheet.Put(
                ["Order", "Mould", "Qty", "Machines", "Cycle time (s)", null, null, "Due"],
                [null, null, null, null, "Best", "Likely", "Worst"],
                ["A", "F", 100, "P1", 30, 60, 90, new DateTime(2027, 3, 2)]);
            sheet.Merge(merged);
        }, s_minutes).Instance;

        Assert.That(plant.Moulds[0].UnitTime, Is.EqualTo(new FuzzyNumber(0.5, 1, 1.5)));
        Assert.That(plant.Jobs[0].Due, Is.EqualTo(24 * 60));
    }

    [TestCase("Order,Mould,Qty,Press,Cycle (s),,,Set-up (h),,\n,,,,Best,Likely,Worst,Min,Likely,Max")]
    [TestCase(",,,,Cycle (s),,,Set-up (h),,\nOrder,Mould,Qty,Press,Best,Likely,Worst,Best,Likely,Worst")]
    [TestCase("Order,Mould,Qty,Press,Processing (s),,,Set-up (h),,\n,,pcs,,Best,Likely,Worst,Best,Likely,Worst")]
    public void So_does_one_that_was_saved_as_text(string header)
    {
        var mould = Tables.Read($"{header}\nA,F,100,P1,30,60,90,1,2,3", s_minutes).Instance.Moulds[0];

        Assert.That(mould, Is.EqualTo(new Mould("F", (0.5, 1, 1.5)) { SetupTime = (60, 120, 180) }));
    }

    [Test]
    public void A_heading_gives_its_unit_only_to_the_columns_that_it_is_merged_over()
    {
        var mould = Tables.Read(sheet =>
        {
            sheet.Put(["Order data", null, null, "Times (s)"], ["Order", "Mould", "Qty", "Press", "Cycle", "Set-up"], ["A", "F", 100, "P1", 30, 45]);
            sheet.Merge("A1:C1 D1:E1");
        }, s_minutes).Instance.Moulds[0];

        Assert.That(mould, Is.EqualTo(new Mould("F", 0.5) { SetupTime = 45 }));
    }

    [Test]
    public void An_order_that_is_merged_over_two_rows_is_one_job()
    {
        var import = TwoLines("A2:A3 B2:B3 C2:C3 D2:D3 E2:E3", null, null, null, null, null, "y");

        Assert.That(import.Instance.Jobs.Select(job => (job.Id, job.Batch)), Is.EqualTo(new[] { ("A", 100) }));
        Assert.That(import.Notes, Has.One.Contains("the lower part of merged cells in row 3"));
    }

    [Test]
    public void Two_orders_may_share_a_merged_quantity()
    {
        var import = TwoLines("B2:B3 C2:C3 D2:D3 E2:E3", "B");

        Assert.That(import.Instance.Jobs.Select(job => (job.Id, job.Batch)), Is.EqualTo(new[] { ("A", 100), ("B", 100) }));
        Assert.That(import.Warnings, Is.Empty);
    }

    [Test]
    public void One_quantity_beside_two_presses_has_a_warning() => Assert.That(
        TwoLines("A2:A3 B2:B3 C2:C3 E2:E3", null, null, null, "P2").Warnings, Has.One.Contains("row 3, column 'Qty': '100' is merged with the row above"));
}

using ClosedXML.Excel;

namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class ChangeSheetTests
{
    private static MouldingInstance Plant(long batch) => new MouldingInstanceBuilder
    {
        Machines = { new("P1"), new("P2") },
        Moulds = { new("T", 1) },
        Jobs = { new("A", "T", batch) { MinLot = 10 } },
    }.Build();

    private static string[] Lines(Replan replan, params string[] headers)
    {
        using var folder = new TemporaryFolder();
        replan.Export(folder["next.xlsx"]);
        using var book = new XLWorkbook(folder["next.xlsx"]);
        var sheet = book.Worksheet("Changes");
        var columns = sheet.Row(1).CellsUsed().ToDictionary(cell => cell.GetString(), cell => cell.Address.ColumnNumber);
        var rows = sheet.RowsUsed().Skip(1).Where(row => !row.Cell(2).IsEmpty());
        return [.. rows.Select(row => string.Join('|', headers.Select(header => row.Cell(columns[header]).GetString())))];
    }

    [Test]
    public void A_lot_of_another_size_is_listed_with_its_old_pieces_however_little_it_shifts()
    {
        var plan = Plant(100).CreateSchedule([new("A", "P1")]);

        var replan = plan.Replan(new News(0) { Plant = Plant(101) }, OrderLists.Brief, new() { MostChanges = 0 });

        Assert.That(Lines(replan, "Change", "Pieces", "Was pieces"), Is.EqualTo(new[] { "other size|101|100" }));
    }

    [Test]
    public void A_lot_that_has_another_number_is_listed_with_its_old_one()
    {
        var plan = Plant(100).CreateSchedule([new("A", "P1") { Pieces = 40 }, new("A", "P1") { Pieces = 60 }]);
        Pin[] pins = [new("A", "P2") { Pieces = 60, Start = 0 }, new("A", "P1") { Pieces = 40, Start = 60 }];

        var replan = plan.Replan(new News(0), Budget.Evaluations(3000), new() { Pins = pins });

        Assert.That(Lines(replan, "Change", "Lot", "Pieces", "Was lot", "Was pieces"),
            Does.Contain("moved here|1 of 2|60|2 of 2|60").And.Contain("only later|2 of 2|40|1 of 2|40"));
    }

    [Test]
    public void A_small_shift_is_only_counted()
    {
        using var folder = new TemporaryFolder();

        Plant(100).CreateSchedule([new("A", "P1")]).Replan(new News(1), OrderLists.Brief, new() { MostChanges = 0 }).Export(folder["next.xlsx"]);

        using var book = new XLWorkbook(folder["next.xlsx"]);
        Assert.That(book.Worksheet("Changes").LastRowUsed().Cell(1).GetString(), Does.EndWith("Not listed: 1 job shifted by less than 10."));
    }
}

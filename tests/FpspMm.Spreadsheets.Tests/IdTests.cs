namespace FpspMm.Spreadsheets.Tests;

/// <summary>An id is what its cell shows, and what only looks like one is pointed out.</summary>
[Parallelizable(ParallelScope.All)]
public class IdTests
{
    private const string Header = "Job\tMould\tQty\tPress\tCycle (s)\tColour";

    [TestCase("\"K\"000", "K012")]
    [TestCase("\\M0", "M12")]
    [TestCase("\"SO-\"0000;[Red]0", "SO-0012")]
    [TestCase("0\"号模\"", "12号模")]
    [TestCase("\"Tool \"General", "Tool 12")]
    [TestCase("00-000", "00-012")]
    [TestCase("#,##0.00", "12")]
    public void A_number_is_the_id_that_its_format_shows(string format, string id)
    {
        var plant = Tables.Read(sheet =>
        {
            sheet.Put(["Job", "Mould", "Qty", "Press", "Cycle (s)"], [12, 12, 5, 12, 1], ["B", 12, 5, 12, 1]);
            sheet.Cells("A2,B2,D2:D3").Style.NumberFormat.Format = format;
            sheet.Cell("B3").Style.NumberFormat.Format = "\"W\"000";
        }).Instance;

        Assert.That(plant.Jobs[0], Is.EqualTo(new Job(id, id, 5) { Machines = [id] }));
        Assert.That(plant.Moulds.Select(mould => mould.Id), Is.EquivalentTo(new[] { id, "W012" }));
    }

    [Test]
    public void A_listed_id_is_still_found_by_its_bare_number()
    {
        var import = Tables.Read(sheet =>
        {
            sheet.Put(["Job", "Mould", "Qty", "Cycle (s)", "Press"], ["A", "F", 5, 1, 3]);
            var presses = sheet.Workbook.AddWorksheet("Presses");
            presses.Put(["Press"], [3]);
            presses.Cell("A2").Style.NumberFormat.Format = "\"P\"0";
        });

        Assert.That(import.Instance.Jobs[0].Machines, Is.EqualTo(new[] { "P3" }));
        Assert.That(import.Warnings, Has.One.Contains("was read as the machine 'P3'"));
    }

    [Test]
    public void A_ditto_mark_has_a_warning_in_each_column([Values("〃", "\"", "”", "同上", "ditto", "Same")] string mark)
    {
        var import = Tables.Read(sheet => sheet.Put(Header.Split('\t'), ["A", "F", 1, "M", 1, "red"], [mark, mark, 1, mark, 1, mark]));

        Assert.That(import.Warnings.Where(warning => warning.Contains("row 3", StringComparison.Ordinal)), Has.Exactly(4).Contains("looks like a ditto mark"));
    }

    [TestCase("1.23457E+11\tF\t1\tM\t1", "column 'Job': '1.23457E+11' looks like a long id")]
    [TestCase("A\t4,5E+12\t1\tM\t1", "column 'Mould': '4,5E+12' looks like a long id")]
    [TestCase("A\tF\t1\t0\t1", "column 'Press': '0' was read as the name of a machine")]
    public void What_a_spreadsheet_made_of_an_id_has_a_warning(string row, string warning) =>
        Assert.That(Tables.Read($"{Header}\n{row}").Warnings, Has.One.Contains(warning));

    [Test]
    public void A_press_that_only_heads_its_group_has_a_note() => Assert.That(
        Tables.Read($"{Header}\nA\tF\t1\tP1\t1\nB\tF\t1\t\t1\nC\tF\t1\tP2\t1\nD\tF\t1\t\t1").Notes,
        Has.One.Contains("jobs without a machine may run on any that their mould fits: rows 3, 5."));

    [Test]
    public void Lists_of_ids_that_spell_a_word_survive_a_workbook_without_a_warning()
    {
        using var folder = new TemporaryFolder();
        string[] ids = ["-", "All", "TBD", "〃", "N", "A", "*", "?", "0", "1.5E+11", "a\u00A0b"];
        var plant = new MouldingInstanceBuilder
        {
            Machines = [.. ids.Select(id => new Machine(id))],
            Moulds = [.. ids.Select(id => new Mould(id, 1))],
            Jobs = [.. ids.Zip(ids.Skip(1), (id, next) => new Job(id, id, 1) { Machines = [id, next], SpareMoulds = [next] }), new("a\u00A0b", "N", 1)],
        }.Build();

        plant.SaveWorkbook(folder["a.xlsx"]);

        Assert.That(Spreadsheet.Read(folder["a.xlsx"], new() { Strict = true }).Instance.ToJson(), Is.EqualTo(plant.ToJson()));
    }
}

namespace FpspMm.Spreadsheets.Tests;

/// <summary>Files as planners and their programs save them, each with what its maker meant.</summary>
[Parallelizable(ParallelScope.All)]
public class PlannerFileTests
{
    public static string PathOf(string name) => Places.InRepository($"tests/Fixtures/planner-files/{name}");

    private static SpreadsheetImport Read(string name, SpreadsheetOptions options = null) => Spreadsheet.Read(PathOf(name), options ?? Tables.Dated);

    [TestCase("hash-id.csv", "1001", "#1002", "#1003", "1004")]
    [TestCase("hash-press.csv", "1001", "1002", "1003")]
    [TestCase("hash-header.csv", "1001", "1002")]
    [TestCase("subtotal-as-job.xlsx", "A1", "A2", "A3")]
    [TestCase("group-rows.xlsx", "A1", "A2", "A3")]
    [TestCase("sap-list.txt", "1000101")]
    [TestCase("dup-order.csv", "SO1", "SO1 (2)")]
    public void Its_jobs_are(string name, params string[] ids) =>
        Assert.That(Read(name, Tables.Dated with { Strict = true }).Instance.Jobs.Select(job => job.Id), Is.EqualTo(ids));

    [TestCase("machines-all.csv", "P1", "P2")]
    [TestCase("cjk-list.csv", "1号机", "2号机")]
    [TestCase("machines-footnote.xlsx", "P1", "P2")]
    [TestCase("nbsp-id.csv", "P1", "P2")]
    public void Its_machines_are(string name, params string[] ids) =>
        Assert.That(Read(name, Tables.Dated with { Strict = true }).Instance.Machines.Select(machine => machine.Id), Is.EqualTo(ids));

    [TestCase("units-in-format.xlsx", new[] { 36.0, 18 }, new[] { 1.5, 0.75 })]
    [TestCase("cjk-time.xlsx", new[] { 10.0 }, new[] { 0.5 })]
    [TestCase("excel-1904-time.xlsx", new[] { 10.0 }, new[] { 0.5 })]
    [TestCase("dur-hms-unit.xlsx", new[] { 36.0, 90 }, new[] { 1.5, 26 })]
    [TestCase("dur-text.csv", new[] { 36.0, 90 }, new[] { 1.5, 26 })]
    [TestCase("two-row-units.csv", new[] { 36.0 }, new[] { 1.5 })]
    [TestCase("units-in-cells.csv", new[] { 25.0 }, new[] { 0.0 })]
    [TestCase("nbsp-id.csv", new[] { 36.0 }, new[] { 0.0 })]
    [TestCase("mapped-unit-sshot.csv", new[] { 36.0 }, new[] { 0.0 })]
    public void Its_moulds_take(string name, double[] cycleSeconds, double[] setupHours)
    {
        var moulds = Read(name, Tables.Dated with { Strict = true }).Instance.Moulds;
        Assert.That(moulds.Select(mould => 3600 * mould.UnitTime?.Likely), Is.EqualTo(cycleSeconds).Within(1e-9));
        Assert.That(moulds.Select(mould => mould.SetupTime.Likely), Is.EqualTo(setupHours));
    }

    [TestCase("mapped-unit-sshot.csv", "Cycle time (s/shot)")]
    [TestCase("mapped-unit-lost.csv", "Zyklus (Sek.)")]
    public void A_mapped_header_keeps_its_unit(string name, string header) =>
        Assert.That(Read(name, Tables.Mapping(header, "cycle")).Instance.Moulds[0].UnitTime?.Likely, Is.EqualTo(0.01));

    [TestCase("strict-ooxml.xlsx", 1200, 800, 500)]
    [TestCase("units-in-format.xlsx", 1200, 800)]
    [TestCase("units-in-cells.csv", 1200)]
    [TestCase("count-12000-tab.txt", 12_000, 800)]
    [TestCase("sap-list.txt", 1200)]
    public void Its_batches_are(string name, params int[] batches) => Assert.That(Read(name).Instance.Jobs.Select(job => job.Batch), Is.EqualTo(batches));

    [TestCase("strict-ooxml.xlsx", 72, 336, 360)]
    [TestCase("lo-1904.xlsx", 72)]
    [TestCase("excel-1904-date.xlsx", 72, 72)]
    [TestCase("cjk-date.csv", 72, 72, 72)]
    [TestCase("yymmdd.csv", 72, 336)]
    public void Its_jobs_are_due_at(string name, params int[] hours) =>
        Assert.That(Read(name, Tables.Dated with { NumbersAreDates = true }).Instance.Jobs.Select(job => job.Due), Is.EqualTo(hours));

    [Test]
    public void A_percentage_is_what_its_format_shows() => Assert.That(
        Read("percent-formats.xlsx").Instance.Moulds.Select(mould => 3600 * mould.UnitTime?.Worst), Is.EqualTo(new[] { 110, 110, 100.5 }).Within(1e-9));

    [Test]
    public void A_code_page_that_is_built_in_is_known()
    {
        Assert.That(Read("latin1.csv", new() { CodePage = 28591 }).Instance.Jobs[0].Id, Is.EqualTo("Köln"));
        Assert.That(Tables.FaultOf(() => Read("latin1.csv", new() { CodePage = 65001 })), Does.Contain("line 2 is not text in the code page 65001"));
        Assert.That(Tables.FaultOf(() => Read("latin1.csv", new() { CodePage = 12345 })), Does.Contain("12345 is unknown"));
    }

    [TestCase("hash-error.csv", "row 3, column 'Job': '#N/A'", "row 4, column 'Job': '#REF!'")]
    [TestCase("open-quote.csv", "row 3: the quote", "is not closed")]
    [TestCase("yy-first.csv", "row 2, column 'Due'", "2004-03-27 or 2027-03-04")]
    [TestCase("yymmdd.csv", "row 2, column 'Due'", "a time, or the date 2027-03-04")]
    [TestCase("week-dot.csv", "row 2, column 'Due'", "a week or a month")]
    [TestCase("html.xls", "HTML", "save it as .xlsx")]
    [TestCase("xml2003.xls", "XML Spreadsheet 2003", "save it as .xlsx")]
    public void It_is_refused_with_its_cause(string name, string first, string second) =>
        Assert.That(Tables.FaultOf(() => Read(name)), Does.Contain(first).And.Contain(second));

    [TestCase("machines-footnote.xlsx", "Ignored in 'Machines': the remark in row 5.")]
    [TestCase("subtotal-as-job.xlsx", "Ignored in 'Jobs': the total in rows 4, 6.")]
    [TestCase("group-rows.xlsx", "Ignored in 'Sheet1': the heading of a group in rows 2, 5.")]
    [TestCase("dup-order.csv", "row 3 is 'SO1 (2)'")]
    [TestCase("machines-all.csv", "The machines, as the cells name them (2): 'P1', 'P2'.")]
    public void It_has_the_note(string name, string note) => Assert.That(Read(name).Notes, Has.Some.Contains(note));

    [TestCase("mould-slash.csv", "split into the moulds 'Elbow 3', '4'. To keep a name whole, put it in double quotes")]
    [TestCase("hidden-row.xlsx", "row 3: it is hidden")]
    [TestCase("hidden-moulds.xlsx", "'Moulds' is hidden")]
    [TestCase("cycle-zero.csv", "'A1' takes no time")]
    [TestCase("part-weight.csv", "If it is a part's weight")]
    public void It_has_a_warning_that_is_a_fault_when_strict(string name, string warning)
    {
        var import = Read(name);
        Assert.That(import.Warnings, Has.Some.Contains(warning));
        Assert.That(import.Notes, Has.None.Contains(warning));
        Assert.That(Tables.FaultOf(() => Read(name, Tables.Dated with { Strict = true })), Does.Contain(warning));
    }
}

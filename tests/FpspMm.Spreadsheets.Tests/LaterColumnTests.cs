namespace FpspMm.Spreadsheets.Tests;

/// <summary>A column that version 1 ignored neither fails a file nor changes it in silence.</summary>
[Parallelizable(ParallelScope.All)]
public class LaterColumnTests
{
    private const string Header = "Job\tMould\tQty\tPress\tCycle (s)";
    private const string Row = "A\tF\t5,000\tM\t1";

    private static SpreadsheetImport WithCell(string column, string cell, SpreadsheetOptions options = null) =>
        Tables.Read($"{Header}\t{column}\nA\tF\t9\tM\t1\t{cell}", options);

    [TestCase("Scrap", "0.03", 0.03)]
    [TestCase("Scrap", "3%", 0.03)]
    [TestCase("Scrap rate", "2,5 %", 0.025)]
    [TestCase("Scrap %", "7", 0.07)]
    [TestCase("Scrap (%)", "0.5", 0.005)]
    [TestCase("scrap_pct", "3", 0.03)]
    [TestCase("Scrap\tScrap %", "120\t3", 0.03)]
    public void Scrap_is_read_with_a_note(string column, string cell, double share)
    {
        var import = WithCell(column, cell, new() { Strict = true });

        Assert.That(import.Instance.Jobs[0].Scrap, Is.EqualTo(share));
        Assert.That(import.Notes, Has.One.Contains("was read as the share of bad pieces"));
    }

    [Test]
    public void Scrap_is_what_a_percent_format_shows([Values("Scrap", "Scrap %")] string header) => Assert.That(
        Tables.Read(sheet =>
        {
            sheet.Put([.. Header.Split('\t'), header], ["A", "F", 9, "M", 1, 0.07]);
            sheet.Cell("F2").Style.NumberFormat.Format = "0%";
        }, new() { Strict = true }).Instance.Jobs[0].Scrap,
        Is.EqualTo(0.07));

    [TestCase("Scrap", "0.5", "was read as 50%")]
    [TestCase("Scrap %", "0.03", "was read as 0.03%")]
    public void Scrap_that_may_be_a_hundred_times_off_has_a_warning(string column, string cell, string warning) =>
        Assert.That(WithCell(column, cell).Warnings, Has.One.Contains(warning));

    [TestCase("Scrap", "0", "3")]
    [TestCase("Scrap", "0,5", "#N/A")]
    [TestCase("Min lot", "100", "0")]
    [TestCase("Min lot (kg)", "", "25")]
    [TestCase("Operators", "1", "2")]
    [TestCase("Operators", "Ann", "Bo")]
    [TestCase("Set-up needs", "", "water hoses")]
    public void A_column_that_does_not_fit_is_left_out_whole_with_a_warning(string column, string first, string second)
    {
        var without = Tables.Read($"{Header}\n{Row}\nB\tF\t2\tM\t1");

        var import = Tables.Read($"{Header}\t{column}\n{Row}\t{first}\nB\tF\t2\tM\t1\t{second}\n\t\t\t\t\t7");

        Assert.That(import.Instance.ToJson(), Is.EqualTo(without.Instance.ToJson()));
        Assert.That(import.Warnings, Has.One.Items.And.One.Contains($"column '{column}'").And.One.Contains("the whole column is not read"));
    }

    [Test]
    public void Scrap_in_pieces_is_only_ignored() =>
        Assert.That(WithCell("Scrap (pcs)", "12", new() { Strict = true }).Notes, Has.One.EqualTo("Ignored in 'orders': 'Scrap (pcs)'."));

    [Test]
    public void A_column_that_is_mapped_or_of_version_2_has_faults()
    {
        var jobs = ("Jobs", $"{Header}\tScrap\n{Row}\t3");

        Assert.That(Tables.FaultOf(() => WithCell("Ausschuss", "3", Tables.Mapping("Ausschuss", "scrap"))), Does.Contain("'3' is no share"));
        Assert.That(Tables.FaultOf(() => Tables.ReadSheets(jobs, ("Settings", "Setting,Value\nFormat version,2"))), Does.Contain("'3' is no share"));
        Assert.That(Tables.FaultOf(() => Tables.ReadSheets(jobs, ("Settings", "Setting,Value\nFormat version,4"))), Does.Contain("newer format"));
    }

    [TestCase("Closed", "Date,Repeat\n2027-03-02,yearly", "'yearly' is no period")]
    [TestCase("Closed", "Date,Repeat\n2027-03-02,1", "'1' is no longer than the closed time")]
    [TestCase("Closed", "Date,Pool\n2027-03-02,east", "unknown pool 'east'")]
    [TestCase("Changeovers", "From,To,Time,Machine\na,b,1,the big ones", "unknown machine 'the big ones'")]
    [TestCase("Pools", "Name,Depth\neast,2", "The sheet 'Pools' was not read")]
    public void Other_sheets_stay_of_version_1_too(string sheet, string text, string warning)
    {
        var import = Tables.ReadSheets(("Jobs", $"{Header}\nA\tF\t9\tM\t1"), (sheet, text));

        Assert.That(import.Instance.ToJson(), Does.Match("\"version\": ?1"));
        Assert.That(import.Warnings, Has.One.Contains(warning));
    }
}

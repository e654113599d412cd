namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class ValueTests
{
    private static readonly SpreadsheetOptions s_dated = new() { Start = new DateTime(2027, 3, 1), Unit = TimeUnit.Hours };

    private static MouldingInstance Read(string column, string[] cells, SpreadsheetOptions options = null) => Tables.Read(
        $"Job\tMould\tMachine\t{(column == "Qty" ? "Cycle" : column == "Cycle" ? "Qty" : "Qty\tCycle")}\t{column}\n"
        + string.Concat(cells.Select((cell, i) => $"J{i}\tF{i}\tM\t{(column is "Qty" or "Cycle" ? "1" : "1\t1")}\t{cell}\n")), options).Instance;

    [TestCase(1200, "1,200")]
    [TestCase(1200, "1.200")]
    [TestCase(1200, "1 200")]
    [TestCase(1200, "１２００")]
    [TestCase(1_200_000, "1'200'000")]
    [TestCase(1_200_000, "1.200.000,00")]
    [TestCase(1_200_000, "12,00,000")]
    [TestCase(2000, "2,000", "1,234,567")]
    [TestCase(2000, "2.000", "2.500")]
    [TestCase(2000, "2.000", "50")]
    [TestCase(2, "2,000", "1.200,000")]
    public void A_count_is_read_with_any_thousands_separator(long batch, params string[] cells) => Assert.That(Read("Qty", cells).Jobs[0].Batch, Is.EqualTo(batch));

    [TestCase(1.2, "1,200", "3,5")]
    [TestCase(1200, "1,200", "3.5")]
    [TestCase(0.25, "0,250")]
    [TestCase(1234.5, "1.234,5")]
    public void The_table_s_other_numbers_settle_a_mark(double time, params string[] cells) => Assert.That(Read("Cycle", cells).Moulds[0].UnitTime?.Likely, Is.EqualTo(time));

    [TestCase(72, "2027-03-04")]
    [TestCase(86.5, "2027-03-04T14:30:00")]
    [TestCase(86.5, "3/4/2027 2:30 PM", "3/13/2027")]
    [TestCase(33 * 24, "3/4/2027", "13/3/2027")]
    [TestCase(72, "04.03.2027")]
    [TestCase(72, "4-Mar-27")]
    [TestCase(72, "March 4, 2027")]
    [TestCase(72, "4. März 2027")]
    [TestCase(72, "4 de marzo de 2027")]
    [TestCase(72, "4th March 2027")]
    [TestCase(72, "2027年3月4日(木)")]
    [TestCase(86.5, "２０２７年３月４日 14時30分")]
    [TestCase(72, "ngày 4 tháng 3 năm 2027")]
    [TestCase(12 * 24, "13/03/27")]
    [TestCase(48, "2 days")]
    [TestCase(12, "12")]
    public void A_typed_date_is_read(double hours, params string[] cells) => Assert.That(Read("Due", cells, s_dated).Jobs[0].Due, Is.EqualTo(hours));

    [TestCase("Cycle", "1,200", "may be 1.2 or 1200. Set the decimal mark (--decimal, DecimalMark)")]
    [TestCase("Due", "03/04/2027", "may have the day or the month first. Set the date order (--date-order, DateOrder)")]
    [TestCase("Due", "03/04", "is not a whole date")]
    [TestCase("Due", "2027-02-30", "is not a day of the calendar")]
    [TestCase("Due", "46450", "may be a time, or the date 2027-03-04")]
    [TestCase("Qty", "1,5", "is not a whole number")]
    [TestCase("Qty", "12 kg", "has the unit 'kg', which is not understood")]
    [TestCase("Qty", "about 12", "is not a number")]
    [TestCase("Qty", "0", "is nothing to make")]
    [TestCase("Due", "27/03/04", "may be 2004-03-27 or 2027-03-04")]
    [TestCase("Due", "2027.10", "may be a week or a month")]
    [TestCase("Due", "202710", "may be a week or a month")]
    [TestCase("Due", "4日", "is not a whole date")]
    [TestCase("Cycle", "0:36", "may be hours and minutes, or minutes and seconds")]
    [TestCase("Cycle", "1,2,3", "is not a number")]
    [TestCase("Set-up", "30'", "is not a number. If its mark stands for minutes or seconds, write min or s")]
    [TestCase("Qty", "15.03.2027 14.30", "is not a number, and may be a date")]
    [TestCase("Cycle", "-4", "is negative")]
    [TestCase("Colour", "#N/A", "is a formula's error")]
    [TestCase("Spread", "140%", "is no spread")]
    public void What_cannot_be_read_for_sure_is_refused_by_its_place(string column, string cell, string problem) =>
        Assert.That(Tables.FaultOf(() => Read(column, [cell], s_dated)), Does.Contain($"sheet 'orders', row 2, column '{column}': '{cell}' {problem}"));

    [TestCase("5.000", "14.5", ',')]
    [TestCase("5,000", "14,5", '.')]
    public void A_count_that_gets_decimals_from_another_column_has_a_warning(string count, string cycle, char otherMark)
    {
        var table = $"Job;Mould;Qty;Press;Cycle (s)\nA;F;{count};M;{cycle}";

        var guessed = Tables.Read(table);
        var settled = Tables.Read(table, new() { DecimalMark = otherMark, Strict = true });

        Assert.That(guessed.Warnings, Has.One.Contains($"'{count}' was read as 5.").And.One.Contains("--decimal"));
        Assert.That(settled.Instance.Jobs[0].Batch, Is.EqualTo(5000));
    }

    [Test]
    public void A_count_that_another_column_makes_a_fraction_is_not_to_be_rounded() => Assert.That(
        Tables.FaultOf(() => Tables.Read("Job;Mould;Qty;Press;Cycle (min)\nA;F;1.200;M;0.5")), Does.Contain("--decimal").And.Not.Contain("Round"));

    [Test]
    public void An_option_settles_what_the_file_does_not()
    {
        Assert.That(Read("Cycle", ["1,200"], new() { DecimalMark = ',' }).Moulds[0].UnitTime?.Likely, Is.EqualTo(1.2));
        Assert.That(Read("Due", ["03/04/2027"], s_dated with { DateOrder = DateOrder.MonthFirst }).Jobs[0].Due, Is.EqualTo(72));
        Assert.That(Read("Due", ["27/03/04"], s_dated with { DateOrder = DateOrder.YearFirst }).Jobs[0].Due, Is.EqualTo(72));
        Assert.That(Read("Due", ["270304"], s_dated with { NumbersAreDates = true }).Jobs[0].Due, Is.EqualTo(72));
        Assert.That(Read("Due (mm/dd/yyyy)", ["03/04/2027"], s_dated).Jobs[0].Due, Is.EqualTo(72));
        Assert.That(Read("Due", ["46450"], s_dated with { NumbersAreDates = true }).Jobs[0].Due, Is.EqualTo(72));
        Assert.That(Tables.FaultOf(() => Read("Due", ["2027-03-04"])), Does.Contain("the plan has no start. Set the start (--start, Start)"));
    }

    [Test]
    public void A_number_among_dates_and_a_time_without_a_unit_among_others_are_refused()
    {
        Assert.That(Tables.FaultOf(() => Read("Due", ["12", "2027-03-04"], s_dated)), Does.Contain("'12' is a number among dates"));
        Assert.That(Tables.FaultOf(() => Read("Set-up (h)", ["2"])), Does.Contain("column 'Cycle': '1' has no unit, though other columns have"));
        Assert.That(Tables.Read("job,mould,qty,press,cycle (s),worst cycle\nA,F,1,M,36,72", s_dated).Instance.Moulds[0].UnitTime, Is.EqualTo(new FuzzyNumber(0.01, 0.01, 0.02)));
    }

    [Test]
    public void What_a_spreadsheet_made_of_a_list_or_of_seconds_is_refused() => Assert.That(
        Tables.FaultOf(() => Tables.Read(sheet => sheet.Put(["Job", "Mould", "Qty", "Press", "Cycle (s)"], ["A", "F", 5, new DateTime(2027, 1, 2), TimeSpan.FromMinutes(45)]))),
        Does.Contain("is a date or a time, where a name is expected").And.Contain("but its header says seconds"));

    [Test]
    public void A_row_s_number_counts_blank_lines_and_all_faults_come_at_once() => Assert.That(
        Tables.FaultOf(() => Tables.Read("title\n\njob,mould,qty,press,cycle\n\nA,F,x,M,1\nB,,1,M,1\nC,F,1,M,1,5\n")),
        Does.Contain("row 5, column 'qty'").And.Contain("row 6, column 'mould'").And.Contain("row 7: it has more cells"));

    [Test]
    public void Two_columns_with_one_meaning_and_a_missing_column_are_refused()
    {
        Assert.That(Tables.FaultOf(() => Tables.Read("job,mould,qty,batch,press,cycle\nA,F,1,2,M,1")), Does.Contain("'qty' and 'batch' both give the batch"));
        Assert.That(Tables.FaultOf(() => Tables.Read("job,mould,amount,press,cycle\nA,F,1,M,1")), Does.Contain("no batch column").And.Contain("--column"));
    }

    [Test]
    public void A_workbook_s_cells_are_read_as_they_are_shown()
    {
        var plant = Tables.Read(sheet =>
        {
            sheet.Put(
                ["Job", "Mould", "Qty", "Press", "Cycle", "Spread", "Set-up", "Due"],
                [7, "F", 5, "M", 2, 0.1, TimeSpan.FromMinutes(90), new DateTime(2027, 3, 4, 14, 30, 0)],
                [8, null, 6, "M", 2, 0.1]);
            sheet.Range("A2:A3").Style.NumberFormat.Format = "000";
            sheet.Range("F2:F3").Style.NumberFormat.Format = "0%";
            sheet.Range("B2:B3").Merge();
        }, s_dated).Instance;
        Assert.That(plant.Jobs, Is.EqualTo(new[] { new Job("007", "F", 5) { Machines = ["M"], Due = 86.5 }, new Job("008", "F", 6) { Machines = ["M"] } }));
        Assert.That(plant.Moulds, Is.EqualTo(new[] { new Mould("F", (1.8, 2, 2.2)) { SetupTime = 1.5 } }));
    }

    [Test]
    public void A_formula_without_a_value_does_not_pass_for_an_empty_cell() => Assert.That(
        Tables.FaultOf(() => Tables.Read(sheet =>
        {
            sheet.Put(["Job", "Mould", "Qty", "Press", "Cycle", "Due", "Note"], ["A", "F", 5, "M", 2], ["B", "F", 5, "M", 2]);
            sheet.Cell("F2").FormulaA1 = "1+2";
            sheet.Cell("F3").Value = sheet.Cell("G3").Value = ClosedXML.Excel.XLError.NoValueAvailable;
        })),
        Does.Contain("has 2 faults").And.Contain("row 2, column 'Due': '=...' is a formula that was saved without").And.Contain("row 3, column 'Due': '#ERROR'"));
}

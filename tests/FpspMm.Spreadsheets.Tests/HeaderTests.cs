namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class HeaderTests
{
    [TestCase("Cav", "cavities")]
    [TestCase("No. of cavities", "cavities")]
    [TestCase("Tool change (min)", "set-up time")]
    [TestCase("Changeover time", "set-up time")]
    [TestCase("Ship date", "due")]
    public void A_header_that_looks_like_a_usual_one_has_a_warning_until_it_is_mapped(string header, string meaning)
    {
        var table = $"Job,Mould,Qty,Press,Cycle (s),{header}\nA,F,1,M,1,4";

        Assert.That(Tables.Read(table, Tables.Dated).Warnings, Has.One.Contains($"'{header}' is not read, but may give the {meaning}"));
        Assert.That(Tables.Read(table, Tables.Mapping(header, "ignore")).Warnings, Is.Empty);
    }

    [Test]
    public void It_has_none_beside_the_usual_one() =>
        Assert.That(Tables.Read("Job,Mould,Qty,Press,Cycle (s),Cavities,Cav\nA,F,1,M,1,4,2").Warnings, Is.Empty);

    [Test]
    public void It_is_suggested_for_a_missing_column() => Assert.That(
        Tables.FaultOf(() => Tables.Read("Job,Mould,Qty,M/C,Cycle (s)\nA,F,1,M,1")), Does.Contain("If 'M/C' is that, rename it Machine"));

    [TestCase("Menge (Stk.),Rest", "Menge")]
    [TestCase("数量（个）,Rest", "数量")]
    [TestCase("Menge Stk,Rest", "menge")]
    [TestCase("Menge,Menge (kg)", "Menge")]
    public void A_mapping_may_leave_out_the_unit(string headers, string name) =>
        Assert.That(Tables.Read($"Job,Mould,Press,Cycle (s),{headers}\nA,F,M,1,500,7", Tables.Mapping(name, "batch")).Instance.Jobs[0].Batch, Is.EqualTo(500));

    [Test]
    public void A_mapping_that_fits_two_headers_is_refused() => Assert.That(
        Tables.FaultOf(() => Tables.Read("Job,Mould,Press,Cycle (s),Menge (Stk.),Menge (kg)\nA,F,M,1,500,7", Tables.Mapping("Menge", "batch"))),
        Does.Contain("'Menge' fits the columns 'Menge (Stk.)', 'Menge (kg)'"));
}

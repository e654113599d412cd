namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class TonnageTests
{
    private const string Presses = "Press,Tonnage (t)\nS,50\nM,100 t\nL,1300 kN\nXL,\"1,300\"";

    private static SpreadsheetImport Read(string moulds, string presses = Presses, int version = 2) => Tables.ReadSheets(
        ("Jobs", "job,mould,qty\nA,F,1"),
        ("Moulds", $"mould,unit time,tonnage,machines\n{moulds}"),
        ("Machines", presses),
        ("Settings", $"Setting,Value\nFormat version,{version}"));

    [TestCase("F,1,80,", "M L XL")]
    [TestCase("F,1,100,", "M L XL")]
    [TestCase("F,1,50/130,", "S L")]
    [TestCase("F,1,\"50,100\",", "S M")]
    [TestCase("F,1,\"100,5\",", "L XL")]
    [TestCase("F,1,60 – 130 t,", "M L")]
    [TestCase("F,1,up to 100,", "S M")]
    [TestCase("F,1,1200 kN,", "L XL")]
    [TestCase("F,1,1.000,", "XL")]
    [TestCase("F,1,100,S / M", "M")]
    [TestCase("F,1,50,\nG,1,50/100,", "S")]
    [TestCase("F,1,100+,\nG,1,50/100,", "M L XL")]
    public void A_mould_runs_where_its_tonnage_fits(string moulds, string machines) =>
        Assert.That(Read(moulds).Instance.Moulds[0].Machines, Is.EqualTo(machines.Split(' ')));

    [Test]
    public void A_mould_without_a_tonnage_runs_anywhere() => Assert.That(Read("F,1,,\nG,1,50,").Instance.Moulds[0].Machines, Is.Null);

    [TestCase("F,1,big,", Presses, "sheet 'Moulds', row 2, column 'tonnage': 'big' is no tonnage")]
    [TestCase("F,1,130-50,", Presses, "'130-50' is no tonnage")]
    [TestCase("F,1,2000,", Presses, "'2000' fits no machine. The machines have 50, 100, 130, 1300 t")]
    [TestCase("F,1,100,S", Presses, "'100' fits none of the machines that its row lists")]
    [TestCase("F,1,50,", "Press,Tonnage\nS,50\nM,", "sheet 'Machines', row 3, column 'Tonnage': the empty cell should give")]
    [TestCase("F,1,50,", "Press,Tonnage\nS,50/100", "'50/100' should give the machine's tonnage as one number")]
    public void A_tonnage_that_cannot_be_used_is_a_fault(string moulds, string presses, string problem) =>
        Assert.That(Tables.FaultOf(() => Read(moulds, presses)), Does.Contain(problem));

    [Test]
    public void A_mould_that_fits_nowhere_and_is_not_needed_is_only_pointed_out() =>
        Assert.That(Read("F,1,50,\nG,1,2000,").Warnings.Single(), Does.Contain("row 3").And.Contain("fits no machine"));

    [TestCase("100")]
    [TestCase("big")]
    public void An_older_file_keeps_its_plant_and_is_told_how_to_use_its_tonnages(string tonnage)
    {
        var import = Read($"F,1,{tonnage},", version: 1);

        Assert.That(import.Instance.Moulds[0].Machines, Is.Null);
        Assert.That(import.Warnings.Single(), Does.Contain("'tonnage' is not read").And.Contain("--column"));
    }
}

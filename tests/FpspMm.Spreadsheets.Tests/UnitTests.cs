namespace FpspMm.Spreadsheets.Tests;

/// <summary>A unit means the same wherever it stands, and one that is not understood is never passed over.</summary>
[Parallelizable(ParallelScope.All)]
public class UnitTests
{
    private const string Header = "Job\tMould\tQty\tPress\tCycle (s)\t";
    private const string Row = "\nA\tF\t1\tM\t1\t";

    private static readonly Dictionary<string, Func<string, SpreadsheetImport>> s_places = new()
    {
        ["round brackets"] = unit => Tables.Read($"{Header}Set-up ({unit}){Row}3", Tables.Dated),
        ["wide brackets"] = unit => Tables.Read($"{Header}Set-up（{unit}）{Row}3", Tables.Dated),
        ["lenticular brackets"] = unit => Tables.Read($"{Header}Set-up time【{unit}】{Row}3", Tables.Dated),
        ["a mapped header"] = unit => Tables.Read($"{Header}Rüsten [{unit}]{Row}3", Tables.Mapping($"Rüsten [{unit}]", "set-up")),
        ["a row below"] = unit => Tables.Read($"{Header}Set-up\n\t\t\t\t\t{unit}{Row}3", Tables.Dated),
        ["the cell"] = unit => Tables.Read($"{Header}Set-up{Row}3 {unit}", Tables.Dated),
        ["a number format"] = unit => Tables.Read(sheet =>
        {
            sheet.Put(["Job", "Mould", "Qty", "Press", "Cycle (s)", "Set-up"], ["A", "F", 1, "M", 1, 3]);
            sheet.Cell("F2").Style.NumberFormat.Format = $"[Blue]0.0\" {unit}\";[Red]-0.0";
        }, Tables.Dated),
    };

    private static readonly (string Unit, double Seconds)[] s_units =
    [
        ("s", 1), ("Sek.", 1), ("seg", 1), ("秒", 1), ("giây", 1), ("gia\u0302y", 1), ("ms", 0.001), ("sec/shot", 1),
        ("min", 60), ("Minuten", 60), ("mn", 60), ("分钟", 60), ("phút", 60),
        ("Std.", 3600), ("horas", 3600), ("heures", 3600), ("時間", 3600), ("GIỜ", 3600), ("Tage", 86_400), ("jours", 86_400), ("天", 86_400),
    ];

    private static IEnumerable<string> UnitPlaces => s_places.Keys;

    private static double SetupSeconds(SpreadsheetImport import) => 3600 * import.Instance.Moulds[0].SetupTime.Likely;

    [Test]
    public void Every_spelling_is_understood_in([ValueSource(nameof(UnitPlaces))] string place) =>
        Assert.That(s_units.Select(each => SetupSeconds(s_places[place](each.Unit))), Is.EqualTo(s_units.Select(each => 3 * each.Seconds)).Within(1e-6));

    [Test]
    public void What_is_no_unit_of_time_is_a_fault_in([ValueSource(nameof(UnitPlaces))] string place, [Values("shifts", "pcs/h", "Stk")] string unit) =>
        Assert.That(Tables.FaultOf(() => s_places[place](unit)), Does.Contain(unit).And.Contain("Give s, min, h or d"));

    [TestCase("Set-up min", "", 180)]
    [TestCase("setup_sec", "", 3)]
    [TestCase("SetupTimeMinutes", "", 180)]
    [TestCase("Set-up time in seconds", "", 3)]
    [TestCase("Set-up time / s", "", 3)]
    [TestCase("ruest_min", "set-up", 180)]
    [TestCase("Minutes to change", "set-up", 180)]
    [TestCase("换模分钟", "set-up", 180)]
    [TestCase("段取時間", "set-up", 3 * 3600)]
    [TestCase("Wechsel (Soll)", "set-up", 3 * 3600)]
    [TestCase("Wechsel (ZE)", "set-up (min)", 180)]
    public void A_header_may_end_in_its_unit(string header, string mapped, double seconds) => Assert.That(
        SetupSeconds(Tables.Read($"{Header}{header}{Row}3", mapped.Length == 0 ? Tables.Dated : Tables.Mapping(header, mapped))), Is.EqualTo(seconds).Within(1e-9));

    [TestCase("Set-up", "1h30", 5400)]
    [TestCase("Set-up", "1 h 30 min", 5400)]
    [TestCase("Set-up", "1時間30分", 5400)]
    [TestCase("Set-up", "1,5 Std", 5400)]
    [TestCase("Set-up", "26:00:30", 93_630)]
    [TestCase("Set-up (mm:ss)", "1:30", 90)]
    [TestCase("Set-up (h:mm)", "1:30", 5400)]
    [TestCase("Set-up (h)", "45 min", 2700)]
    public void A_duration_may_be_typed_in_parts(string header, string cell, double seconds) =>
        Assert.That(SetupSeconds(Tables.Read($"{Header}{header}{Row}{cell}", Tables.Dated with { Strict = true })), Is.EqualTo(seconds).Within(1e-9));

    [Test]
    public void Units_in_cells_alone_give_the_instance_its_unit()
    {
        var mould = Tables.Read("Job,Mould,Qty,Press,Cycle,Set-up\nA,F,1,M,36 s,2 min").Instance.Moulds[0];
        Assert.That((mould.UnitTime?.Likely, mould.SetupTime.Likely), Is.EqualTo((36, 120)));
    }

    [Test]
    public void Without_a_start_the_first_note_says_what_the_instance_s_own_unit_is() =>
        Assert.That(Tables.Read("Job,Mould,Qty,Press,Cycle (s)\nA,F,1,M,36").Notes[0], Does.StartWith("The instance's own unit is seconds").And.Contain("--start"));

    [TestCase("Qty (kg),Cycle\nA,F,M,5,1", "is in 'kg'")]
    [TestCase("Qty (1000 pcs),Cycle\nA,F,M,5,1", "is in '1000 pcs'")]
    [TestCase("Qty,Cycle\n,,,1000 pcs,sec\nA,F,M,5,1", "has the unit '1000 pcs'")]
    [TestCase("Qty (shots),Cycle\nA,F,M,5,1", "does not fit this column")]
    [TestCase("Qty,Cycle\nA,F,M,5,36 s\nB,G,M,5,30", "has no unit, though other cells of its column have")]
    [TestCase("Qty,Cycle (min)\n,,,,s\nA,F,M,5,36", "has another unit than its header")]
    [TestCase("Qty,Cycle (s/pc),Cavities\nA,F,M,5,9,4", "Give the time of one shot")]
    [TestCase("Qty,Cycle (s),Spread (s)\nA,F,M,5,9,4", "does not fit this column")]
    public void A_unit_that_does_not_fit_is_refused(string table, string problem) =>
        Assert.That(Tables.FaultOf(() => Tables.Read("Job,Mould,Press," + table, Tables.Dated)), Does.Contain(problem));

    [Test]
    public void A_mapped_rate_is_no_time() => Assert.That(
        Tables.FaultOf(() => Tables.Read("Job,Mould,Press,Qty,shots per hour\nA,F,M,5,100", Tables.Mapping("shots per hour", "cycle"))), Does.Contain("no unit that is understood"));

    [Test]
    public void A_column_whose_header_says_more_gives_way_to_the_usual_one()
    {
        var import = Tables.Read("Job,Mould,Press,Qty (kg),Qty,Cycle (s),Cycle time sec,Weight (g),Quantity unit\nA,F,M,3,5,36,99,12.5,pcs", Tables.Dated with { Strict = true });
        var details = new Dictionary<string, string> { ["Qty (kg)"] = "3", ["Cycle time sec"] = "99", ["Weight (g)"] = "12.5", ["Quantity unit"] = "pcs" };
        Assert.That(import.Instance.Jobs, Is.EqualTo(new[] { new Job("A", "F", 5) { Machines = ["M"], Details = details } }));
        Assert.That(import.Notes, Has.Some.Contains("'Qty (kg)', 'Cycle time sec', 'Weight (g)', 'Quantity unit'"));
    }
}

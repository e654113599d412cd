using System.Text;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>One table, saved in each way that people save one, against the same instance in JSON.</summary>
[Parallelizable(ParallelScope.All)]
public class CsvFormTests
{
    private static readonly string s_clean = File.ReadAllText(Places.InRepository("samples/instances/20x2x4.csv")).ReplaceLineEndings("\n");

    private static readonly Dictionary<string, Func<string, byte[]>> s_forms = new()
    {
        ["as it is"] = Utf8,
        ["a byte-order mark"] = text => Utf8('\uFEFF' + text),
        ["UTF-16 with tabs"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text.Replace(',', '\t')),
        ["UTF-16, big-endian and unmarked"] = text => Encoding.BigEndianUnicode.GetBytes(text),
        ["Windows-1252"] = text => Encoding.Latin1.GetBytes("Aufträge für März\n" + text.ReplaceLineEndings("\r\n")),
        ["old Mac line ends"] = text => Utf8(text.Replace('\n', '\r')),
        ["semicolons with decimal commas"] = text => Utf8(Regex.Replace(text.Replace(',', ';'), @"(?<=;)\d+(?=;|\n)", "$0,0")),
        ["a sep= line"] = text => Utf8("sep=|\n" + text.Replace(',', '|')),
        ["title rows and blank rows"] = text => Utf8("Orders, week 9\n\nprinted on Monday,,,,,,\n" + text.Replace("\nJ7", "\n\n,,,,,,\nJ7") + "\n\n"),
        ["a total row"] = text => Utf8(text + "Total,,83,,,,\n"),
        ["any case and stray spaces"] = text => Utf8(text.Replace(text.Split('\n')[0], text.Split('\n')[0].ToUpperInvariant()).Replace(",", " , ").Replace("\nJ20 , F", "\nJ20 , f")),
        ["other usual headers"] = text => Utf8(text.Replace("Job,Mould,Batch,Machines", "Order no.,Tool,Qty,Press").Replace("unit time", "cycle time")),
        ["lists with commas"] = text => Utf8(text.Replace("M1/M2", "\"M1, M2\"")),
        ["lists with semicolons"] = text => Utf8(text.Replace("M1/M2", "M1;M2")),
        ["lists with bars"] = text => Utf8(text.Replace("M1/M2", "M1 | M2")),
        ["every cell quoted"] = text => Utf8(Regex.Replace(text, "[^,\n]+", "\"$0\"")),
    };

    private static IEnumerable<string> Forms => s_forms.Keys;

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static MouldingInstance Read(string form)
    {
        var plant = Tables.Read(s_forms[form](s_clean)).Instance.ToBuilder();
        (plant.Name, plant.MachineMaintenance, plant.MouldMaintenance) = ("20x2x4", MaintenancePolicy.Wong2012Machine, MaintenancePolicy.Wong2012Mould);
        return plant.Build();
    }

    [Test]
    public void It_is_the_same_instance([ValueSource(nameof(Forms))] string form) =>
        Assert.That(Read(form).ToJson(), Is.EqualTo(MouldingInstance.Load(Places.SampleInstance("20x2x4")).ToJson()));

    [Test]
    public void Its_result_passes_the_exact_checker([ValueSource(nameof(Forms))] string form)
    {
        using var folder = new TemporaryFolder();
        var checker = Places.Reference("check_result.py");
        Read(form).Solve(Budget.Evaluations(2000), new SolveOptions { Threads = 1 }).Save(folder["r.json"]);
        var outcome = Command.Run("python3", checker, Places.SampleInstance("20x2x4"), folder["r.json"]);
        Assert.That(outcome.Output + outcome.Error, Does.StartWith("ok:"));
    }

    [Test]
    public void A_code_page_is_assumed_aloud_or_given()
    {
        byte[] bytes = [.. "job,mould,qty,press,cycle\n"u8, 0xC4, .. ",F,1,M,1"u8];
        Assert.That(Tables.Read(bytes), Has.Property("Notes").Some.Contains("Windows-1252"));
        Assert.That(Tables.Read(bytes).Instance.Jobs[0].Id, Is.EqualTo("Ä"));
        Assert.That(Tables.Read(bytes, new() { CodePage = 1251 }).Instance.Jobs[0].Id, Is.EqualTo("Д"));
        Assert.That(Tables.FaultOf(() => Tables.Read([.. bytes, .. "\n"u8, 0xC7, 0xE0, 0xEA, 0xE0, 0xE7, .. ",F,1,M,1"u8])), Does.Contain("line 3 is not Western text").And.Contain("--code-page"));
    }

    [Test]
    public void A_folder_of_tables_is_read_and_what_is_ignored_is_named()
    {
        using var folder = new TemporaryFolder();
        folder.Write("Orders.csv", "poNo;Mold;Quantity;Customer\n007;Cap;1.200;Acme\n");
        folder.Write("molds.csv", "Mold,Cycle time (s),Cavities,Set-up time (min),Presses\ncap,10,4,30,p1\n");
        folder.Write("Machines.csv", "Machine\nP1\nP2\n");
        folder.Write("prices.csv", "a,b\n1,2\n");
        var (plant, notes) = Spreadsheet.Read(folder.Root, new() { Columns = new Dictionary<string, string> { ["poNo"] = "job" }, SpreadPercent = (10, 20) });
        var details = new Dictionary<string, string> { ["Customer"] = "Acme" };
        Assert.That(plant.Jobs, Is.EqualTo(new[] { new Job("007", "cap", 1200) { Details = details } }));
        Assert.That(plant.Moulds, Is.EqualTo(new[] { new Mould("cap", (9, 10, 12)) { Cavities = 4, SetupTime = 1800, Machines = ["P1"] } }));
        Assert.That(notes, Has.Some.Contains("'Customer'").And.Some.Contains("'prices'").And.Some.Contains("seconds"));
    }
}

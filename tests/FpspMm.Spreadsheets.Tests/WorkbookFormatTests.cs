using System.IO.Compression;
using System.Text;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>Workbooks put together part by part, with what their standards allow and common writers leave out.</summary>
[Parallelizable(ParallelScope.All)]
public class WorkbookFormatTests
{
    private static readonly string[] s_header = ["Job", "Mould", "Qty", "Press", "Cycle", "Due"];

    private static byte[] Package(string extension, byte[] workbook, byte[] sheet, byte[] styles)
    {
        static byte[] Link(string kind, string target) =>
            Encoding.UTF8.GetBytes($"<Relationships><Relationship Id='r1' Type='kinds/{kind}' Target='{target}'/></Relationships>");
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            (string, byte[])[] parts =
            [
                ("_rels/.rels", Link("officeDocument", $"/book/main.{extension}")), ($"book/main.{extension}", workbook), ($"book/styles.{extension}", styles),
                ($"book/_rels/main.{extension}.rels", Link("worksheet", $"../Sheets/one.{extension}")), ($"sheets/one.{extension}", sheet),
            ];
            foreach (var (name, content) in parts)
            {
                using var part = zip.CreateEntry(name).Open();
                part.Write(content);
            }
        }
        return bytes.ToArray();
    }

    private static byte[] Record(int kind, params object[] fields)
    {
        byte[] content = [.. fields.SelectMany(field => field switch
        {
            string text => [.. BitConverter.GetBytes(text.Length), .. Encoding.Unicode.GetBytes(text)],
            int whole => BitConverter.GetBytes(whole),
            short half => BitConverter.GetBytes(half),
            double number => BitConverter.GetBytes(number),
            _ => new[] { (byte)field },
        })];
        byte[] start = kind < 128 ? [(byte)kind] : [(byte)(kind % 128 + 128), (byte)(kind / 128)];
        return [.. start, (byte)content.Length, .. content];
    }

    private static byte[] Binary(byte[] dueCell)
    {
        const short Hidden = 0x1000;
        byte[] workbook = [.. Record(153, 1), .. Record(156, 0, 1, "r1", "Orders")];
        byte[] styles = [.. Record(44, (short)164, "0.0\" s\""), .. Record(617), .. Record(47, (short)0, (short)0), .. Record(47, (short)0, (short)164), .. Record(47, (short)0, (short)14)];
        byte[] sheet =
        [
            .. Record(0, 0, 0, (short)300, (short)0), .. s_header.SelectMany((text, column) => Record(6, column, 0, text)),
            .. Record(0, 4, 0, (short)300, Hidden), .. Record(8, 0, 0, "A"), .. Record(17, 0, "F"), .. Record(2, 2, 0, (1200 << 2) + 2),
            .. Record(6, 3, 0, "M"), .. Record(2, 4, 1, (3650 << 2) + 3), .. dueCell,
        ];
        return Package("bin", workbook, sheet, styles);
    }

    [Test]
    public void A_binary_workbook_is_read_with_its_formats_its_date_system_and_its_errors()
    {
        var import = Tables.Read(Binary(Record(5, 5, 2, 44988.5)), Tables.Dated);

        Assert.That(import.Instance.Jobs, Is.EqualTo(new[] { new Job("A", "F", 1200) { Machines = ["M"], Due = 84 } }));
        Assert.That(import.Instance.Moulds[0].UnitTime?.Likely, Is.EqualTo(36.5 / 3600));
        Assert.That(import.Warnings, Has.One.Contains("row 5: it is hidden"));
        Assert.That(Tables.FaultOf(() => Tables.Read(Binary(Record(11, 5, 0, (byte)0x2A)), Tables.Dated)), Does.Contain("row 5, column 'Due': '#ERROR'"));
        Assert.That(Tables.FaultOf(() => Tables.Read(Binary(Record(5, 5, 2)), Tables.Dated)), Does.Contain("cannot be read as a workbook"));
    }

    [Test]
    public void Cells_need_no_addresses_and_may_spell_out_dates_and_text_in_runs()
    {
        static string Text(string runs) => $"<x:c t='inlineStr'><x:is>{runs}</x:is></x:c>";
        var header = string.Concat(s_header.Select(text => Text($"<x:t>{text}</x:t>")));
        var row = Text("<x:r><x:t>A_x000A_</x:t></x:r><x:r><x:t>1</x:t></x:r>") + Text("<x:t>蓋</x:t><x:rPh><x:t>フタ</x:t></x:rPh>") + "<x:c><x:v>1.2E3</x:v></x:c>"
            + "<x:c t='str'><x:f>B1</x:f><x:v>M</x:v></x:c><x:c t='d'><x:v>00:00:36</x:v></x:c><x:c t='d'><x:v>2027-03-04T12:00:00Z</x:v></x:c>";
        var workbook = "<workbook xmlns:r='strict'><sheets><sheet name='Orders' r:id='r1'/></sheets></workbook>";
        var sheet = $"<x:worksheet xmlns:x='strict'><x:sheetData><x:row>{header}</x:row><x:row>{row}</x:row></x:sheetData></x:worksheet>";

        var plant = Tables.Read(Package("xml", Encoding.UTF8.GetBytes(workbook), Encoding.UTF8.GetBytes(sheet), "<styleSheet/>"u8.ToArray()), Tables.Dated).Instance;

        Assert.That(plant.Moulds, Is.EqualTo(new[] { new Mould("蓋", 0.01) }));
        Assert.That(plant.Jobs, Is.EqualTo(new[] { new Job("A\n1", "蓋", 1200) { Machines = ["M"], Due = 84 } }));
    }

    private static SpreadsheetImport ReadMarkup(string rows, string calculation = "", string merges = "")
    {
        const string Spaces = "xmlns:r='r' xmlns:mc='mc'";
        var header = string.Concat(s_header.Select(text => $"<c t='inlineStr'><is><t>{text}</t></is></c>"));
        var workbook = $"<workbook {Spaces}><sheets><sheet name='Orders' r:id='r1'/></sheets>{calculation}</workbook>";
        var sheet = $"<worksheet {Spaces}><sheetData><row r='1'>{header}</row>{rows}</sheetData><mergeCells>{merges}</mergeCells></worksheet>";
        return Tables.Read(Package("xml", Encoding.UTF8.GetBytes(workbook), Encoding.UTF8.GetBytes(sheet), "<styleSheet/>"u8.ToArray()), Tables.Dated);
    }

    private const string Names = "<c t='str'><v>A</v></c><c t='str'><v>F</v></c>";
    private const string Rest = "<c t='str'><v>M</v></c><c><v>0.01</v></c>";

    [TestCase($"<row>{Names}<c t='inlineStr'><is><t>500</t></is><v>7</v></c>{Rest}</row>")]
    [TestCase($"<row>{Names}<c><v>500</v><is><t>7</t></is></c>{Rest}</row>")]
    [TestCase($"<row>{Names}<c t='inlineStr'><v>500</v></c>{Rest}</row>")]
    [TestCase($"<row>{Names}<c><v>500</v><extLst><ext><v>7</v></ext></extLst></c>{Rest}</row>")]
    [TestCase($"<row r=''>{Names}<c r='$c$2' s='' t=''><v>500</v></c>{Rest}</row>")]
    [TestCase($"<row r='1'/><row r='2'>{Names}<c r='D2' t='str'><v>M</v></c><c><v>1</v></c></row><row r='2'><c r='C2'><v>500</v></c></row>")]
    [TestCase($"<row r='1'><c r='A2' t='str'><v>A</v></c><c t='str'><v>F</v></c><c><v>500</v></c>{Rest}</row>")]
    [TestCase($"<row>{Names}<mc:AlternateContent><mc:Choice><c><v>7</v></c></mc:Choice><mc:Fallback><c><v>500</v></c></mc:Fallback></mc:AlternateContent>{Rest}</row>")]
    [TestCase($"<mc:AlternateContent><mc:Choice/><mc:Fallback><row>{Names}<c><v>500</v></c>{Rest}</row></mc:Fallback></mc:AlternateContent>")]
    [TestCase($"<row>{Names}<c t='inlineStr'><is><r><t>5</t></r><mc:AlternateContent><mc:Choice><r><t>00</t></r></mc:Choice>"
        + $"<mc:Fallback><r><t>00</t></r></mc:Fallback></mc:AlternateContent></is></c>{Rest}</row>")]
    [TestCase($"<row>{Names}<c><f>100*1.1/0.22</f><v>500.00000000000006</v></c>{Rest}</row>")]
    public void A_cell_is_read_once_however_it_is_marked_up(string rows) =>
        Assert.That(ReadMarkup(rows).Instance.Jobs, Is.EqualTo(new[] { new Job("A", "F", 500) { Machines = ["M"] } }));

    [Test]
    public void A_cell_with_two_values_is_a_fault() => Assert.That(
        Tables.FaultOf(() => ReadMarkup($"<row r='2'>{Names}<c><v>500</v></c>{Rest}</row><row r='2'><c r='C2'><v>7</v></c></row>")),
        Does.Contain("row 2, column 'Qty': '?' is stored twice"));

    [Test]
    public void A_formula_s_zero_is_doubted_only_in_a_workbook_that_asks_to_be_calculated()
    {
        const string Asks = "<calcPr fullCalcOnLoad='1'/>";
        const string Zero = "<c><f>X1</f><v>0</v></c>";
        const string Alone = $"<row>{Names}<c><v>500</v></c>{Rest}{Zero}</row>";
        const string BesideAValue = $"<row>{Names}<c><f>5*100</f><v>500</v></c>{Rest}{Zero}</row>";

        Assert.That(ReadMarkup(Alone).Warnings, Is.Empty);
        Assert.That(ReadMarkup(BesideAValue, Asks).Warnings.Single(), Does.Contain("column 'Due': '0' is a formula that may not have been calculated"));
        Assert.That(Tables.FaultOf(() => ReadMarkup(Alone, Asks)), Does.Contain("column 'Due': '=...' is a formula that was saved without its value"));
    }

    [Test]
    public void What_a_merged_cell_covers_does_not_count()
    {
        static string Row(string id, int due) => $"<row><c t='str'><v>{id}</v></c><c t='str'><v>F</v></c><c><v>5</v></c>{Rest}<c><v>{due}</v></c></row>";

        var plant = ReadMarkup(Row("A", 40) + Row("B", 0), merges: "<mergeCell ref='F2:F3'/>").Instance;

        Assert.That(plant.Jobs.Select(job => job.Due), Is.All.EqualTo(40));
    }
}

using ClosedXML.Excel;
using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class WorkbookGuardTests
{
    private const string Solve = "solve plant.json --evaluations 10 -o out.xlsx";
    private const string Convert = "convert plant.json out.xlsx";

    private static void Put(Desk desk, string content)
    {
        var plant = MouldingInstance.Load(desk["plant.json"]);
        if (content is "plan" or "plan with a remark")
            MouldingResult.Load(desk["plan.json"], plant).Export(desk["out.xlsx"]);
        else if (content is "plant" or "plant with a remark")
            plant.SaveWorkbook(desk["out.xlsx"]);
        else
            File.Copy(Places.InRepository($"tests/Fixtures/{content}"), desk["out.xlsx"]);
        if (content.EndsWith("with a remark", StringComparison.Ordinal))
            TypeRemark(desk["out.xlsx"]);
    }

    private static void TypeRemark(string path)
    {
        using var book = new XLWorkbook(path);
        book.Worksheet(1).Cell(2, 30).Value = "ask the toolroom";
        book.Save();
    }

    [TestCase(Solve, "planner-files/module-sheet.xlsx")]
    [TestCase(Solve, "planner-files/html.xls")]
    [TestCase(Solve, "version-2/plan.xlsx")]
    [TestCase(Solve, "version-1/instance.xlsx")]
    [TestCase(Solve, "plan with a remark")]
    [TestCase(Solve, "plant")]
    [TestCase(Convert, "plan")]
    [TestCase(Convert, "plant with a remark")]
    [TestCase(Convert, "planner-files/merged-block.xlsx")]
    public void A_workbook_that_may_hold_someone_s_work_stays(string call, string content)
    {
        using var desk = new Desk();
        Put(desk, content);
        var before = File.ReadAllBytes(desk["out.xlsx"]);

        var outcome = desk.Run(call);

        Assert.That(outcome, Has.Property("Status").EqualTo(2).And.Property("Error").Contains("Choose another name, or delete it first"));
        Assert.That(File.ReadAllBytes(desk["out.xlsx"]), Is.EqualTo(before));
    }

    [TestCase(Solve, "plan")]
    [TestCase(Solve, "release-1.1.0/untouched-plan.xlsx")]
    [TestCase(Convert, "plant")]
    [TestCase(Convert, "version-1/instance.xlsx")]
    public void Our_own_untouched_one_is_replaced(string call, string content)
    {
        using var desk = new Desk();
        Put(desk, content);
        var before = File.ReadAllBytes(desk["out.xlsx"]);

        Assert.That(desk.Run(call).Status, Is.Zero);
        Assert.That(File.ReadAllBytes(desk["out.xlsx"]), Is.Not.EqualTo(before));
    }

    [Test]
    public void One_that_is_typed_into_during_the_search_stays_too()
    {
        using var desk = new Desk();
        Put(desk, "plan");

        var outcome = desk.Run($"{Solve} -o new.json", heldAt: "plant.json", meanwhile: () => TypeRemark(desk["out.xlsx"]));

        using var book = new XLWorkbook(desk["out.xlsx"]);
        Assert.That(outcome, Has.Property("Status").EqualTo(1).And.Property("Error").Contains("it is now a plan that was filled in"));
        Assert.That(book.Worksheet(1).Cell(2, 30).GetString(), Is.EqualTo("ask the toolroom"));
    }
}

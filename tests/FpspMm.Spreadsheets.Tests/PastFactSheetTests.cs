namespace FpspMm.Spreadsheets.Tests;

[Parallelizable(ParallelScope.All)]
public class PastFactSheetTests
{
    [Test]
    public void Saturdays_that_are_added_on_a_Monday_give_a_running_job_nothing_for_the_Saturday_before()
    {
        var plant = Spreadsheet.Read(Places.InRepository("tests/Fixtures/replanning/shift-change/plant.xlsx")).Instance;
        var typed = PlanWorkbook.Load(Places.InRepository("tests/Fixtures/replanning/shift-change/monday.xlsx"));

        var plan = typed.Replan(plant, Budget.Evaluations(500)).Result.Recommended;

        var end = plant.Clock.DateOf(plan.Operations.Single(each => each.Job == "A").End.Likely);
        Assert.That((end.DayOfWeek, end.Day, end.Hour, end.Minute), Is.EqualTo((DayOfWeek.Tuesday, 9, 3, 40)));
    }

    [Test]
    public void An_exempt_lot_stays_exempt_in_a_workbook()
    {
        using var folder = new TemporaryFolder();
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("M1"), new("M2") },
            Moulds = { new("F", 1) },
            Jobs = { new("A", "F", 200) { MinLot = 100, Machines = ["M1"] } },
            Running = { new("A", "M2") { Mould = "F", Pieces = 5, IsExempt = true } },
        }.Build();

        plant.SaveWorkbook(folder["plant.xlsx"]);

        Assert.That(Spreadsheet.Read(folder["plant.xlsx"]).Instance.Running, Is.EqualTo(plant.Running));
    }
}

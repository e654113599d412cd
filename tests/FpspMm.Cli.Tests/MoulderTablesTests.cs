using FpspMm.Problems.Moulding;

namespace FpspMm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class MoulderTablesTests
{
    private static readonly string[] s_columns =
    [
        "machineNo=machine", "layoutStartDate=available from", "itemQuantity=batch", "poETA=due", "poReceivedDate=release",
        "moldList=mould", "moldCavityStandard=cavities", "moldSettingCycle=cycle (s)",
    ];

    [TestCase("", "orders", "static/")]
    [TestCase("csv", "purchaseOrder*", "")]
    public void A_moulder_s_own_files_are_planned_with_options_alone(string root, string orders, string lists)
    {
        using var folder = new TemporaryFolder();
        string[] sheets =
        [
            $"{orders}=jobs", $"{lists}moldInfo=moulds", $"{lists}machineInfo=machines", $"{lists}moldSpecificationSummary=items",
            $"{lists}holidayNotes=closed",
        ];
        string[] input =
        [
            Places.Reference($"data/optimoldiq/{root}"), "--start", "2018-11-01", "--strict",
            .. sheets.SelectMany(pair => new[] { "--sheet", pair }), .. s_columns.SelectMany(pair => new[] { "--column", pair }),
        ];

        Tool.Output(["convert", .. input, "-o", folder["a.json"]]);
        var solved = Tool.Run(["solve", .. input, "--evaluations", "100"]);

        var plant = MouldingInstance.Load(folder["a.json"]);
        var known = MouldingInstance.Load(Places.Reference("instances/plant-quarter.json"));
        static object OfJob(Job job) => (job.Id, job.Mould, job.SpareMoulds, job.Batch, job.Release, job.Due);
        static object OfMould(Mould mould) => (mould.Id, mould.Cavities, mould.UnitTime?.Likely, mould.Machines);
        static object OfMachine(Machine machine) => (machine.Id, machine.AvailableFrom);
        Assert.That(plant.Jobs.Select(OfJob), Is.EquivalentTo(known.Jobs.Select(OfJob)));
        Assert.That(plant.Moulds.Select(OfMould), Is.EquivalentTo(known.Moulds.Select(OfMould)));
        Assert.That(plant.Machines.Select(OfMachine), Is.EquivalentTo(known.Machines.Select(OfMachine)));
        Assert.That(solved.Status, Is.Zero);
        Assert.That(solved.Error, Does.Contain("warning: the closed times listed for the plant end at 2019-01-28 00:00"));
    }

    [Test]
    public void A_folder_s_workbook_that_is_read_is_not_written_over()
    {
        using var folder = new TemporaryFolder();
        var orders = folder.Write("week1.xlsx", "job,mould,qty,press,cycle (s),due\nA,F,1,M,9,2027-03-01");
        string[] call = ["convert", folder.Root, "--sheet", "week*=jobs", "--start", "2027-03-01", "--due-time", "1:00"];

        var refused = Tool.Run([.. call, orders]);
        Tool.Output([.. call, folder["a.json"]]);

        Assert.That(refused.Error, Does.Contain("which is also an input"));
        Assert.That(MouldingInstance.Load(folder["a.json"]).Jobs.Single().Due, Is.EqualTo(3600));
    }
}

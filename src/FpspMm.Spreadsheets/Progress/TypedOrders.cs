using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the sheet of new orders, which has the columns of a plant's sheet of jobs.</summary>
internal sealed class TypedOrders
{
    private readonly MouldingInstance _plant;
    private readonly Grid _grid;
    private readonly Remarks _remarks;
    private readonly SheetReader _sheet;
    private readonly JobSheet _jobs;

    public TypedOrders(Grid grid, MouldingInstance plant, PlantNames names, SpreadsheetOptions options, Remarks remarks)
    {
        _plant = plant;
        _grid = grid;
        _remarks = remarks;
        // The remaining plant has lost the finished orders.
        var described = plant.History?.Plant ?? plant;
        Job[] earlier = [.. described.Jobs.SelectMany(Orders.Of)];
        string[] earlierIds = Array.ConvertAll(earlier, order => order.Id);
        var newer = new NewerColumns(StoredPlan.VersionOf(plant) >= 3 ? 3 : null, options, remarks) { HasOwnCavities = true };
        _sheet = new SheetReader(grid, SheetLayout.All[SheetKind.Jobs].With(newer.OfJobs(grid, earlierIds)), options, remarks, (_, _) => grid.Rows)
        {
            Times = new Times(plant.Clock?.Unit, plant.Clock?.Origin, options.NumbersAreDates) { IsUnitStated = true, DueTime = new DueTime(options.DueTime) },
        };
        var later = new LaterColumns(statesVersion2: true, hasPools: plant.Pools.Count > 0, remarks);
        var ids = Array.ConvertAll(_sheet.Rows, row => _sheet.Text(row, Field.Job) ?? "");
        _jobs = new JobSheet(_sheet)
        {
            Details = new JobDetails(_sheet, options),
            Work = new WorkColumns(_sheet, new PoolSheet(plant.Pools), later, described.ToBuilder()),
            Machines = names.Machines,
            Moulds = names.Moulds,
            Families = names.Families,
            ListedMoulds = described.Moulds.ToDictionary(mould => mould.Id),
            MouldsOfItem = MouldsOfItem,
            Links = new JobLinks(_sheet, ids, earlierIds),
            WithoutMoulds = [.. described.Machines.Where(machine => !machine.TakesMoulds).Select(machine => machine.Id)],
        };
        EarlierOrders = earlier.Where(job => ItemIn(job.Details) is not null).ToLookup(job => Folding.Key(ItemIn(job.Details) ?? ""));
    }

    private ILookup<string, Job> EarlierOrders { get; }

    public List<Job> Read(RowPlaces places)
    {
        var faultsBefore = _remarks.Faults.Count;
        _sheet.Require(Field.Job, Field.Mould, Field.Batch);
        if (_remarks.Faults.Count > faultsBefore)
            return [];
        var jobs = new List<Job>();
        foreach (var row in _sheet.Rows)
        {
            jobs.Add(_jobs.Read(row, _sheet.Required(row, Field.Job)));
            places.Add(RowPlaces.OfJob(jobs[^1].Id), _grid.Place(row));
        }
        if (_remarks.Faults.Count > faultsBefore)
            return [];
        var joined = _jobs.Links.Join(jobs, _jobs.ListedMoulds);
        if (_remarks.Faults.Count > 0)
            return joined;
        Doubts.OfJobs(_sheet, jobs, joined, _plant.Moulds);
        Doubts.OfSharedCavities(_sheet, jobs, joined, _plant.Moulds);
        return joined;
    }

    private static string? ItemIn(IReadOnlyDictionary<string, string> details) => details.FirstOrDefault(detail => DetailHeaders.IsItem(detail.Key)).Value;

    private string[]? MouldsOfItem(GridRow row)
    {
        if (ItemIn(_jobs.Details.In(row)) is not { } item)
            return null;
        string[][] choices = [.. EarlierOrders[Folding.Key(item)].Select(job => (string[])[job.Mould, .. job.SpareMoulds])];
        if (choices is [var first, ..] && Array.TrueForAll(choices, first.ToHashSet().SetEquals))
            return first;
        var why = choices.Length == 0 ? "no earlier order is of" : "earlier orders have different ones for";
        _sheet.Fault(row, Field.Mould, $"should give the mould, as {why} the item {UserText.Quote(item)}. Fill it in.");
        return [];
    }
}

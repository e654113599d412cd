using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A sheet of jobs or of new orders, with all that its cells may refer to.</summary>
internal sealed class JobSheet(SheetReader cells)
{
    public SheetReader Cells => cells;

    // Before the work's columns, so that one which is left out for not fitting is left out whole.
    public required JobDetails Details { get; init; }

    public required WorkColumns Work { get; init; }

    public required Names Machines { get; init; }

    public required Names Moulds { get; init; }

    public required Families Families { get; init; }

    /// <summary>The moulds that are described elsewhere, by id.</summary>
    public required IReadOnlyDictionary<string, Mould> ListedMoulds { get; init; }

    /// <summary>Finds the moulds of a row that names none. It gives null if the row has to.</summary>
    public required Func<GridRow, string[]?> MouldsOfItem { get; init; }

    public required JobLinks Links { get; init; }

    /// <summary>The ids of the machines that take no moulds.</summary>
    public required HashSet<string> WithoutMoulds { get; init; }

    /// <summary>Whether the file is known to be of version 3, where a word such as none is never the name of a new mould.</summary>
    public bool IsVersion3 { get; init; }

    public Job Read(GridRow row, string id)
    {
        var job = new Job(id, "", 1) { Details = Details.In(row) };
        foreach (var column in JobColumns.All)
            job = column.Read(job, this, row);
        return job;
    }

    /// <summary>Those that the row names, or else its item's. There are none only if the row shows that none is meant.</summary>
    public string[] MouldsIn(GridRow row)
    {
        if (cells.Cell(row, Field.Mould) is { } cell ? SaysNoMould(cell) : HasOnlyMachinesWithoutMoulds(row))
            return [];
        if (cells.Cell(row, Field.Mould) is null && MouldsOfItem(row) is { } ofItem)
            return ofItem;
        cells.Required(row, Field.Mould);
        return Moulds.In(cells, row, Field.Mould, isRequired: true) ?? [];
    }

    public long BatchIn(GridRow row)
    {
        cells.Required(row, Field.Batch);
        var batch = (long)(cells.Number(row, Field.Batch, isWhole: true) ?? 1);
        if (batch < 1)
            cells.Fault(row, Field.Batch, "is nothing to make. Give 1 or more, or delete the row.");
        return batch;
    }

    public int? CavitiesIn(GridRow row)
    {
        var cavities = cells.Number(row, Field.Cavities, isWhole: true);
        if (cavities < 1)
            cells.Fault(row, Field.Cavities, "is no number of cavities. Give 1 or more.");
        return cavities is { } count ? (int)Math.Clamp(count, 1, int.MaxValue) : null;
    }

    /// <summary>Null for each that is described nowhere else.</summary>
    public IEnumerable<Mould?> MouldsOf(Job job) =>
        job.Mould == Job.NoMould ? [] : job.SpareMoulds.Prepend(job.Mould).Select(ListedMoulds.GetValueOrDefault);

    private bool SaysNoMould(object cell)
    {
        if (cell is not string text || text.Contains('"', StringComparison.Ordinal) || (Moulds.IsClosed && IdText.Split(text).Append(text).Any(IsMould)))
            return false;
        // A look-up of an empty cell gives 0.
        return Vocabulary.MeansNoMould(text) || ((Moulds.IsClosed || IsVersion3) && text != "0" && Vocabulary.MeansNobody(text));
    }

    private bool IsMould(string id) => Moulds.Find(id) is not null;

    private bool HasOnlyMachinesWithoutMoulds(GridRow row)
    {
        bool TakesNone(string? id) => Machines.Find(id ?? "") is { } machine && WithoutMoulds.Contains(machine);
        var cell = cells.Cell(row, Field.Machine);
        return TakesNone(IdText.Of(cell)) || (IdText.Split(cell) is [_, ..] ids && Array.TrueForAll(ids, TakesNone));
    }
}

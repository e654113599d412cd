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

    public Job Read(GridRow row, string id)
    {
        var job = new Job(id, "", 1) { Details = Details.In(row) };
        foreach (var column in JobColumns.All)
            job = column.Read(job, this, row);
        return job;
    }

    /// <summary>Those that the row names, or else its item's.</summary>
    public string[] MouldsIn(GridRow row)
    {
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

    /// <summary>Null for each that is described nowhere else.</summary>
    public IEnumerable<Mould?> MouldsOf(Job job) => job.SpareMoulds.Prepend(job.Mould).Select(ListedMoulds.GetValueOrDefault);
}

using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>The sheet of closed time, by whose it is.</summary>
internal sealed class ClosedSheet(Names machines, Names moulds, Names pools)
{
    private readonly Dictionary<(Field Kind, string Id), List<TimeWindow>> _own = [];

    public List<TimeWindow> OfPlant { get; } = [];

    public IReadOnlyList<TimeWindow> Of(Field kind, string id) => _own.GetValueOrDefault((kind, id)) ?? [];

    public void Add((Field Kind, string Id) owner, IEnumerable<TimeWindow> windows)
    {
        _own.TryAdd(owner, []);
        _own[owner].AddRange(windows);
    }

    public void Read(SheetReader sheet, LaterColumns later, Remarks remarks)
    {
        later.Admit(sheet, Field.Pool, "the pools that are closed, in place of the whole plant", row => PoolsIn(sheet, row));
        later.Admit(sheet, Field.Every, "the time after which closed time comes again", row => ClosedRow.Read(sheet, row));
        var hasWholeDays = false;
        foreach (var row in sheet.Rows)
        {
            var windows = ClosedRow.Read(sheet, row);
            hasWholeDays |= Array.Exists(windows, window => ClosedRow.EndsAsADayStarts(sheet, row, window));
            (Field, string)[] owners =
            [
                .. (machines.In(sheet, row, Field.Machine) ?? []).Select(id => (Field.Machine, id)),
                .. (moulds.In(sheet, row, Field.Mould) ?? []).Select(id => (Field.Mould, id)),
                .. PoolsIn(sheet, row).Select(id => (Field.Pool, id)),
            ];
            if (owners.Length == 0)
                OfPlant.AddRange(windows);
            foreach (var owner in owners)
                Add(owner, windows);
        }
        if (hasWholeDays)
            remarks.Note("Closed time ends as its To date starts, at 00:00. To close that day too, give the next.");
    }

    // Closing all pools is not closing the plant, so no word stands for that.
    public string[] PoolsIn(SheetReader sheet, GridRow row) =>
        sheet.Cell(row, Field.Pool) is string text && Vocabulary.IsDash(text) ? [] : pools.In(sheet, row, Field.Pool, isRequired: true) ?? [];
}

using FpspMm.Problems.Moulding;
using Owner = (FpspMm.Spreadsheets.Field Kind, string Id);

namespace FpspMm.Spreadsheets;

/// <summary>A row of overtime, from the sheet of that name or from Shifts. With no owners it is the whole plant's.</summary>
internal sealed record OvertimeRow(SheetReader Sheet, GridRow Row, TimeWindow Window, Owner[] Owners);

/// <summary>
/// Turns overtime into open windows. Shifts close single machines and pools too, and the plant's open windows do not cancel that. So the
/// plant's overtime also opens each of those, but for what the sheet Closed lists for it.
/// </summary>
internal sealed class Overtime
{
    private const int MostWindows = 100_000;
    private const int MostRepeats = 1_000;

    private readonly ClosedSheet _closed;
    private readonly OvertimeRow[] _rows;
    private readonly Owner[] _everybody;
    private readonly Dictionary<Owner, List<TimeWindow>> _open = [];
    private int _count;

    public Overtime(OvertimeRow[] rows, ClosedSheet closed, IEnumerable<string> machines, IEnumerable<string> pools)
    {
        _closed = closed;
        _rows = rows;
        _everybody = [.. machines.Select(id => (Field.Machine, id)), .. pools.Select(id => (Field.Pool, id))];
        foreach (var row in rows)
        {
            Add(row);
            if (_count <= MostWindows)
                continue;
            row.Sheet.Fault($"by row {row.Row.Number} it has more windows of overtime than the limit of {MostWindows}. Shorten the calendar.");
            break;
        }
    }

    /// <summary>Reads the sheet of overtime, with whatever faults that brings.</summary>
    public static OvertimeRow[] RowsOf(SheetReader sheet, ClosedSheet closed)
    {
        Field[] required = sheet.Rows.Length == 0 || sheet.Has(Field.Date) ? [] : [Field.From, Field.To];
        sheet.Require(required);
        var rows = new List<OvertimeRow>();
        foreach (var row in required.All(sheet.Has) ? sheet.Rows : [])
        {
            var windows = ClosedRow.Read(sheet, row);
            var owners = closed.WorkersIn(sheet, row);
            if (Array.Exists(windows, window => window.Every is not null))
                sheet.Fault(row, DayField(sheet, row), "has no date. Give one; what holds every week goes on the sheet Shifts.");
            else
                rows.AddRange(windows.Select(window => new OvertimeRow(sheet, row, window, owners)));
            if (Array.Exists(windows, window => ClosedRow.EndsAsADayStarts(sheet, row, window)))
                sheet.Note("overtime ends as its To date starts, at 00:00. To work that day too, give the next.");
        }
        return [.. rows];
    }

    public IReadOnlyList<TimeWindow> Of(Owner owner) => _open.GetValueOrDefault(owner) ?? [];

    /// <summary>Tells who stays closed in a row's overtime. Before the start, or without a pool that production needs, it may be for nothing.</summary>
    public void Report(MouldingInstanceBuilder plant)
    {
        foreach (var (sheet, row, _, _) in _rows.Where(each => each.Window.To <= 0).DistinctBy(each => (each.Sheet, each.Row.Number)))
            sheet.Warn(row, DayField(sheet, row), "is overtime that is over by the plan's start, so it has no effect.", "Check its date and year, or delete the row.");
        var needed = new Lazy<ILookup<string, IReadOnlyList<string>?>>(() => MachinesThatNeed(plant));
        foreach (var (sheet, row, window, owners) in _rows.Where(each => each.Window.To > 0))
        {
            var machines = owners.Where(owner => owner.Kind == Field.Machine).Select(owner => owner.Id).ToHashSet();
            var isOfPlant = owners.Length == 0;
            if (!isOfPlant && machines.Count == 0)
                continue;
            bool StopsAll(Owner owner) => owner.Kind == Field.Pool
                && Without(window, ClosedPartsOf(owner, window)).Count == 0
                && needed.Value[owner.Id].Any(usable => isOfPlant || usable is null || machines.Overlaps(usable));

            var shut = _everybody.Where(owner => (isOfPlant || owner.Kind == Field.Pool) && ClosedPartsOf(owner, window).Count > 0).ToLookup(StopsAll);
            const string Mend = "If they work then, name them in a row of overtime.";
            if (shut[true].Any())
                sheet.Warn(row, DayField(sheet, row), $"is overtime without {NamesOf(shut[true])}, so production that needs them pauses.", Mend);
            if (shut[false].Any())
                sheet.Note($"the overtime in row {row.Number} leaves closed, for all or part of it: {NamesOf(shut[false])}. {Mend}");
        }
    }

    /// <summary>Whether any of a row's time would else be closed for those that it names.</summary>
    public bool OpensAnything(OvertimeRow row) => (row.Owners.Length == 0 ? _everybody : row.Owners).Append(ClosedSheet.Plant)
        .Any(owner => Within(row.Window, _closed.Of(owner)).Any());

    /// <summary>For each pool, the machines of each job whose production needs it; null for any.</summary>
    private static ILookup<string, IReadOnlyList<string>?> MachinesThatNeed(MouldingInstanceBuilder plant)
    {
        var moulds = plant.Moulds.ToLookup(mould => mould.Id);
        var needs =
            from job in plant.Jobs
            from mould in job.SpareMoulds.Prepend(job.Mould).SelectMany(id => moulds[id]).DefaultIfEmpty()
            let inherited = mould is null ? null : mould.RunNeeds ?? plant.RunNeeds.AsReadOnly()
            from need in (job.RunNeeds ?? inherited)?.Where(each => each.Value > 0) ?? []
            select (Pool: need.Key, Machines: job.Machines ?? mould?.Machines);
        return needs.ToLookup(need => need.Pool, IReadOnlyList<string>? (need) => need.Machines);
    }

    private static Field DayField(SheetReader sheet, GridRow row) => sheet.Cell(row, Field.Date) is null ? Field.From : Field.Date;

    private static string NamesOf(IEnumerable<Owner> owners) => Remarks.List(owners.Select(owner => owner.Id));

    /// <summary>The times that closed windows come up during another.</summary>
    private static IEnumerable<TimeWindow> Within(TimeWindow span, IEnumerable<TimeWindow> closed) =>
        closed.SelectMany(window => Repeated(window, span)).Where(window => window.From < span.To && span.From < window.To && window.From < window.To);

    private static IEnumerable<TimeWindow> Repeated(TimeWindow window, TimeWindow span)
    {
        if (window.Every is not ({ } every and > 0))
            return [window];
        var first = Math.Max(0, Math.Floor((span.From - window.To) / every));
        var count = Math.Ceiling((span.To - window.From) / every) - first;
        // What is too fine to follow counts as closed throughout.
        return count > MostRepeats
            ? [new TimeWindow(window.From, span.To)]
            : Enumerable.Range(0, (int)Math.Max(0, count)).Select(i => (first + i) * every).Select(shift => new TimeWindow(window.From + shift, window.To + shift));
    }

    private static List<TimeWindow> Without(TimeWindow span, IEnumerable<TimeWindow> gaps)
    {
        var parts = new List<TimeWindow>();
        var from = span.From;
        foreach (var gap in Within(span, gaps).OrderBy(gap => gap.From))
        {
            if (gap.From > from)
                parts.Add(new TimeWindow(from, gap.From));
            from = Math.Max(from, gap.To);
        }
        if (from < span.To)
            parts.Add(new TimeWindow(from, span.To));
        return parts;
    }

    private List<TimeWindow> ClosedPartsOf(Owner owner, TimeWindow span) =>
    [
        .. from window in Within(span, _closed.Of(owner))
           from part in Without(new TimeWindow(Math.Max(window.From, span.From), Math.Min(window.To, span.To)), Of(owner))
           select part,
    ];

    private void Add(OvertimeRow row)
    {
        foreach (var owner in row.Owners.DefaultIfEmpty(ClosedSheet.Plant))
            Add(owner, [row.Window]);
        foreach (var owner in _everybody.Where(owner => row.Owners.Length == 0 && Within(row.Window, _closed.ByShifts(owner)).Any()))
            Add(owner, Without(row.Window, _closed.Listed(owner)));
    }

    private void Add(Owner owner, List<TimeWindow> windows)
    {
        _open.TryAdd(owner, []);
        _open[owner].AddRange(windows);
        _count += windows.Count;
    }
}

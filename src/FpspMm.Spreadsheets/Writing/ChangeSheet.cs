using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>What a replan changes, as a page for the floor: by machine what is new, moved, resized or cancelled, and after that what only shifts.</summary>
internal sealed class ChangeSheet(Replan replan)
{
    // Without a clock, an hour has no meaning.
    private const double LeastShareOfMeanLot = 0.1;

    private static readonly TimeSpan s_leastShift = TimeSpan.FromHours(1);

    private readonly Schedule _plan = replan.Result.Recommended;
    private readonly Dictionary<(string Job, int Lot), WorkRow> _rows = RowsOf(replan.Result.Recommended);
    private readonly Dictionary<(string Job, int Lot), WorkRow> _oldRows = RowsOf(replan.Previous);

    private MouldingInstance Plant => _plan.Instance;

    public Sheet Write()
    {
        var least = Plant.Clock?.TimeOf(s_leastShift) ?? LeastShareOfMeanLot * _plan.Operations.Average(lot => lot.End.Likely - lot.Start.Likely);
        var isShift = replan.Changes.ToLookup(change => change.Kind == JobChangeKind.Shifted && !IsResized(change));
        var moves = ByMachine([.. isShift[false].SelectMany(LinesOf), .. replan.DroppedOperations.Select(Dropped)]);
        var shifts = ByMachine(isShift[true].Where(change => Math.Abs(ShiftOf(change)) >= least).SelectMany(LinesOf));
        Line?[] lines = [.. moves, .. moves.Length > 0 && shifts.Length > 0 ? new Line?[1] : [], .. shifts];
        var hasLots = Array.Exists(lines, line => (line?.Lot.Pieces ?? line?.Was?.Pieces) is not null);
        var hasOtherLots = Array.Exists(lines, line => RowOf(line?.Was) is { } old && (old.LotText, old.Pieces) != (line?.Is?.LotText, line?.Is?.Pieces));
        var item = Array.Find(DetailColumns.NamesOf([.. Plant.Jobs.SelectMany(Orders.Of)]), DetailHeaders.IsItem);
        var sheet = Sheet.Of(PlanWords.ChangesSheet, lines,
        [
            new("Machine", line => Shown(line?.Machine)),
            new("Change", line => line?.Change),
            new("Job", line => Shown(line?.Lot.Job)),
            new("Lot", line => line?.Is?.LotText, hasLots),
            new("Item", line => Shown(line?.Is?.Job.Details.GetValueOrDefault(item ?? "")), item is not null),
            new("Pieces", line => line?.Is?.Pieces),
            new("Was lot", line => RowOf(line?.Was)?.LotText, hasLots && hasOtherLots),
            new("Was pieces", line => RowOf(line?.Was)?.Pieces, hasOtherLots),
            new("Was on", line => PlaceOf(line?.Was)),
            new("Was from", line => line?.Is is { IsRunning: true } ? null : When(line?.Was?.Start.Likely)),
            new("Was until", line => When(line?.Was?.End.Likely)),
            new("Is on", line => PlaceOf(line?.Is?.Lot)),
            new("No.", line => line?.Is?.Position),
            new("Is from", line => When(line?.Is?.Start)),
            new("Is until", line => When(line?.Is?.Lot.End.Likely)),
        ]);
        var warnings = replan.Warnings.Select(warning => $"Warning: {UserText.Printable(warning)}");
        return sheet with
        {
            IsCentred = true,
            GroupStarts = [.. Enumerable.Range(0, lines.Length).Where(i => i == 0 || lines[i]?.Machine != lines[i - 1]?.Machine)],
            Notes = [Summary(moves.Length, isShift[true].Count() - shifts.Length, least), .. warnings],
        };
    }

    private static Dictionary<(string Job, int Lot), WorkRow> RowsOf(Schedule plan) => WorkRow.In(plan).ToDictionary(row => (row.Job.Id, row.Lot.Lot));

    private static string? Shown(string? text) => text is null ? null : IdText.Show(UserText.Shorten(text, IdText.LongestId));

    private static string? PlaceOf(Operation? lot) => lot is null ? null : Shown(lot.Mould == Job.NoMould ? lot.Machine : $"{lot.Machine} with {lot.Mould}");

    private WorkRow? RowOf(Operation? old) => old is null ? null : _oldRows.GetValueOrDefault((old.Job, old.Lot));

    private bool IsResized(JobChange change) => RowOf(change.Old) is { } old && old.Pieces != _rows[(change.New.Job, change.New.Lot)].Pieces;

    private string Summary(int moves, int smallShifts, double least)
    {
        var limit = Plant.Clock is null ? UserText.Number(Math.Round(least, 3)) : "an hour";
        var first = moves == 0 ? "No job is new, moved or cancelled." : "A job that changes its machine stands under both.";
        return smallShifts == 0 ? first : $"{first} Not listed: {UserText.Count(smallShifts, "job")} shifted by less than {limit}.";
    }

    /// <summary>A running lot's start in the schedule is only that of its latest count.</summary>
    private double ShiftOf(JobChange change)
    {
        var ofStart = _rows[(change.New.Job, change.New.Lot)].IsRunning ? 0 : change.New.Start.Likely - change.Old?.Start.Likely ?? 0;
        return Math.MaxMagnitude(ofStart, change.New.End.Likely - change.Old?.End.Likely ?? 0);
    }

    private Line[] LinesOf(JobChange change)
    {
        var (was, now) = (change.Old, change.New);
        Line On(string machine, string what) => new(machine, what, now) { Was = was, Is = _rows[(now.Job, now.Lot)] };
        return change.Kind switch
        {
            JobChangeKind.Reassigned when was is not null && was.Machine != now.Machine => [On(was.Machine, "moved away"), On(now.Machine, "moved here")],
            JobChangeKind.Reassigned => [On(now.Machine, "other mould")],
            JobChangeKind.Resequenced => [On(now.Machine, "other place")],
            JobChangeKind.Shifted when IsResized(change) => [On(now.Machine, "other size")],
            JobChangeKind.Shifted => [On(now.Machine, ShiftOf(change) > 0 ? "only later" : "only earlier")],
            _ => [On(now.Machine, "new")],
        };
    }

    private Line Dropped(Operation lot)
    {
        var isJoined = _rows.ContainsKey((lot.Job, 1)) && !replan.Changes.Any(change => change.Kind == JobChangeKind.New && change.New.Job == lot.Job);
        return new Line(lot.Machine, isJoined ? "lot joined" : PlanWords.Cancelled, lot) { Was = lot };
    }

    /// <summary>In the plant's order of machines, and on each by when it takes or was to take place there.</summary>
    private Line[] ByMachine(IEnumerable<Line> lines)
    {
        var places = Plant.Machines.Select((machine, place) => (machine.Id, place)).ToDictionary();
        double StartThere(Line line) => (line.Lot.Machine == line.Machine ? line.Lot : line.Was ?? line.Lot).Start.Likely;
        return [.. lines.OrderBy(line => places.GetValueOrDefault(line.Machine, places.Count)).ThenBy(line => line.Machine, StringComparer.Ordinal).ThenBy(StartThere)];
    }

    private object? When(double? time) => time is { } known ? PressSheets.ToMinute(WorkRow.When(Plant, known)) : null;

    private sealed record Line(string Machine, string Change, Operation Lot)
    {
        public Operation? Was { get; init; }

        public WorkRow? Is { get; init; }
    }
}

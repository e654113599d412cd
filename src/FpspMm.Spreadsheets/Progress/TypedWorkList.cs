using FpspMm.Problems.Moulding;
using static FpspMm.Spreadsheets.PlanWords;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the progress, the moves and the locks that were typed into a work list.</summary>
internal sealed class TypedWorkList
{
    private static readonly string[] s_needed = ["Job", "Machine"];

    // What a planner might type over, though only the plant's workbook or the plan decides it.
    private static readonly (string Header, string Mend)[] s_fixed =
    [
        ("Start", $"Type a real start under {ActualStart}"), ("End", $"Type a real end under {ActualEnd}"),
        ("Batch", "Change an order in the plant's workbook"), ("Pieces", $"Type what was made under {Made}"),
        ("Due", "Change an order in the plant's workbook"), ("Position", "The solver decides the order, around what is locked"),
        (HardDeadline, "Change an order in the plant's workbook"),
    ];

    private static readonly string[] s_read = [.. s_needed, "Mould", "Progress", Status, Made, ActualStart, ActualEnd, Locked, .. s_fixed.Select(each => each.Header)];

    private static readonly Dictionary<string, string> s_states = TypedCells.Meanings(
        (Done, "finished|complete|completed"), (Running, "in progress|started"), (Stopped, "interrupted"), (NotBegun, "not started|waiting"), (Cancelled, "canceled"));

    private static readonly Dictionary<string, string> s_locks = TypedCells.Meanings((Yes, "y|x|1|true|lock|locked"), (PressOnly, "press|machine|machine only"), ("", "no|n|0|false"));

    private readonly TypedCells _cells;
    private readonly Schedule _schedule;
    private readonly PlantNames _names;
    private readonly RowPlaces _places;
    private readonly double _now;
    private readonly bool _hasDeadlines;
    private readonly bool _hasSteps;
    private readonly ILookup<string, WorkRow> _planned;
    private readonly Dictionary<WorkRow, GridRow> _seen = new(ReferenceEqualityComparer.Instance);

    // The lots that are done or cancelled.
    private readonly HashSet<WorkRow> _closed = new(ReferenceEqualityComparer.Instance);

    public TypedWorkList(TypedCells cells, Schedule schedule, PlantNames names, RowPlaces places, double now)
    {
        _cells = cells;
        _schedule = schedule;
        _names = names;
        _places = places;
        _now = now;
        var written = WorkRow.In(schedule);
        _planned = written.ToLookup(row => row.Job.Id);
        _hasDeadlines = _planned.SelectMany(rows => rows).Any(row => row.Job.Deadline is not null);
        _hasSteps = schedule.Instance.Jobs.Any(job => job.Follows.Count > 0);
        foreach (var header in s_needed.Where(header => !cells.Has(header)))
            cells.Fault($"it has no column {Quote(header)}. Put it back.");
        foreach (var row in Array.TrueForAll(s_needed, cells.Has) ? cells.Rows : [])
        {
            if (Find(row) is { } planned && IsAsWritten(row, planned) && !planned.IsFurther)
                Read(row, planned);
        }
        UnreadCells.Warn(cells, schedule, [.. written.Select(planned => _seen.GetValueOrDefault(planned))], s_read);
        foreach (var (planned, row) in _seen.Where(each => each.Key.IsFurther))
            ReadFurther(row, planned);
        foreach (var (planned, row) in _seen.Where(each => CancelledJobs.Contains(each.Key.Job.Id) && !_closed.Contains(each.Key)))
        {
            cells.Fault(row, Status, $"should say what becomes of this lot, since another of {Quote(planned.Job.Id)} is {Cancelled}, which drops all that is left "
                + $"of the order. Mark it {Cancelled} or {Done}; for fewer pieces, change the order in the plant's workbook.");
        }
    }

    public List<FinishedJob> Finished { get; } = [];

    public List<RunningJob> RunningJobs { get; } = [];

    public List<StoppedJob> StoppedJobs { get; } = [];

    public List<LotId> NotBegunLots { get; } = [];

    public HashSet<string> CancelledJobs { get; } = [];

    public List<Pin> Pins { get; } = [];

    /// <summary>The lots of the plan that have no row.</summary>
    public IEnumerable<Operation> Missing => _planned.SelectMany(rows => rows).Where(row => !row.IsFurther && !_seen.ContainsKey(row)).Select(row => row.Lot);

    private WorkRow? Find(GridRow row)
    {
        if (_cells.Id(row, "Job", _names.Jobs) is not { } job)
        {
            var isRemark = row.Filled.Count() == 1 && _cells.Cell(row, "Job") is null;
            if (isRemark)
                UnreadCells.Warn(_cells, row, Array.FindIndex(row.Cells, cell => cell is not null));
            else
                _cells.Fault(row, "Job", $"is no job of this plan. Put a new order on the sheet {Quote(NewOrders)}; a row of another plan does not belong here.");
            return null;
        }
        WorkRow[] lots = [.. _planned[job]];
        var planned = lots is [var only] ? only : Array.Find(lots, lot => Folding.Plain(lot.LotText ?? "") == Folding.Plain(_cells.Text(row, "Lot") ?? ""));
        if (planned is null)
            _cells.Fault(row, "Lot", $"is no lot of {Quote(job)}, which this plan makes in {lots.Length}. Put back what it said.");
        else if (!_seen.TryAdd(planned, row))
            _cells.Fault(row, "Job", $"is in row {_seen[planned].Number} too. Keep one.");
        else
            return planned;
        return null;
    }

    private bool IsAsWritten(GridRow row, WorkRow planned)
    {
        var clock = _schedule.Instance.Clock;
        var tolerance = clock?.TimeOf(TimeSpan.FromMinutes(1)) ?? 1e-3;
        List<double?> values = [planned.Start, planned.Lot.End.Likely, planned.Batch, planned.Pieces, planned.Job.Due, planned.Position];
        // In any other list, a column of that name is a detail.
        if (_hasDeadlines)
            values.Add(planned.Job.Deadline);
        foreach (var ((header, mend), value) in s_fixed.Zip(values).Where(each => _cells.Cell(row, each.First.Header) is not null))
        {
            var isTime = header is "Start" or "End" or "Due" or HardDeadline;
            var typed = isTime ? _cells.Moment(row, header) : _cells.Count(row, header);
            var shown = isTime && value is { } time && clock is not null ? clock.TimeOf(clock.DateOf(time)) : value;
            if (typed is null || Math.Abs(typed.Value - shown ?? double.NaN) <= (isTime ? tolerance : 0))
                continue;
            _cells.Fault(row, header, $"is not what the plan has for {Quote(planned.Job.Id)}. {mend}, and put this back. Or were only some columns sorted, or is the row of another plan?");
            return false;
        }
        if (_cells.Text(row, "Progress") is { } progress && progress != planned.Progress)
            _cells.Fault(row, "Progress", $"is not read. Put back what it said, and use the columns {Status} and {Made}.");
        if (_hasSteps && _cells.Text(row, Follows) is { } followed && !AreFollowed(followed, planned.Job))
            _cells.Fault(row, Follows, "is not read. Put back what it said, and change an order in the plant's workbook.");
        return true;
    }

    // The list shows ids as they are, so only its letters and digits can be compared.
    private static bool AreFollowed(string text, Job job) =>
        job.Follows.Any(id => IdText.Show(id) != id) || Folding.Plain(text) == Folding.Plain(string.Concat(job.Follows));

    private void Read(GridRow row, WorkRow planned)
    {
        var lot = planned.Lot;
        var entry = new Entry(row, planned)
        {
            Made = _cells.Count(row, Made),
            Start = ActualTime(row, ActualStart),
            End = ActualTime(row, ActualEnd),
            Machine = Named(row, "Machine", _names.Machines) ?? lot.Machine,
            Mould = Named(row, "Mould", _names.Moulds) ?? lot.Mould,
        };
        var state = _cells.Word(row, Status, s_states) ?? ImpliedState(entry);
        _places.Add(RowPlaces.OfJob(lot.Job), _cells.Place(row), isTyped: state is not null);
        _places.Add($"{RowPlaces.OfJob(lot.Job)}, lot {lot.Lot}", _cells.Place(row));
        if (entry.Made < planned.Made)
            _cells.Warn(row, Made, $"is less than the {Number(planned.Made)} pieces that it had made before.", "Give all since its Start, not only today's.");
        if (state is Done or Cancelled)
            _closed.Add(planned);
        if (state is NotBegun && (entry.Made > 0 || (entry.Start ?? entry.End) is not null))
            _cells.Fault(row, Status, $"does not go with pieces made or actual times. Clear those, or mark it {Stopped}.");
        else if (state is null && planned.IsRunning && entry.IsElsewhere)
            _cells.Fault(row, Status, $"must say what the other machine or mould means for a running job: {Stopped} moves its rest there, {Running} says that it is there.");
        else
            Record(entry, state);
        if (state is null or NotBegun or Stopped)
            AddPin(entry, state);
    }

    /// <summary>A further order can be cancelled by itself. All else happens to its job's lot.</summary>
    private void ReadFurther(GridRow row, WorkRow planned)
    {
        var lead = _planned[planned.Lot.Job].First(each => each.Lot.Lot == planned.Lot.Lot);
        var leadRow = _seen.GetValueOrDefault(lead);
        string? StateIn(GridRow? typed) => typed is null ? null : s_states.GetValueOrDefault(Folding.Plain(_cells.Text(typed, Status) ?? ""));
        var state = StateIn(row);
        _places.Add(RowPlaces.OfJob(planned.Job.Id), _cells.Place(row), isTyped: state is not null);
        if (state is Cancelled)
            CancelledJobs.Add(planned.Job.Id);
        if (state is Cancelled || _closed.Contains(lead))
            _closed.Add(planned);
        var isStatusRead = state is Cancelled || (state is not null && state == StateIn(leadRow));
        TypedFurtherOrders.Check(_cells, row, planned, leadRow, isStatusRead);
    }

    private double? ActualTime(GridRow row, string header)
    {
        var time = _cells.Moment(row, header);
        if (!(time < 0))
            return time;
        _cells.Fault(row, header, $"is before the plan's start. Give the date and time; a number of pieces goes under {Made}.");
        return null;
    }

    private string? ImpliedState(Entry entry) =>
        entry.End <= _now || entry.Made == entry.Planned.Pieces ? Done
        : (entry.Start ?? entry.End) is not null || entry.Made > 0 ? Running
        : entry.Made == 0 ? entry.Planned.IsRunning ? Running : NotBegun
        : entry.IsElsewhere && !entry.Planned.IsRunning ? NotBegun
        : null;

    private string? Named(GridRow row, string header, Names names)
    {
        var id = _cells.Id(row, header, names);
        if (id is null && _cells.Text(row, header) is { } text)
            _cells.Fault(row, header, $"is unknown.{Spelling.Advice(text, names.All)}");
        return id;
    }

    private void Record(Entry entry, string? state)
    {
        var lot = entry.Planned.Lot;
        var start = entry.Start ?? News.PlannedTime;
        var end = entry.End ?? News.PlannedTime;
        switch (state)
        {
            case Done:
                CheckCount(entry);
                Finished.Add(new FinishedJob(lot.Job, start, end) { Lot = lot.Lot, Machine = entry.Machine, Mould = entry.Mould, Made = entry.Made });
                break;
            case Running:
                var expected = entry.End is { } time ? time : default(FuzzyNumber?);
                RunningJobs.Add(new RunningJob(lot.Job, start) { Lot = lot.Lot, Machine = entry.Machine, Mould = entry.Mould, Made = entry.Made, End = expected });
                break;
            case Stopped when entry.Made is { } made:
                StoppedJobs.Add(new StoppedJob(lot.Job, entry.Start, made) { Lot = lot.Lot, End = entry.End });
                break;
            case Stopped:
                _cells.Fault(entry.Row, Made, "should say how many good pieces it had made when it was stopped. Fill it in, if only with 0.");
                break;
            case NotBegun:
                NotBegunLots.Add(lot);
                break;
            case Cancelled:
                CancelledJobs.Add(lot.Job);
                if (entry.Planned.IsRunning || entry.Made > 0 || entry.Start is not null)
                    StoppedJobs.Add(new StoppedJob(lot.Job, entry.Start, entry.Made ?? entry.Planned.Made) { Lot = lot.Lot, End = entry.End });
                else if (entry.Made is null && lot.Start.Likely < _now)
                    _cells.Warn(entry.Row, Status, "counts as never begun, though it was to start by now.", $"If it ran, give its pieces under {Made}; if not, 0.");
                break;
        }
    }

    private void CheckCount(Entry entry)
    {
        var pieces = Number(entry.Planned.Pieces);
        if (entry.Made > entry.Planned.Pieces)
            _cells.Fault(entry.Row, Made, $"is more than the {pieces} pieces that were to be made. Give at most that.");
        else if (entry.Made < entry.Planned.Pieces)
            _cells.Warn(entry.Row, Made, $"is less than its {pieces} pieces, and the rest is not planned, as the row is {Done}.", $"To have it planned, mark the row {Stopped}.");
    }

    /// <summary>Another machine or mould holds the lot to it, but not to its old start.</summary>
    private void AddPin(Entry entry, string? state)
    {
        var lot = entry.Planned.Lot;
        var locked = _cells.Word(entry.Row, Locked, s_locks) ?? "";
        var rest = lot.Pieces is null ? null : entry.Planned.Pieces - entry.Made ?? lot.Pieces;
        if (entry.IsElsewhere || locked == PressOnly)
            Pins.Add(new Pin(lot.Job, entry.Machine) { Mould = entry.Mould == lot.Mould ? null : entry.Mould, Pieces = rest > 0 ? rest : null });
        else if (locked == Yes && state != Stopped && !entry.Planned.IsRunning)
            Pins.Add(Pin.Of(lot));
    }

    private sealed record Entry(GridRow Row, WorkRow Planned)
    {
        public long? Made { get; init; }

        public double? Start { get; init; }

        public double? End { get; init; }

        public required string Machine { get; init; }

        public required string Mould { get; init; }

        public bool IsElsewhere => Machine != Planned.Lot.Machine || Mould != Planned.Lot.Mould;
    }
}

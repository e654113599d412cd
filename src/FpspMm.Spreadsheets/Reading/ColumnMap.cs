using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>Tells which of a grid's columns holds what.</summary>
internal sealed class ColumnMap
{
    private readonly Dictionary<(Field Field, Case Case), Column> _columns = [];
    private readonly Grid _grid;
    private readonly Remarks _remarks;
    private readonly Field[] _later;
    private readonly Func<string, bool> _isForPeople;

    /// <param name="grid">The sheet.</param>
    /// <param name="layout">What it may hold.</param>
    /// <param name="options">The mapping.</param>
    /// <param name="remarks">Where faults go.</param>
    public ColumnMap(Grid grid, SheetLayout layout, SpreadsheetOptions options, Remarks remarks)
    {
        _grid = grid;
        _remarks = remarks;
        _later = layout.Later;
        _isForPeople = layout.IsForPeople;
        var fields = layout.Fields;
        var candidates =
            from index in Enumerable.Range(0, grid.Header.Length)
            let meaning = layout.MeaningOf(grid.Header[index], options)
            where meaning is not null
            let rank = Headers.IsMapped(grid.Header[index], options) ? Rank.Mapped : RankOf(meaning)
            orderby rank
            select (Index: index, Meaning: meaning.Field == Field.Id ? meaning with { Field = fields[0] } : meaning, Rank: rank);
        var ranks = new Dictionary<int, Rank>();
        foreach (var (index, meaning, rank) in candidates.Where(each => fields.Concat(_later).Contains(each.Meaning.Field)))
        {
            ranks[index] = rank;
            if (!_columns.TryGetValue((meaning.Field, meaning.Case), out var taken))
                Add(index, meaning, rank);
            else if (ranks[taken.Index] == rank && rank is not (Rank.Id or Rank.UnknownUnit))
                ReportTwin(taken, index);
        }
        TakeLoneMinForMinutes();
        foreach (var (key, column) in _columns.Where(each => !layout.Families.Contains(each.Key.Field)).ToArray())
            _columns[key] = Completed(column);
        foreach (var header in Unread.Where(header => !Headers.IsMapped(header, options)))
            PointOutLookalike(header, fields);
    }

    private enum Rank { Mapped, Usual, Id, Loose, UnknownUnit }

    public IEnumerable<Column> All => _columns.Values;

    /// <summary>All but the <see cref="LaterColumns"/>.</summary>
    public IEnumerable<Column> Original => All.Where(column => !column.IsLater);

    public string? IgnoredNote => Unread.Where(header => !_isForPeople(header)).ToArray() is [_, ..] ignored
        ? $"Ignored in {Quote(_grid.Name)}: {string.Join(", ", ignored.Select(Quote))}."
        : null;

    /// <summary>The places of the columns that have a header and are not read.</summary>
    public IEnumerable<int> UnreadIndexes =>
        Enumerable.Range(0, _grid.Header.Length).Where(index => _grid.Header[index].Length > 0 && !All.Any(column => column.Index == index));

    private IEnumerable<string> Unread => UnreadIndexes.Select(index => _grid.Header[index]);

    public Column? this[Field field, Case which = Case.Likely] => _columns.GetValueOrDefault((field, which));

    public static string NameOf(Field field) => Headers.Of(field).ToLowerInvariant();

    public void Drop(Field field) => _columns.Remove((field, Case.Likely));

    public string? LookalikeOf(Field field) => Unread.FirstOrDefault(header => Lookalikes.FieldOf(header) == field);

    private static Rank RankOf(Meaning meaning) => meaning switch
    {
        { Field: Field.Id } => Rank.Id,
        { Unit.Kind: UnitKind.Unknown } => Rank.UnknownUnit,
        { IsLoose: true } => Rank.Loose,
        _ => Rank.Usual,
    };

    private void Add(int index, Meaning meaning, Rank rank)
    {
        // A bracket on a weight is mostly grams, and on a date mostly says which date it is.
        if (rank == Rank.UnknownUnit && (meaning.Field == Field.Weight || meaning.Field.HoldsMoments()))
        {
            if (meaning.Field != Field.Weight)
                _remarks.Warn($"sheet {Quote(_grid.Name)}: the column {Quote(_grid.Header[index])} is not read. If it gives the {NameOf(meaning.Field)}, map it (--column, Columns).");
            return;
        }
        // Weights count only against each other, so any unit will do for one that is mapped.
        var unit = meaning is { Field: Field.Weight, Unit.Kind: UnitKind.Unknown } ? null : meaning.Unit;
        _columns[(meaning.Field, meaning.Case)] = new Column(meaning.Field, index, unit)
        {
            IsMapped = rank == Rank.Mapped,
            IsLater = _later.Contains(meaning.Field),
        };
    }

    private void PointOutLookalike(string header, Field[] fields)
    {
        if (Lookalikes.FieldOf(header) is not { } field || !fields.Contains(field) || this[field] is not null)
            return;
        _remarks.Warn($"sheet {Quote(_grid.Name)}: the column {Quote(header)} is not read, but may give the {NameOf(field)}. " +
            $"Rename it {Headers.Of(field)}, or map it to that or to {Headers.Ignore} (--column, Columns).");
    }

    /// <summary>"Set-up min" is a best case beside a likely one, and else a time in minutes.</summary>
    private void TakeLoneMinForMinutes()
    {
        foreach (var (key, column) in _columns.Where(each => each is { Key.Case: Case.Best, Value: { IsMapped: false, Unit: null } }).ToArray())
        {
            var isLone = this[key.Field] is null && this[key.Field, Case.Worst] is null;
            if (isLone && Folding.Plain(_grid.Header[column.Index]).EndsWith("min", StringComparison.Ordinal) && _columns.Remove(key))
                _columns[(key.Field, Case.Likely)] = column with { Unit = Units.Of("min") };
        }
    }

    private Column Completed(Column column)
    {
        if (!column.Field.HoldsNumbers())
            return column;
        var cells = _grid.Rows.Select(row => row[column.Index]).OfType<object>();
        var mayHoldTimes = column.Field.IsFuzzy() || column.Field.HoldsMoments() || column.Field is Field.MaxAge or Field.UpTo or Field.Every;
        return column with
        {
            // The three cases of a time share a unit, unless each names its own.
            Unit = column.Unit ?? All.Where(other => other.Field == column.Field).Select(other => other.Unit).FirstOrDefault(unit => unit is not null),
            UnitInCells = mayHoldTimes ? cells.Select(cell => Notation.Split(cell).Unit).FirstOrDefault(unit => unit?.Kind == UnitKind.Time) : null,
            HoldsDurations = column.Field.HoldsLengths() && cells.Any(cell => Durations.Of(cell) is not null),
        };
    }

    private void ReportTwin(Column taken, int other)
    {
        const string Advice = "Rename one, or map the right one (--column, Columns).";
        var place = $"sheet {Quote(_grid.Name)}";
        var problem = $"the columns {Quote(_grid.Header[taken.Index])} and {Quote(_grid.Header[other])} both give the {NameOf(taken.Field)}";
        if (taken is { IsLater: true, IsMapped: false })
            _remarks.Warn($"{place}: {problem}, and the second is not read. {Advice}");
        else
            _remarks.Faults.Add(place, $"{problem}. {Advice}");
    }
}

using System.Text.RegularExpressions;
using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>
/// Decides which columns of version 3 are read, before their sheets are. As with <see cref="LaterColumns"/>, an older file may have such
/// a header in another sense, and a job carries that column as a detail. So a file that states an older version keeps its meaning, and
/// one that states none has a column read only if its cells leave no doubt. One that may be meant and is not read gets a warning.
/// </summary>
/// <param name="version">The version that the file states, if any.</param>
/// <param name="options">The mapping.</param>
/// <param name="remarks">Where warnings and notes go.</param>
internal sealed partial class NewerColumns(double? version, SpreadsheetOptions options, Remarks remarks)
{
    public const string SetVersion = "set Format version to 3 in Settings";

    private bool StatesVersion3 => version >= 3;

    /// <summary>Whether the file states version 3, or has a column that only that has.</summary>
    public bool IsVersion3 { get; private set; } = version >= 3;

    /// <summary>Whether the cavities in a job's row may be other than its mould's. Many an order list repeats those only for people.</summary>
    public bool HasOwnCavities { get; set; } = version >= 3;

    /// <summary>Whether cells may name orders that are finished and no longer listed.</summary>
    public bool MayNameUnlistedJobs { get; init; }

    /// <param name="grid">A sheet of jobs.</param>
    /// <param name="earlier">The ids of orders that are not on it.</param>
    public Field[] OfJobs(Grid grid, IEnumerable<string> earlier)
    {
        var jobs = new JobMentions(earlier.Concat(IdsIn(grid)));
        string ProblemOf(GridRow row, int column) => jobs.ProblemOf(row[column] ?? "", IdText.Of(row[IndexOf(grid, IdField(grid))]));
        bool NamesJobs(object cell) => jobs.NamesJobs(cell) || (MayNameUnlistedJobs && jobs.MayNameJobs([cell]));
        var hasDueDates = CellsOf(grid, Field.Due).Any(Moments.IsDate);

        List<Field> fields = [];
        if (Admits(grid, Field.Follows, "the jobs that must have ended first", NamesJobs, jobs.MayNameJobs, ProblemOf))
            fields.Add(Field.Follows);
        if (IndexOf(grid, Field.Lag) >= 0 && (StatesVersion3 || fields.Contains(Field.Follows)))
            fields.Add(Field.Lag);
        if (fields.Contains(Field.Follows))
            WarnOfUnreadLags(grid);
        if (Admits(grid, Field.MadeWith, "the orders that the same shots make", NamesJobs, jobs.MayNameJobs, ProblemOf))
            fields.Add(Field.MadeWith);
        if (Admits(grid, Field.HardDeadline, "the time by which a job must be finished", cell => IsMoment(cell, hasDueDates), cells => cells.Any(MayBeDeadline)))
            fields.Add(Field.HardDeadline);
        HasOwnCavities |= fields.Contains(Field.MadeWith);
        if (HasOwnCavities && IndexOf(grid, Field.Cavities) >= 0)
            fields.Add(Field.Cavities);
        return [.. fields];
    }

    public Field[] OfMachines(Grid grid)
    {
        static bool IsYesOrNo(object cell) => Vocabulary.YesOrNo(IdText.Of(cell) ?? "") is not null;
        return Admits(grid, Field.TakesMoulds, "whether a machine takes moulds", IsYesOrNo, cells => cells.Any(IsYesOrNo)) ? [Field.TakesMoulds] : [];
    }

    /// <summary>No older file could have a unit time without a mould.</summary>
    public Field[] OfUnitTimes(Grid grid)
    {
        var job = IndexOf(grid, Field.Job);
        var mould = IndexOf(grid, Field.Mould) is var own and >= 0 ? own : IndexOf(grid, Field.Id);
        GridRow[] ofJobs = [.. grid.Rows.Where(row => row[job] is not null && row.Filled.Count() > 1)];
        if (job >= 0 && (StatesVersion3 || Array.Exists(ofJobs, row => row[mould] is null)))
            return [Field.Job];
        if (ofJobs.Length > 0)
            remarks.Warn($"{PlaceOf(grid, job)} is not read, so each time holds for all jobs of its mould. If it is for that job alone, clear the row's mould.");
        return [];
    }

    /// <summary>Points out cavities that were not read, where they would have made a difference.</summary>
    public void WarnOfCavities(Grid grid, SheetReader sheet, IEnumerable<Job> jobOfRow, IEnumerable<Mould> moulds)
    {
        var index = IndexOf(grid, Field.Cavities);
        if (index < 0 || sheet.Has(Field.Cavities))
            return;
        var cavities = moulds.ToDictionary(mould => mould.Id, mould => mould.Cavities);
        foreach (var (row, job) in sheet.Rows.Zip(jobOfRow))
        {
            if (int.TryParse(IdText.Of(row[index]), out var own) && own > 0 && cavities.GetValueOrDefault(job.Mould, own) != own)
                remarks.Warn(grid, row, index, "is not read, and the job has its mould's cavities.", $"To give jobs their own, {SetVersion}.");
        }
    }

    private static string PlaceOf(Grid grid, int index) => $"sheet {Quote(grid.Name)}: the column {Quote(grid.Header[index])}";

    [GeneratedRegex(@"(?<!\p{L})(?:cool|wait|delay|dry|cur(?:e|ing)|(?:lag|gap|rest|resting|pause)(?!\p{L}))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WordForLag();

    // A column of 0 and 1 says whether, not when.
    private static bool IsMoment(object cell, bool isAmongDates) => Moments.IsDate(cell)
        ? IdText.Of(cell)?.Count(char.IsDigit) >= DateNotation.FewestDigits
        : !isAmongDates && IdText.Of(cell) is not ("0" or "1");

    private static bool MayBeDeadline(object cell) => IdText.Of(cell) is { } text && (text.Any(char.IsDigit) || Vocabulary.YesOrNo(text) == true);

    /// <param name="grid">The sheet.</param>
    /// <param name="field">The column.</param>
    /// <param name="meaning">What it gives, for the note.</param>
    /// <param name="fits">Whether a cell surely has that sense.</param>
    /// <param name="mayFit">Whether any of some cells may have.</param>
    /// <param name="problemOf">Says why a cell does not fit, if more can be said than that.</param>
    private bool Admits(Grid grid, Field field, string meaning, Func<object, bool> fits, Func<object[], bool> mayFit, Func<GridRow, int, string>? problemOf = null)
    {
        var index = IndexOf(grid, field);
        if (index < 0)
            return false;
        var isAskedFor = StatesVersion3 || Headers.IsMapped(grid.Header[index], options);
        object[] cells = isAskedFor ? [] : [.. CellsOf(grid, field)];
        var fitting = cells.Count(fits);
        var isPlain = version is null && fitting > 0 && 2 * fitting >= cells.Length;
        if (isPlain)
        {
            remarks.Note($"In {Quote(grid.Name)}, {Quote(grid.Header[index])} was read as {meaning}. {LaterColumns.Otherwise}");
        }
        else if (fitting > 0 || (cells.Length > 0 && mayFit(cells)))
        {
            var misfit = grid.Rows.FirstOrDefault(row => row[index] is { } cell && IsFilled(cell) && !fits(cell));
            var problem = misfit is null ? $"{PlaceOf(grid, index)} is not read."
                : grid.Fault(misfit, index, problemOf?.Invoke(misfit, index) ?? "does not fit, and the whole column is not read.");
            var mend = version is null ? "correct it, or map the column (--column, Columns)" : SetVersion;
            remarks.Warn($"{problem} If it gives {meaning}, {mend}. If not, rename the column.");
        }
        IsVersion3 |= isAskedFor || isPlain;
        return isAskedFor || isPlain;
    }

    /// <summary>Such a column is only pointed out, as a cooling time may as well be a part of the cycle.</summary>
    private void WarnOfUnreadLags(Grid grid)
    {
        var follows = IndexOf(grid, Field.Follows);
        var lag = IndexOf(grid, Field.Lag);
        GridRow[] withoutLag = [.. grid.Rows.Where(row => row[follows] is { } cell && IsFilled(cell) && row[lag] is null)];
        var advice = $"If it is the wait after the jobs under Follows, give it under Lag, with its unit. If not, map it to {Headers.Ignore} (--column, Columns).";
        foreach (var (index, header) in grid.Header.Select((header, index) => (index, header)))
        {
            if (!WordForLag().IsMatch(header) || Headers.IsMapped(header, options) || Headers.MeaningOf(header) is not null)
                continue;
            foreach (var row in withoutLag.Where(row => IdText.Of(row[index]).AsSpan().ContainsAnyInRange('1', '9')))
                remarks.Warn(grid, row, index, "is not read, but may be the job's lag.", advice);
        }
    }

    private static bool IsFilled(object cell) => cell is not string text || !Vocabulary.MeansNothing(text);

    private int IndexOf(Grid grid, Field field) => Array.FindIndex(grid.Header, header => Headers.MeaningOf(header, options)?.Field == field);

    private IEnumerable<object> CellsOf(Grid grid, Field field)
    {
        var index = IndexOf(grid, field);
        return grid.Rows.Select(row => row[index]).OfType<object>().Where(IsFilled);
    }

    private Field IdField(Grid grid) => IndexOf(grid, Field.Job) >= 0 ? Field.Job : Field.Id;

    private IEnumerable<string> IdsIn(Grid grid) => CellsOf(grid, IdField(grid)).Select(IdText.Of).OfType<string>()
        .GroupBy(number => number).SelectMany(rows => rows.Select((number, index) => index == 0 ? number : JobIds.CallOff(number, index + 1)));
}

using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>
/// Takes out the rows that are no items: totals, the headings of groups, and footnotes. Each is named in a note or a warning.
/// A row that could be an item with cells missing stays, and so becomes a fault.
/// </summary>
internal sealed partial class RowSieve(Grid grid, ColumnMap columns, Notation notation, Remarks remarks)
{
    private const int LeastWordsInSentence = 4;
    private const int LettersInEastAsianWord = 3;

    private readonly GridRow[] _rows = grid.Rows;
    private readonly List<GridRow> _totals = [], _headings = [], _comments = [], _filled = [];

    /// <summary>Whether the workbook was laid out by this library, and so has no sums or footnotes that look like items.</summary>
    public bool IsOwnLayout { get; init; }

    /// <summary>Whether a job with no pieces is a filled order, and not a slip.</summary>
    public bool HasOpenQuantities { get; init; }

    /// <summary>Whether a cell of another sheet holds a text.</summary>
    public required Func<string, bool> IsNamedElsewhere { get; init; }

    public GridRow[] Items(SheetKind kind)
    {
        // Only a job cannot be all dashes, since it has a quantity.
        bool IsEmpty(object? cell) => cell is null || (kind == SheetKind.Jobs && cell is string text && Vocabulary.IsDash(text));
        var isRead = _rows.ToLookup(row => !columns.Original.All(column => IsEmpty(row[column.Index])));
        _comments.AddRange(isRead[false]);
        var rows = new MergedRows(grid, columns, remarks).Without([.. isRead[true]], kind);
        if (kind != SheetKind.Settings)
            rows = new Footer(grid, remarks).Without(rows, kind == SheetKind.Jobs ? MayBeJob(rows) : MayBeItem);
        GridRow[] items = kind switch
        {
            SheetKind.Jobs => [.. Jobs(rows)],
            SheetKind.Machines => [.. Resources(rows, Field.Machine)],
            SheetKind.Moulds => [.. Resources(rows, Field.Mould)],
            _ => [.. rows.Where(row => !IsTakenAsFootnote(row))],
        };
        remarks.Note(grid.Ignored("the total", _totals));
        remarks.Note(grid.Ignored("the order with nothing open", _filled));
        remarks.Note(grid.Ignored("the heading of a group", _headings));
        remarks.Note(grid.Ignored("the remark", _comments.OrderBy(row => row.Number)));
        return items;
    }

    private static string? LoneText(GridRow row) => row.Filled.Take(2).ToArray() is [string text] && !IdText.IsQuoted(text) && BrokenCell.In(text) is null ? text : null;

    private static int WordsIn(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Length + text.Count(c => c is >= '\u3040' and <= '\u9FFF') / LettersInEastAsianWord;

    [GeneratedRegex(@"^(?:[*†※]|\(?[0-9]\) |(?:notes?|source|updated|last update|as of|stand|hinweis|quelle|nota|remarque|ghi chú)\b[:. ]|(?:注|备注|備考|備註)[:：])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FootnoteStart();

    // An order's item stands for its mould.
    private object? CellOf(GridRow row, Field field) => row[columns[field]?.Index ?? -1] ?? (field == Field.Mould ? CellOf(row, Field.Item) : null);

    private bool IsWhole(GridRow job) => CellOf(job, Field.Job) is not null && CellOf(job, Field.Mould) is not null;

    private double? BatchOf(GridRow row)
    {
        try
        {
            return CellOf(row, Field.Batch) is { } cell ? notation.Number(Notation.Split(cell).Value, isWhole: true) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>The texts that may say what a row is: its names, and its first cell.</summary>
    private IEnumerable<string> LabelsOf(GridRow row) =>
        new[] { row.Filled.First(), CellOf(row, Field.Job), CellOf(row, Field.Mould) }.OfType<string>().Where(text => !IdText.IsQuoted(text));

    /// <summary>A row with a quantity, or with an id or a mould like those of the rows that have one.</summary>
    private Func<GridRow, bool> MayBeJob(GridRow[] rows)
    {
        string TextOf(GridRow row, Field field) => IdText.Of(CellOf(row, field)) ?? "";
        GridRow[] jobs = [.. rows.Where(row => IsWhole(row) && BatchOf(row) is not null)];
        var shapes = jobs.Select(job => Folding.Shape(TextOf(job, Field.Job))).ToHashSet();
        var moulds = jobs.Select(job => Folding.Key(TextOf(job, Field.Mould))).ToHashSet();
        return row => BatchOf(row) is not null
            || shapes.Contains(Folding.Shape(TextOf(row, Field.Job)))
            || moulds.Contains(Folding.Key(TextOf(row, Field.Mould)))
            || LabelsOf(row).Any(Vocabulary.IsTotal);
    }

    private bool MayBeItem(GridRow row) => !Footer.IsLabelled(row) || row.Filled.Any(Notation.IsNumeral) || IsNamedElsewhere($"{row.Filled.First()}");

    private IEnumerable<GridRow> Jobs(GridRow[] rows)
    {
        var shapes = rows.Where(IsWhole).Select(row => Folding.Shape(IdText.Of(CellOf(row, Field.Job)) ?? "")).ToHashSet();
        // The sum of all the jobs so far, and what it was at each earlier total or heading.
        var sum = 0.0;
        HashSet<double> groupStarts = [0];
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i];
            var batch = BatchOf(row);
            var sumsGroupAbove = batch > 0 && groupStarts.Contains(sum - batch.Value);
            var looksLikeJob = CellOf(row, Field.Job) is { } id && shapes.Contains(Folding.Shape(IdText.Of(id) ?? ""));
            var ignored = IsTotal(row, sumsGroupAbove, i) ? _totals
                : HasOpenQuantities && batch <= 0 && !row.Uncalculated.Contains(columns[Field.Batch]?.Index ?? -1) ? _filled
                : IsWhole(row) || looksLikeJob || row.Filled.Any(cell => BrokenCell.In(cell) is not null) ? null
                : IsHeading(rows, i) ? _headings
                : LoneText(row) is not null ? _comments
                : null;
            if (ignored is null)
            {
                sum += batch ?? 0;
                yield return row;
                continue;
            }
            ignored.Add(row);
            groupStarts.Add(sum);
        }
    }

    private bool IsTotal(GridRow row, bool sumsGroupAbove, int rowsAbove)
    {
        var isLabelled = LabelsOf(row).Any(Vocabulary.MentionsTotal);
        if (!IsWhole(row))
        {
            var hasOnlyNumbers = CellOf(row, Field.Job) is null && CellOf(row, Field.Mould) is null && rowsAbove > 1;
            return LabelsOf(row).Any(Vocabulary.IsTotal) || (sumsGroupAbove && (isLabelled || hasOnlyNumbers));
        }
        if (!isLabelled || CellOf(row, Field.Job) is not string id || IdText.IsQuoted(id) || !Vocabulary.MentionsTotal(id))
            return false;
        if (sumsGroupAbove && !IsOwnLayout)
            return true;
        remarks.Warn(grid, row, columns[Field.Job]?.Index ?? -1, "looks like a total, but was read as a job.", "Delete its row; or, if it is a job, put its id in double quotes.");
        return false;
    }

    /// <summary>A label with the sum of the jobs below it, or with nothing else.</summary>
    private bool IsHeading(GridRow[] rows, int index)
    {
        var row = rows[index];
        if (row.Filled.Count(cell => cell is string && !Notation.IsNumeral(cell)) != 1 || CellOf(row, Field.Machine) is not null && CellOf(row, Field.Job) is not null)
            return false;
        if (LoneText(row) is not null)
            return index + 1 < rows.Length && IsWhole(rows[index + 1]);
        if (BatchOf(row) is not { } batch || (CellOf(row, Field.Job) is null && CellOf(row, Field.Mould) is not null))
            return false;
        // Groups may be nested, so the sum may end at any later heading.
        const int MostRowsInGroup = 5_000;
        var sum = 0.0;
        for (var i = index + 1; i < rows.Length && i <= index + MostRowsInGroup && sum < batch; i++)
        {
            sum += IsWhole(rows[i]) ? BatchOf(rows[i]) ?? 0 : 0;
            if (sum == batch && (i + 1 == rows.Length || !IsWhole(rows[i + 1])))
                return true;
        }
        return false;
    }

    private IEnumerable<GridRow> Resources(GridRow[] rows, Field field)
    {
        var mostWords = 0;
        var lastItem = 0;
        foreach (var row in rows)
        {
            var text = CellOf(row, field) as string;
            var mayBeNoItem = !IsOwnLayout && lastItem > 0 && text is not null && !IdText.IsQuoted(text);
            if (mayBeNoItem && Vocabulary.IsTotal(text ?? "") && !IsNamedElsewhere(text ?? ""))
            {
                _totals.Add(row);
                continue;
            }
            if (lastItem > 0 && text is null && LoneText(row) is { } stray && WordsIn(stray) > 1)
            {
                _comments.Add(row);
                continue;
            }
            if (mayBeNoItem && LoneText(row) is { } lone && IsTakenAsFootnote(row, lone, mostWords, standsApart: row.Number > lastItem + 1))
                continue;
            mostWords = Math.Max(mostWords, WordsIn(text ?? ""));
            lastItem = row.Number;
            yield return row;
        }
    }

    /// <summary>In a list of names a lone cell is ordinary, so only one that reads like a sentence beside them is a footnote.</summary>
    private bool IsTakenAsFootnote(GridRow row, string text, int mostWordsInName, bool standsApart)
    {
        var extraWords = WordsIn(text) - mostWordsInName;
        var isClear = FootnoteStart().IsMatch(text) || (standsApart && extraWords >= LeastWordsInSentence - 1);
        var isLikely = extraWords >= LeastWordsInSentence || (standsApart && extraWords > 1);
        if (!(isClear || isLikely) || IsNamedElsewhere(text))
            return false;
        if (isClear)
            _comments.Add(row);
        else
            remarks.Warn(grid, row, Array.IndexOf(row.Cells, text), "was taken for a footnote.", "If it is a name, put it in double quotes.");
        return true;
    }

    private bool IsTakenAsFootnote(GridRow row)
    {
        // A worded date has as many words as a sentence.
        var isFootnote = LoneText(row) is { } text && Weekdays.ListIn(text) is null
            && (FootnoteStart().IsMatch(text) || (WordsIn(text) >= LeastWordsInSentence && !text.Any(char.IsDigit)));
        if (isFootnote)
            _comments.Add(row);
        return isFootnote;
    }
}

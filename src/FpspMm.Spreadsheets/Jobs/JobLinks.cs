using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>What the rows of a sheet of jobs say of each other: which are made together, and which follow which.</summary>
internal sealed class JobLinks
{
    private const int MostInCircle = 8;

    private readonly SheetReader _sheet;
    private readonly string[] _ids;
    private readonly Dictionary<string, int> _rowOf = [];
    private readonly HashSet<string> _sharedNumbers;
    private readonly HashSet<GridRow> _namingFilled = [];

    /// <param name="sheet">The sheet.</param>
    /// <param name="ids">Each row's id.</param>
    /// <param name="earlier">The ids of orders that are not on it, and may be followed.</param>
    public JobLinks(SheetReader sheet, string[] ids, IEnumerable<string> earlier)
    {
        _sheet = sheet;
        _ids = ids;
        for (var i = 0; i < ids.Length; i++)
            _rowOf.TryAdd(ids[i], i);
        Names = Names.Of("job", ids.Concat(earlier));
        _sharedNumbers = [.. sheet.Rows.Select(row => sheet.Text(row, Field.Job) ?? "").Where((number, i) => number != ids[i])];
    }

    public Names Names { get; }

    /// <summary>Whether an order that has no row is taken to be filled.</summary>
    public bool HasOpenQuantities { get; init; }

    /// <summary>The orders that a cell names.</summary>
    public string[] In(GridRow row, Field field)
    {
        if (_sheet.Cell(row, field) is string text && !IdText.IsQuoted(text) && Vocabulary.MeansNothing(text) && !IdText.Split(text).Append(text).Any(Names.Has))
        {
            if (!Vocabulary.IsDash(text) && !Vocabulary.MeansNobody(text))
                _sheet.Warn(row, field, "was read as an empty cell.", "Name the job, or clear the cell.");
            return [];
        }
        string[] named = [.. (StillOpen(row, field) ?? Names.In(_sheet, row, field, isRequired: true) ?? []).Distinct()];
        if (Array.Find(named, _sharedNumbers.Contains) is { } shared && _rowOf.TryGetValue(shared, out var first))
        {
            _sheet.Warn(row, field, $"was read as the job in row {_sheet.Rows[first].Number} alone, though later rows have that number too.",
                "Give each row an id of its own.");
        }
        else if (HasOpenQuantities && named.Select(id => _rowOf.GetValueOrDefault(id, -1)).FirstOrDefault(IsCounted, -1) is >= 0 and var counted)
        {
            _sheet.Warn(row, field, $"was read as the job in row {_sheet.Rows[counted].Number}, as call-offs with nothing open are not counted.",
                "To be sure, give each row an id of its own.");
        }
        return named;
    }

    /// <summary>One job for each row, or for each group of rows that are made together, in the place of its first.</summary>
    public List<Job> Join(IReadOnlyList<Job> jobOfRow, IReadOnlyDictionary<string, Mould> moulds)
    {
        JobRow[] rows = [.. _sheet.Rows.Zip(jobOfRow, (row, job) => new JobRow(row, job))];
        var firstOf = Groups();
        JobRow[][] groups = [.. rows.Zip(firstOf).GroupBy(each => each.Second, each => each.First).Select(group => group.ToArray())];
        List<Job> jobs = [.. groups.Select(group => group is [var only] ? only.Job : new FamilyRows(_sheet, group, moulds).Join())];
        for (var i = 0; i < jobs.Count; i++)
        {
            if (jobs[i].Follows.Count == 0 && Array.Exists(groups[i], each => _namingFilled.Contains(each.Row)))
                jobs[i] = jobs[i] with { Lag = 0 };
            Check(jobs[i], groups[i]);
        }
        if (_sheet.Has(Field.Follows))
            ReportCircle(groups);
        return jobs;
    }

    private bool IsCounted(int row) => row >= 0 && _sheet.Text(_sheet.Rows[row], Field.Job) != _ids[row];

    /// <summary>The listed ones of a cell that also names filled orders; null for any other cell.</summary>
    private string[]? StillOpen(GridRow row, Field field)
    {
        if (!HasOpenQuantities || _sheet.Text(row, field) is not { } text || Names.Find(text) is not null)
            return null;
        var ids = IdText.Split(_sheet.Cell(row, field));
        var unlisted = Array.FindAll(ids, id => Names.Find(id) is null);

        // A call-off that is named by too high a count may have moved up, and two ids may be joined by a word.
        bool MayBeListed(string id) => id.Split(' ') is [_, _, ..] words && Array.Exists(words, word => Names.Find(word) is not null);
        if (unlisted.Length == 0 || Array.Exists(unlisted, MayBeListed))
            return null;
        var which = ids.Length > 1 ? $"names {Quote(unlisted[0])}, which " : "";
        var own = Quote(_sheet.Text(row, Field.Job) ?? "");
        _sheet.Warn(row, field, $"{which}has nothing open, and is taken to be filled.", $"If the row of {own} means another order, correct it.");
        _namingFilled.Add(row);
        return [.. ids.Select(Names.Find).OfType<string>()];
    }

    /// <summary>For each row, the first that it is made with, be it through others.</summary>
    private int[] Groups()
    {
        int[] parents = [.. Enumerable.Range(0, _ids.Length)];
        int FirstOf(int index)
        {
            while (parents[index] != index)
            {
                parents[index] = parents[parents[index]];
                index = parents[index];
            }
            return index;
        }

        var namingThemselves = new List<int>();
        for (var i = 0; i < _ids.Length; i++)
        {
            foreach (var id in In(_sheet.Rows[i], Field.MadeWith))
            {
                if (_rowOf.TryGetValue(id, out var other))
                {
                    int[] firsts = [FirstOf(i), FirstOf(other)];
                    parents[firsts.Max()] = firsts.Min();
                }
                else if (Names.Has(id))
                {
                    _sheet.Fault(_sheet.Rows[i], Field.MadeWith, "is no order of this sheet. To join an earlier order, list both in the plant's workbook.");
                }
                if (id == _ids[i])
                    namingThemselves.Add(i);
            }
        }
        int[] groups = [.. Enumerable.Range(0, _ids.Length).Select(FirstOf)];
        var members = groups.ToLookup(first => first);
        foreach (var i in namingThemselves.Where(i => members[groups[i]].Count() == 1))
            _sheet.Fault(_sheet.Rows[i], Field.MadeWith, "is this row's own order. Name the other one that its shots make, or clear the cell.");
        return groups;
    }

    private void Check(Job job, JobRow[] rows)
    {
        var row = rows[0].Row;
        foreach (var waiting in rows.Where(each => each.Job.Lag.Worst > 0 && job.Follows.Count == 0 && !_namingFilled.Contains(each.Row)))
            _sheet.Fault(waiting.Row, Field.Lag, "has nothing to wait for. Name a job under Follows, or clear the cell.");
        if (job.Mould != Job.NoMould)
            return;
        if (job.Machines is not [_, ..] machines)
            _sheet.Fault(row, Field.Machine, "should name a machine, as the job has no mould. List those that can do it under Machines.");
        else if (job.UnitTime is null && !machines.All(job.UnitTimeOn.ContainsKey))
            _sheet.Fault(row, Field.UnitTime, "should give the time for a piece, as the job has no mould. Give it under Cycle time.");
    }

    private void ReportCircle(JobRow[][] groups)
    {
        var groupOf = new Dictionary<string, int>();
        for (var i = 0; i < groups.Length; i++)
            Array.ForEach(groups[i], row => groupOf.TryAdd(row.Job.Id, i));
        var links = Array.ConvertAll(groups, group =>
            group.SelectMany(row => row.Job.Follows.Where(groupOf.ContainsKey), (row, id) => (Row: row, Id: id, Group: groupOf[id])).ToArray());
        var waiting = Waiting(Array.ConvertAll(links, own => Array.ConvertAll(own, link => link.Group)));
        if (waiting.Count == 0)
            return;

        // Each that is left waits for another that is left, so going from one to the next comes round.
        var path = new List<(JobRow Row, string Id, int Group)>();
        var steps = new Dictionary<int, int>();
        var current = waiting.Min();
        while (steps.TryAdd(current, path.Count))
        {
            path.Add(Array.Find(links[current], link => waiting.Contains(link.Group)));
            current = path[^1].Group;
        }
        var circle = path[steps[current]..];
        var told = circle.Take(MostInCircle).Select(link => $"{Quote(link.Row.Job.Id)} follows {Quote(link.Id)}");
        var rest = circle.Count > MostInCircle ? ", and so on" : "";
        var together = circle.Exists(link => groups[link.Group].Length > 1) ? " Orders that are made together count as one." : "";
        _sheet.Fault(circle[0].Row.Row, Field.Follows, $"makes a circle: {string.Join(", ", told)}{rest}.{together} Take one of these out.");
    }

    /// <summary>Those that can never start, given what each follows.</summary>
    private static HashSet<int> Waiting(int[][] followed)
    {
        var followers = followed.SelectMany((earlier, i) => earlier.Select(each => (Earlier: each, Later: i))).ToLookup(link => link.Earlier, link => link.Later);
        var left = Array.ConvertAll(followed, earlier => earlier.Length);
        var free = new Queue<int>(Enumerable.Range(0, left.Length).Where(i => left[i] == 0));
        while (free.TryDequeue(out var ended))
        {
            foreach (var later in followers[ended])
            {
                left[later]--;
                if (left[later] == 0)
                    free.Enqueue(later);
            }
        }
        return [.. Enumerable.Range(0, left.Length).Where(i => left[i] > 0)];
    }
}

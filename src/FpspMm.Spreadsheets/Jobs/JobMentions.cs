using static FpspMm.UserText;

namespace FpspMm.Spreadsheets;

/// <summary>Judges whether the cells of a column name jobs, before it is known that the column has that sense.</summary>
internal sealed class JobMentions(IEnumerable<string> ids)
{
    // Each is compared with every id.
    private const int MostSpellChecked = 20;
    private const int ShortestSpellChecked = 3;

    private readonly Lazy<Names> _jobs = new(() => Names.Of("job", ids));
    private HashSet<string>? _shapes;

    public bool NamesJobs(object cell) => IsJob(IdText.Of(cell) ?? "") || (IdText.Split(cell) is [_, ..] items && Array.TrueForAll(items, IsJob));

    /// <summary>Whether any cell has an id that is formed like a job's, or is a slip away from one.</summary>
    public bool MayNameJobs(object[] cells)
    {
        var shapes = _shapes ??= [.. _jobs.Value.All.Select(ShapeOf)];
        string[] named = [.. cells.SelectMany(cell => IdText.Split(cell)).Distinct()];
        return Array.Exists(named, id => shapes.Contains(ShapeOf(id)) || id.Split(' ').Any(IsJob))
            || named.Take(MostSpellChecked).Any(id => id.Length >= ShortestSpellChecked && Nearest(id, own: null) is not null);
    }

    /// <summary>What is wrong with a cell that does not name jobs.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="own">The id of its row, which it cannot mean.</param>
    public string ProblemOf(object cell, string? own)
    {
        var unknown = Array.Find(IdText.Split(cell), id => !IsJob(id)) ?? IdText.Of(cell) ?? "";
        var advice = Nearest(unknown, own) is { } nearest ? $" Did you mean {Quote(nearest)}?" : Spelling.Advice(unknown, _jobs.Value.All);
        return $"names the unknown job {Quote(unknown)}, so the whole column is not read.{advice}";
    }

    // A spreadsheet may have written a numbered job as 1001.0 or 1,001.
    private static string ShapeOf(string id) => Folding.Shape(id.Any(char.IsLetter) ? id : Folding.Plain(id));

    /// <summary>The length of what differs between a common beginning and a common end.</summary>
    private static int Difference(string first, string second)
    {
        static bool AreSame((char First, char Second) pair) => char.ToUpperInvariant(pair.First) == char.ToUpperInvariant(pair.Second);
        var shared = first.Zip(second).TakeWhile(AreSame).Count() + first.Reverse().Zip(second.Reverse()).TakeWhile(AreSame).Count();
        return Math.Max(first.Length, second.Length) - Math.Min(shared, Math.Min(first.Length, second.Length));
    }

    private bool IsJob(string id) => _jobs.Value.Find(id) is not null;

    private string? Nearest(string id, string? own)
    {
        // Two are what swapped neighbours differ by.
        var most = Math.Min(2, id.Length / 2);
        return _jobs.Value.All.Where(job => job != own && Math.Abs(job.Length - id.Length) <= most && Difference(id, job) <= most).MinBy(job => Difference(id, job));
    }
}

using FpspMm.Problems.Moulding;
using static FpspMm.Spreadsheets.PlanWords;

namespace FpspMm.Spreadsheets;

/// <summary>Adds the jobs' details to a sheet, after its own columns.</summary>
internal static class DetailColumns
{
    private const int LongestInList = 1_000;

    // Whether or not a work list has them: those of some plans only, and those that are typed in.
    private static readonly string[] s_ofWorkList =
        ["Lot", "Pieces", "Shots", "Set-up end", "First maintain", "Progress", Status, Made, ActualStart, ActualEnd, Locked];

    /// <summary>So that they read back without loss.</summary>
    public static Sheet AddToJobs(Sheet sheet, IReadOnlyList<Job> jobOfRow) => Add(sheet, jobOfRow, NamesOf(jobOfRow), [], IdText.Write);

    /// <summary>For people to read: all of them, or those that are named.</summary>
    public static Sheet AddToWorkList(Sheet sheet, IReadOnlyList<Job> jobOfRow, string[]? names = null) =>
        Add(sheet, jobOfRow, names ?? NamesOf(jobOfRow), [.. sheet.Header, .. s_ofWorkList], text => UserText.Shorten(text, LongestInList));

    /// <summary>Every name, after those that any job has before it, as far as the jobs agree. Each may lack some.</summary>
    public static string[] NamesOf(IReadOnlyList<Job> jobs)
    {
        var before = jobs.SelectMany(job => job.Details.Keys.Zip(job.Details.Keys.Skip(1))).Distinct()
            .ToLookup(pair => pair.Second, pair => pair.First);
        var seen = new HashSet<string>();
        var names = new List<string>();
        void Place(string name)
        {
            if (!seen.Add(name))
                return;
            foreach (var earlier in before[name])
                Place(earlier);
            names.Add(name);
        }

        foreach (var name in jobs.SelectMany(job => job.Details.Keys))
            Place(name);
        return [.. names];
    }

    private static Sheet Add(Sheet sheet, IReadOnlyList<Job> jobOfRow, string[] names, string[] own, Func<string, string> write)
    {
        IEnumerable<string?> CellsOf(Job job) => names.Select(name => job.Details.TryGetValue(name, out var text) ? write(text) : null);
        return sheet with
        {
            Header = [.. sheet.Header, .. names.Select(name => DetailHeaders.Write(name, own))],
            Rows = [.. sheet.Rows.Zip(jobOfRow, (row, job) => (object?[])[.. row, .. CellsOf(job)])],
        };
    }
}

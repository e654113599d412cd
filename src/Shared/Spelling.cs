namespace FpspMm;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int MostCompared = 200;
    private const int MostListed = 25;
    private const int LongestName = 60;

    /// <summary>"Did you mean 'x'?" if a known name is near, else the known names if they are few, else nothing. Starts with a space.</summary>
    public static string Advice(string name, IEnumerable<string> known)
    {
        // Bounded, so that a large file full of faults is still reported quickly.
        var names = known.Take(MostCompared + 1).ToList();
        if (names.Count is 0 or > MostCompared)
            return "";
        var nearest = names.Select(other => (Name: other, Distance: Distance(name, other))).MinBy(pair => pair.Distance);
        return nearest.Distance <= (name.Length + 1) / 4 ? $" Did you mean {UserText.Quote(nearest.Name)}?"
            : names.Count <= MostListed ? $" Known: {string.Join(", ", names.Select(other => UserText.Printable(UserText.Shorten(other))))}."
            : "";
    }

    /// <summary>For one name, so however many are known: the nearest three, first those that contain it. Starts with a space.</summary>
    public static string Nearest(string name, IEnumerable<string> known)
    {
        var nearest = known.Distinct().OrderBy(other => (!other.Contains(name.Trim(), StringComparison.OrdinalIgnoreCase), Distance(name, other))).Take(3).ToList();
        return nearest.Count == 0 ? "" : $" Nearest: {string.Join(", ", nearest.Select(UserText.Quote))}.";
    }

    /// <summary>The edits between two names, whatever their case; swapping two neighbours is one.</summary>
    private static int Distance(string first, string second)
    {
        if (first.Length > LongestName || second.Length > LongestName)
            return int.MaxValue;
        string a = first.Trim().ToUpperInvariant(), b = second.Trim().ToUpperInvariant();
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}

using FpspMm.Problems.Moulding;

namespace FpspMm;

/// <summary>What the tool's summary and the report say alike about why an order ends when it does.</summary>
internal static class CauseWords
{
    private const int MostCauses = 4;

    /// <summary>The longest causes, and then all others as one, so that they still add up.</summary>
    public static IEnumerable<(string Text, double Time)> Longest(IReadOnlyList<DelayCause> causes)
    {
        var shown = causes.Count > MostCauses + 1 ? MostCauses : causes.Count;
        var main = causes.Take(shown).Select(cause => (cause.ToString(), cause.Time));
        return shown == causes.Count ? main : main.Append((UserText.Count(causes.Count - shown, "other cause"), causes.Skip(shown).Sum(cause => cause.Time)));
    }
}

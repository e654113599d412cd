using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// Ids that a table gives by position, and that so change when its rows do: the call-offs <c>PO77</c>, <c>PO77 (2)</c> and so on of one
/// order number, and ids that only count the rows.
/// </summary>
internal static partial class OrderNumbers
{
    /// <summary>The id without the count of its call-off.</summary>
    public static string Of(string id) => Counted().Match(id) is { Success: true } match ? match.Groups[1].Value : id;

    public static string CallOff(string number, int count) => FormattableString.Invariant($"{number} ({count})");

    public static IEnumerable<string> IdsIn(IEnumerable<Job> jobs) => jobs.SelectMany(job => job.Also.Select(order => order.Id).Prepend(job.Id));

    /// <summary>The numbers that several of some ids have.</summary>
    public static HashSet<string> SharedBy(IEnumerable<string> ids) => [.. ids.Distinct().GroupBy(Of).Where(same => same.Count() > 1).Select(same => same.Key)];

    /// <summary>Whether the ids are 1, 2, 3 and so on; or from 2 on, as the rows under a header are numbered.</summary>
    public static bool CountRows(IReadOnlyList<Job> jobs)
    {
        int[] numbers = [.. IdsIn(jobs).Select(id => int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0).Order()];
        return numbers is [1 or 2, ..] && numbers.SequenceEqual(Enumerable.Range(numbers[0], numbers.Length));
    }

    public static bool DependOnRows(IReadOnlyList<Job> jobs) => SharedBy(IdsIn(jobs)).Count > 0 || CountRows(jobs);

    [GeneratedRegex(@"^(.+) \([1-9][0-9]{0,8}\)\z", RegexOptions.Singleline)]
    private static partial Regex Counted();
}

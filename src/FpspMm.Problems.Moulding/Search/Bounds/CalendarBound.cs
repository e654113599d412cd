namespace FpspMm.Problems.Moulding;

/// <summary>
/// A lower bound on the expected makespan that counts the plant's closed time. The calendar is not linear, so each case is bounded on
/// its own: by production alone, measured in open time and then laid on the calendar.
/// </summary>
internal sealed class CalendarBound(Shop shop, Func<FuzzyNumber, double> inCase)
{
    // Rounding must not carry a load that just fits past a closed window.
    private const double Caution = 1 - 1e-9;

    private readonly double[] _lengths = [.. Enumerable.Range(0, shop.JobCount).Select(job => LeastWork.Durations(shop, job).Min(inCase))];
    private readonly double[] _releases = Array.ConvertAll(shop.Rules.Terms, terms => shop.Calendars.Plant.OpenTime(0, inCase(terms.Release)));

    /// <param name="shop">The instance.</param>
    /// <param name="groups">Sets of jobs, each with the only resources that they can use.</param>
    public static double Of(Shop shop, IEnumerable<(int[] Jobs, int[] Resources)> groups)
    {
        CalendarBound[] cases = [new(shop, time => time.Best), new(shop, time => time.Likely), new(shop, time => time.Worst)];
        var open = Array.ConvertAll(cases, each => each.LongestJob());
        foreach (var (jobs, resources) in groups)
        {
            for (var i = 0; i < cases.Length; i++)
                open[i] = Math.Max(open[i], cases[i].Load(jobs, resources));
        }
        var ends = Array.ConvertAll(open, time => time > 0 ? shop.Calendars.Plant.End(0, Caution * time) : 0);
        return (ends[0] + 2 * ends[1] + ends[2]) / 4;
    }

    private double LongestJob() => Enumerable.Range(0, shop.JobCount).Max(job => _releases[job] + _lengths[job] / LeastWork.MostAtOnce(shop, job));

    private double Load(int[] jobs, int[] resources)
    {
        var release = jobs.Min(job => _releases[job]);
        return MakespanBound.Level(
            jobs.Sum(job => _lengths[job]),
            resources.Select(resource => Math.Max(release, shop.Calendars.Plant.OpenTime(0, inCase(shop.Resources[resource].AvailableFrom)))));
    }
}

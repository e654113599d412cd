using System.Globalization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>An instance's values as cells that read back the same, each with its header.</summary>
internal sealed class InstanceCells(MouldingInstance instance)
{
    private readonly Dictionary<string, string> _families = [];

    // A list such as A / B would else be taken for the one id that is spelt so.
    private readonly bool _quotesLists = instance.Machines.Concat<Resource>(instance.Moulds).Any(resource => Folding.Key(resource.Id).Contains(" / ", StringComparison.Ordinal));

    private readonly bool _quotesJobs = instance.Jobs.SelectMany(Orders.Of).Any(order => Folding.Key(order.Id).Contains(" / ", StringComparison.Ordinal));

    private readonly Dictionary<string, string> _leads = instance.Jobs.SelectMany(job => job.Also, (job, order) => (order.Id, job.Id)).ToDictionary();

    /// <summary>The word for no mould, spelt so that it is no mould's name.</summary>
    private string NoMould => field ??= Enumerable.Range(0, instance.Moulds.Count + 1)
        .Select(marks => marks == 0 ? "none" : "no mould" + new string('.', marks - 1))
        .First(word => !instance.Moulds.Any(mould => Folding.Key(mould.Id) == word));

    public static FuzzyNumber? UnlessZero(FuzzyNumber time) => time.Worst == 0 ? default(FuzzyNumber?) : time;

    public static (string, object?) One(Field field, object? value) => (Headers.Of(field), value);

    public static (string, object?) Scrap(double? scrap) =>
        One(Field.Scrap, scrap is not { } share ? null : Percentage.CanShow(share) ? new Percentage(100 * share) : Exact(share));

    public static (string, object?) Needs(Field field, IReadOnlyDictionary<string, double>? needs) =>
        One(field, needs is null ? null : NeedsText.Write(needs));

    public static string? UnlessEmpty(IReadOnlyDictionary<string, double> needs) => needs.Count == 0 ? null : NeedsText.Write(needs);

    public (string, object?) Machines(IReadOnlyList<string>? ids) => ("Machines", ids is null ? null : List(ids));

    public string List(IEnumerable<string> ids) => IdText.Join(ids, _quotesLists);

    public string Moulds(Job job) => job.Mould == Job.NoMould ? NoMould : List([job.Mould, .. job.SpareMoulds]);

    public string? Jobs(IReadOnlyList<string> ids) => ids.Count == 0 ? null : IdText.Join(ids, _quotesJobs);

    /// <summary>The job that makes a further order; null for a job.</summary>
    public string? MadeWith(Job order) => _leads.TryGetValue(order.Id, out var lead) ? Jobs([lead]) : null;

    public static (string, object?)[] Three(Field field, FuzzyNumber? time, Func<double, object> write) =>
    [
        (Headers.Of(field, Case.Best), time?.Spread > 0 ? write(time.Value.Best) : null),
        One(field, time is { } known ? write(known.Likely) : null),
        (Headers.Of(field, Case.Worst), time?.Spread > 0 ? write(time.Value.Worst) : null),
    ];

    /// <summary>Spreadsheets keep 15 digits, so a number that needs more is written as text.</summary>
    public static object Exact(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == value ? value : value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A date if one to the second gives the same number back.</summary>
    public object Moment(double time) =>
        instance.Clock is { } clock && clock.DateOf(time) is var date && date.Ticks % TimeSpan.TicksPerSecond == 0 && clock.TimeOf(date) == time ? date : Exact(time);

    public object Period(double time) =>
        time == instance.Clock?.TimeOf(Repeats.Day) ? "day" : time == instance.Clock?.TimeOf(Repeats.Week) ? "week" : Exact(time);

    /// <summary>Reading takes families that differ only in letter case or spaces for one, unless they are in quotes.</summary>
    public string? Family(string? name)
    {
        if (name is null)
            return null;
        if (name == Changeover.AnyOther)
            return ChangeoverSheet.AnyOther;
        if (Vocabulary.MeansAnyOther(name))
            return IdText.Quote(name);
        var key = Folding.Key(name);
        return _families.TryAdd(key, name) || _families[key] == name ? IdText.Write(name) : IdText.Quote(name);
    }
}

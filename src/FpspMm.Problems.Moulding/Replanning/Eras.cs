namespace FpspMm.Problems.Moulding;

/// <summary>Times work by the hours and rates that held at each moment of it: those of a history's earlier plants, and then of its own.</summary>
internal sealed class Eras
{
    private readonly Era[] _all;

    /// <param name="history">What has happened.</param>
    /// <param name="shop">The <see cref="Site"/> of its own plant.</param>
    /// <param name="faults">Takes what an earlier plant cannot time.</param>
    public Eras(PlantHistory history, Shop shop, Faults faults)
    {
        var eras = new List<Era>();
        double from = 0;
        foreach (var earlier in history.Earlier)
        {
            eras.Add(new Era(from, earlier.Until, Site.Of(earlier.Plant, history, faults).Shop));
            from = earlier.Until;
        }
        _all = [.. eras, new Era(from, double.PositiveInfinity, shop)];
    }

    /// <summary>The hours of a run in one plant. Of a finished one, that may no longer know the job, the machine or the mould.</summary>
    public static Calendar CalendarOf(ProductionRun run, Shop shop)
    {
        if (ToolingOf(run, shop) is var (tooling, step))
            return shop.Calendars.Of(step.Machine, step.Mould, tooling.RunNeeds.For(tooling.DurationOf(step)));
        var isKnown = shop.MachineIndex.TryGetValue(run.Machine, out var resource) || shop.MouldIndex.TryGetValue(run.Mould, out resource);
        return isKnown ? shop.Calendars.Of(resource) : shop.Calendars.Plant;
    }

    /// <summary>The plant that held at a time.</summary>
    public Shop At(double time) => _all.First(era => time < era.Until).Shop;

    /// <summary>The time between two moments in which a run could go on.</summary>
    public double OpenTime(ProductionRun run, double from, double to) => Between(from, to).Sum(era => OpenTime(run, era));

    /// <summary>The shots for pieces that a run makes between two moments; null if a plant of that time does not know it.</summary>
    public double? ShotsFor(long pieces, ProductionRun run, double from, double to)
    {
        Era[] eras = [.. Between(from, to)];
        double[] yields = [.. eras.Select(era => YieldOf(run, era.Shop)?.PerShot).OfType<double>()];
        if (yields.Length < eras.Length)
            return null;
        var times = Array.ConvertAll(eras, era => OpenTime(run, era));
        var isSteady = yields.Distinct().Count() == 1 || times.Sum() == 0;
        var mean = isSteady ? yields[0] : yields.Zip(times, (yield, time) => yield * time).Sum() / times.Sum();
        return new Yield(mean).ShotsFor(pieces);
    }

    /// <summary>When the rest of a run ends: at the planned rates, unless the news has said how long it takes.</summary>
    public FuzzyNumber EndOf(ProductionRun run, long pieces)
    {
        FuzzyNumber LengthIn(Shop shop) => run.RestLength
            ?? (ToolingOf(run, shop) is var (tooling, step) ? tooling.UnitTimeOn(step.Machine) * tooling.Yield.ShotsFor(pieces) : LengthIn(_all[^1].Shop));
        return Work(run.RestStart, shop => CalendarOf(run, shop), LengthIn).End;
    }

    /// <summary>Work that goes on under each plant with the share of it that the one before has left.</summary>
    public Period Work(FuzzyNumber ready, Func<Shop, Calendar> calendarIn, Func<Shop, FuzzyNumber> lengthIn)
    {
        if (ready.Best >= _all[^1].From)
            return calendarIn(_all[^1].Shop).Work(ready, lengthIn(_all[^1].Shop));
        double EndIn(Func<FuzzyNumber, double> inCase, double share)
        {
            var end = 0.0;
            foreach (var era in Between(inCase(ready), double.PositiveInfinity))
            {
                var calendar = calendarIn(era.Shop);
                var length = inCase(lengthIn(era.Shop));
                end = calendar.End(era.From, share * length);
                if (end <= era.Until * (1 + Calendar.Tolerance))
                    break;
                share = length > 0 ? Math.Max(0, share - calendar.OpenTime(era.From, era.Until) / length) : 0;
            }
            return end;
        }
        FuzzyNumber After(double share) =>
            Calendar.Ordered(EndIn(time => time.Best, share), EndIn(time => time.Likely, share), EndIn(time => time.Worst, share));
        return new Period(After(0), After(1));
    }

    private static double OpenTime(ProductionRun run, Era era) => CalendarOf(run, era.Shop).OpenTime(era.From, era.Until);

    private static (Tooling, Step)? ToolingOf(ProductionRun run, Shop shop) =>
        shop.StepOf(run) is { } step && shop.Allows(step) ? (shop.ToolingOf(step), step) : null;

    private static Yield? YieldOf(ProductionRun run, Shop shop) =>
        shop.StepOf(run) is { } step ? Yield.Of(shop.Plant.Jobs[step.Job], (Mould)shop.Resources[step.Mould]) : null;

    /// <summary>The eras cut to a stretch of time; at least the one in which that starts.</summary>
    private IEnumerable<Era> Between(double from, double to) => _all
        .Where(era => from < era.Until && (era.From < to || era.From <= from))
        .Select(era => era with { From = Math.Max(from, era.From), Until = Math.Min(to, era.Until) });

    private readonly record struct Era(double From, double Until, Shop Shop);
}

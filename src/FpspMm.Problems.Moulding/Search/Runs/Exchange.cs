using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Consecutive jobs of one machine, perhaps none, by their ranks on it.</summary>
internal readonly record struct Stretch(int Machine, int First, int Count)
{
    public int End => First + Count;
}

/// <summary>
/// Two stretches change places. With the right lengths that is an insertion, a swap, the move of a run between maintenances, or an
/// exchange of tails. It is worked out on the machines' lines first, so that a hopeless one is dropped before it is timed.
/// </summary>
internal sealed class Exchange(Shop shop, Layout layout, Draft draft, Retimer times, Guide guide)
{
    private const double ChanceOfAnyPlace = 0.15;

    private readonly Line _first = new(shop, layout);
    private readonly Line _second = new(shop, layout);
    private readonly Splice _splice = new(draft);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(Stretch a, Stretch b, bool regroups, double limit, RandomSource random)
    {
        var isOneMachine = a.Machine == b.Machine;
        if (!(isOneMachine ? LineUpOne(a, b) : LineUpTwo(a, b)))
            return false;
        if (!regroups)
            KeepMaintenanceInPlace(a, b, random);
        var firstLoad = regroups ? _first.Regroup() : _first.Load();
        var secondLoad = isOneMachine ? firstLoad : regroups ? _second.Regroup() : _second.Load();
        if (guide.Forecast(a.Machine, firstLoad, b.Machine, secondLoad) > limit)
            return false;

        Dispatch(_first, random);
        if (!isOneMachine)
            Dispatch(_second, random);
        _splice.Apply();
        return true;
    }

    private bool LineUpOne(Stretch a, Stretch b)
    {
        (a, b) = (a.First, a.Count).CompareTo((b.First, b.Count)) <= 0 ? (a, b) : (b, a);
        if (a.End > b.First || (a.End == b.First && (a.Count == 0 || b.Count == 0)))
            return false;
        var places = layout.PlacesOf(a.Machine);
        _first.Begin(a.Machine);
        _first.Add(places[..a.First], areMoved: false);
        _first.Add(places[b.First..b.End], areMoved: true);
        _first.Add(places[a.End..b.First], areMoved: false);
        _first.Add(places[a.First..a.End], areMoved: true);
        _first.Add(places[b.End..], areMoved: false);
        return true;
    }

    private bool LineUpTwo(Stretch a, Stretch b)
    {
        if (!MayMove(a, b.Machine) || !MayMove(b, a.Machine))
            return false;
        LineUp(_first, a, b);
        LineUp(_second, b, a);
        return true;
    }

    private bool MayMove(Stretch stretch, int machine)
    {
        foreach (var place in layout.PlacesOf(stretch.Machine)[stretch.First..stretch.End])
        {
            var step = layout.Steps[place];
            if (!shop.TryMove(ref step, machine))
                return false;
        }
        return true;
    }

    private void LineUp(Line line, Stretch leaving, Stretch arriving)
    {
        var own = layout.PlacesOf(leaving.Machine);
        line.Begin(leaving.Machine);
        line.Add(own[..leaving.First], areMoved: false);
        line.Add(layout.PlacesOf(arriving.Machine)[arriving.First..arriving.End], areMoved: true);
        line.Add(own[leaving.End..], areMoved: false);
    }

    /// <summary>The maintenance that followed a stretch follows whatever takes its place.</summary>
    private void KeepMaintenanceInPlace(Stretch a, Stretch b, RandomSource random)
    {
        if (a.Machine != b.Machine)
        {
            Inherit(_first, a, a.First + b.Count - 1, random);
            Inherit(_second, b, b.First + a.Count - 1, random);
            return;
        }
        (a, b) = a.First < b.First ? (a, b) : (b, a);
        Inherit(_first, a, a.First + b.Count - 1, random);
        Inherit(_first, b, b.End - 1, random);
    }

    private void Inherit(Line line, Stretch left, int heir, RandomSource random)
    {
        if (heir < 0)
            return;
        ref var entry = ref line.Entries[heir];
        if (left.Count == 0)
            entry.Maintains = (byte)random.Next(2);
        else
            entry.Maintains = (byte)((layout.Steps[layout.PlacesOf(left.Machine)[left.End - 1]].MaintainMachine & Step.After) | (entry.IsMoved ? 0 : entry.Maintains));
    }

    /// <summary>Writes a line's maintenance to the draft, and finds each moved job a place between its neighbours on the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Dispatch(Line line, RandomSource random)
    {
        var entries = line.Entries;
        var (earliest, time) = (0, 0.0);
        for (var i = 0; i < entries.Length; i++)
        {
            ref var entry = ref entries[i];
            if (!entry.IsMoved)
            {
                if (layout.Steps[entry.Place].MaintainMachine != line.FlagsAt(i))
                    draft.Edit(entry.Place).MaintainMachine = line.FlagsAt(i);
                (earliest, time) = (entry.Place + 1, times.Starts[entry.Place]);
            }
            else
            {
                var next = i + 1;
                while (next < entries.Length && entries[next].IsMoved)
                    next++;
                var latest = next < entries.Length ? entries[next].Place : shop.JobCount;
                earliest = random.Chance(ChanceOfAnyPlace) ? earliest + random.Next(latest - earliest + 1) : PlaceAt(time, earliest, latest);
                var step = layout.Steps[entry.Place] with { MaintainMachine = line.FlagsAt(i) };
                shop.TryMove(ref step, line.Resource);
                _splice.Add(entry.Place, earliest, step);
            }
            time += entry.Work.Length + entry.Maintains * shop.WearOf[line.Resource].TypicalDuration;
        }
    }

    /// <summary>The dispatch order is nearly by start, so bisection finds a good place for a start time.</summary>
    private int PlaceAt(double time, int earliest, int latest)
    {
        while (earliest < latest)
        {
            var middle = (earliest + latest) >>> 1;
            (earliest, latest) = times.Starts[middle] < time ? (middle + 1, latest) : (earliest, middle);
        }
        return earliest;
    }
}

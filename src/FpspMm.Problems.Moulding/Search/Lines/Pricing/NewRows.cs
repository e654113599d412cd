using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>The machines' rows as the <see cref="Forecast"/> lays them out for a move, and what the rules would make of them.</summary>
internal sealed class NewRows(Lineup lineup, Prices prices, Ledger ledger, Rulebook objectives, OpenClock clock)
{
    private readonly Asker _asker = new(objectives, clock);
    private readonly Account<OperationFacts>? _lots = objectives.OnOperations.Length > 0 ? ledger.Lots : null;
    private readonly Account<EndFacts>? _jobs = objectives.OnOrders.Length > 0 ? ledger.Jobs : null;
    private AlignedArray<Leg> _legs = new(64);
    private int _legCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear() => _legCount = 0;

    /// <summary>A machine's new row goes on from the lot before a rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(int machine, int rank) => Add(LegKind.Opening).Lots = new Stretch(machine, rank, 0);

    /// <summary>It goes on with a lot that has another before it than now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(int lot, int mould, Vector256<double> setup, Vector256<double> end)
    {
        ref var leg = ref Add(LegKind.Placed);
        leg.Lot = lot;
        leg.Mould = mould;
        leg.Setup = setup;
        leg.End = end;
    }

    /// <summary>It goes on with lots that keep their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shift(Stretch lots) => Add(LegKind.Shifted).Lots = lots;

    public int CountLots()
    {
        var count = 0;
        foreach (ref readonly var leg in _legs.Span[.._legCount])
            count += leg.Kind == LegKind.Placed ? 1 : leg.Lots.Count;
        return count;
    }

    /// <summary>The rise in the rules' cost if each lot's were straight in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Foretell(Slopes slopes)
    {
        Vector256<double> rise = default;
        Vector256<double> shift = default;
        foreach (ref readonly var leg in _legs.Span[.._legCount])
        {
            if (leg.Kind == LegKind.Placed)
            {
                shift = leg.End - EntryOf(leg.Lot).End;
                rise += shift * slopes[leg.Lot];
                continue;
            }
            var slope = 0.0;
            foreach (ref readonly var entry in lineup[leg.Lots])
                slope += slopes[entry.Lot];
            rise += shift * slope;
        }
        return Cases.Expected(rise);
    }

    /// <summary>The rise by the rules' own answers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Rise()
    {
        var rise = 0.0;
        var row = default(Row);
        foreach (ref readonly var leg in _legs.Span[.._legCount])
        {
            if (leg.Kind == LegKind.Opening)
                row = RowAfter(leg.Lots.Machine, leg.Lots.First - 1, lineup[leg.Lots.Machine, leg.Lots.First - 1].End);
            else
                rise += leg.Kind == LegKind.Placed ? RiseOfPlaced(leg, ref row) : RiseOfShifted(leg.Lots, ref row);
        }
        return rise;
    }

    /// <summary>The same if one accepted lot alone came later.</summary>
    public double RiseOfDelay(int lot, double delay) => RiseOfShift(EntryOf(lot), EntryOf(lot).End + Vector256.Create(delay), previousEnd: null);

    private Row RowAfter(int machine, int rank, Vector256<double> end) =>
        new() { Machine = machine, End = end, Job = rank < 0 ? -1 : lineup[machine, rank].Job, Mould = lineup[machine, rank].Mould };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RiseOfPlaced(in Leg leg, ref Row row)
    {
        ref readonly var entry = ref EntryOf(leg.Lot);
        var rise = RiseOfEnd(entry, leg.End);
        if (_lots is not null)
        {
            var facts = _lots.FactsOf(entry.Lot);
            facts.End = Cases.ToNumber(leg.End);
            facts.Setup = Cases.ToNumber(leg.Setup);
            facts.SetupEnd = Cases.ToNumber(row.End + leg.Setup);
            facts.Machine = row.Machine;
            facts.Mould = leg.Mould;
            facts.PreviousEnd = Cases.ToNumber(row.End);
            facts.PreviousJob = row.Job;
            facts.PreviousMould = row.Mould;
            rise += RiseOfOperation(_lots, entry.Lot, facts);
        }
        row = new Row { Machine = row.Machine, End = leg.End, Job = entry.Job, Mould = leg.Mould };
        return rise;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RiseOfShifted(Stretch lots, ref Row row)
    {
        var rise = 0.0;
        var time = row.End;
        foreach (ref readonly var entry in lineup[lots])
        {
            var end = Cases.Max(time, entry.Ready) + entry.Length;
            rise += end == entry.End && _lots is null ? 0 : RiseOfShift(entry, end, time);
            time = end;
        }
        row = lots.Count == 0 ? row : RowAfter(lots.Machine, lots.End - 1, time);
        return rise;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RiseOfShift(in Entry entry, Vector256<double> end, Vector256<double>? previousEnd)
    {
        var rise = RiseOfEnd(entry, end);
        if (_lots is null)
            return rise;
        var facts = _lots.FactsOf(entry.Lot);
        var shift = end - entry.End;
        facts.End = Cases.ToNumber(end);
        facts.SetupEnd = Cases.ToNumber(Cases.Of(facts.SetupEnd) + shift);
        facts.PreviousEnd = Cases.ToNumber(previousEnd ?? Cases.Of(facts.PreviousEnd) + shift);
        return facts == _lots.FactsOf(entry.Lot) ? rise : rise + RiseOfOperation(_lots, entry.Lot, facts);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RiseOfOperation(Account<OperationFacts> lots, int id, in OperationFacts facts)
    {
        var values = default(RuleValues);
        _asker.AskOfOperation(facts, values);
        return prices.RiseOf(lots.ValuesOf(id), values);
    }

    /// <summary>A job is taken to end with its last lot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RiseOfEnd(in Entry entry, Vector256<double> end)
    {
        if (_jobs is null || lineup.LastLotOf(entry.Job) != entry.Lot)
            return 0;
        var values = default(RuleValues);
        var jobEnd = Cases.Of(_jobs.FactsOf(entry.Job).End) - entry.End + end;
        _asker.AskOfEnd(new EndFacts(Cases.ToNumber(jobEnd), entry.Job), values);
        return prices.RiseOf(_jobs.ValuesOf(entry.Job), values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Entry EntryOf(int lot)
    {
        var place = lineup.At(lot);
        return ref lineup[place.Machine, place.First];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Leg Add(LegKind kind)
    {
        if (_legCount == _legs.Length)
            _legs = _legs.Grown(2 * _legCount);
        ref var leg = ref _legs[_legCount++];
        leg.Kind = kind;
        return ref leg;
    }

    private enum LegKind
    {
        Opening,
        Placed,
        Shifted,
    }

    /// <summary>A part of a machine's new row.</summary>
    private struct Leg
    {
        public Vector256<double> End;
        public Vector256<double> Setup;
        public Stretch Lots;
        public LegKind Kind;
        public int Lot;
        public int Mould;
    }

    /// <summary>The latest lot of a new row.</summary>
    private struct Row
    {
        public Vector256<double> End;
        public int Machine;
        public int Job;
        public int Mould;
    }
}

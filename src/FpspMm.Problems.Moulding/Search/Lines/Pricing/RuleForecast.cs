using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// What the rules would make of a move that the <see cref="Forecast"/> has laid out. Asking them costs many times as much as that
/// forecast, so they are asked only if they could win back what the move loses otherwise. The same goes for a move that
/// has been timed.
/// </summary>
internal sealed class RuleForecast
{
    private const int ForecastsPerSample = 500;
    private const int TimingsPerSample = 32;
    private const int SlopesPerSample = 24;

    // Slopes are taken over this share of a mean job.
    private const double SlopeStep = 0.01;

    private readonly Terrain _terrain;
    private readonly Lineup _lineup;
    private readonly Prices _prices;
    private readonly Asker _asker;
    private readonly Account<OperationFacts>? _lots;
    private readonly Account<EndFacts>? _jobs;
    private AlignedArray<Leg> _legs = new(64);
    private double[] _slopes = [];
    private int _legCount;
    private int _nextSlope;
    private bool _hasSlopes;
    private double _foretold;
    private Hope _ofForecasts;
    private Hope _ofTimings;

    public RuleForecast(Terrain terrain, Lineup lineup, Prices prices, Ledger ledger, Rulebook objectives)
    {
        _terrain = terrain;
        _lineup = lineup;
        _prices = prices;
        _asker = new Asker(objectives, terrain.Clock);
        _lots = objectives.OnOperations.Length > 0 ? ledger.Lots : null;
        _jobs = objectives.OnOrders.Length > 0 ? ledger.Jobs : null;
    }

    /// <summary>The most that the rules have lately gained by a move; infinite until that is known.</summary>
    public double MostGain => _ofTimings.MostGain;

    /// <summary>Forgets the walk before, so that this one repeats.</summary>
    public void Reset()
    {
        _ofForecasts = new Hope(ForecastsPerSample);
        _ofTimings = new Hope(TimingsPerSample);
        _nextSlope = 0;
        _hasSlopes = false;
        Array.Clear(_slopes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginMove() => _legCount = 0;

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

    /// <summary>Whether the rules could not win back so much. It is asked once for a move, when that is laid out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RulesOut(double loss)
    {
        _ofForecasts.NextMove();
        if (_ofForecasts.IsSample && (_ofForecasts.IsLearnt || !_hasSlopes))
            RenewSlopes();
        if (_ofForecasts.RulesOut(loss))
            return true;
        _foretold = Foretell();
        return _ofForecasts.RulesOut(loss, _foretold);
    }

    /// <summary>Whether they may win back a loss, which is now known more closely.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool WinsBack(double loss)
    {
        if (_ofForecasts.RulesOut(loss, _foretold))
            return false;

        // A move that looks good enough is timed, and they are asked about it then.
        if (_ofForecasts.Trusts(loss, _foretold))
            return true;
        var rise = Rise();
        _ofForecasts.Learn(rise, _foretold);
        if (loss + rise > 0)
            _ofForecasts.Regret(LotsInLegs());
        return loss + rise <= 0;
    }

    /// <summary>Whether the rules could not win back what a timed move loses. If they could, <see cref="Learn"/> is to be told.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool RulesOutTimed(Board board, double loss)
    {
        _ofTimings.NextMove();
        if (_ofTimings.RulesOut(loss))
            return true;
        Vector256<double> rise = default;
        foreach (ref readonly var edit in board.Edits)
            rise += (Cases.Of(board.TimesOf(edit.Id).End) - Cases.Of(board.TimesOf(edit.Old).End)) * SlopeOf(edit.Id);
        _foretold = Cases.Expected(rise);
        return _ofTimings.RulesOut(loss, _foretold);
    }

    public void Learn(double riseOfTimed) => _ofTimings.Learn(riseOfTimed, _foretold);

    private int LotsInLegs()
    {
        var count = 0;
        foreach (ref readonly var leg in _legs.Span[.._legCount])
            count += leg.Kind == LegKind.Placed ? 1 : leg.Lots.Count;
        return count;
    }

    private void RenewSlopes()
    {
        var lots = _lineup.Lots;
        var step = Vector256.Create(SlopeStep * Math.Max(_terrain.MeanWork, 1e-100));
        for (var count = _hasSlopes ? Math.Min(SlopesPerSample, lots.Length) : lots.Length; count > 0; count--)
        {
            _nextSlope = (_nextSlope + 1) % lots.Length;
            ref readonly var entry = ref EntryOf(lots[_nextSlope]);
            if (entry.Lot >= _slopes.Length)
                Array.Resize(ref _slopes, 2 * entry.Lot);
            _slopes[entry.Lot] = RiseOfShift(entry, entry.End + step, previousEnd: null) / step[0];
        }
        _hasSlopes = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Foretell()
    {
        Vector256<double> rise = default;
        Vector256<double> shift = default;
        foreach (ref readonly var leg in _legs.Span[.._legCount])
        {
            if (leg.Kind == LegKind.Placed)
            {
                shift = leg.End - EntryOf(leg.Lot).End;
                rise += shift * SlopeOf(leg.Lot);
                continue;
            }
            var slope = 0.0;
            foreach (ref readonly var entry in _lineup[leg.Lots])
                slope += SlopeOf(entry.Lot);
            rise += shift * slope;
        }
        return Cases.Expected(rise);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Rise()
    {
        var rise = 0.0;
        var row = default(Row);
        foreach (ref readonly var leg in _legs.Span[.._legCount])
        {
            if (leg.Kind == LegKind.Opening)
                row = RowAfter(leg.Lots.Machine, leg.Lots.First - 1, _lineup[leg.Lots.Machine, leg.Lots.First - 1].End);
            else
                rise += leg.Kind == LegKind.Placed ? RiseOfPlaced(leg, ref row) : RiseOfShifted(leg.Lots, ref row);
        }
        return rise;
    }

    private Row RowAfter(int machine, int rank, Vector256<double> end) =>
        new() { Machine = machine, End = end, Job = rank < 0 ? -1 : _lineup[machine, rank].Job, Mould = _lineup[machine, rank].Mould };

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
        foreach (ref readonly var entry in _lineup[lots])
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
        return _prices.RiseOf(lots.ValuesOf(id), values);
    }

    /// <summary>A job is taken to end with its last lot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RiseOfEnd(in Entry entry, Vector256<double> end)
    {
        if (_jobs is null || _lineup.LastLotOf(entry.Job) != entry.Lot)
            return 0;
        var values = default(RuleValues);
        var jobEnd = Cases.Of(_jobs.FactsOf(entry.Job).End) - entry.End + end;
        _asker.AskOfEnd(new EndFacts(Cases.ToNumber(jobEnd), entry.Job), values);
        return _prices.RiseOf(_jobs.ValuesOf(entry.Job), values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SlopeOf(int lot) => lot < _slopes.Length ? _slopes[lot] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Entry EntryOf(int lot)
    {
        var place = _lineup.At(lot);
        return ref _lineup[place.Machine, place.First];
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

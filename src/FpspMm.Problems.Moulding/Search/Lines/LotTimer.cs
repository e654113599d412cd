using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>Times one lot from the lots before it on its machine and its mould: the twin of <see cref="Floor"/> for a <see cref="Board"/>.</summary>
internal sealed class LotTimer
{
    private readonly Shop _shop;
    private readonly PlantRules _rules;
    private readonly Board _board;
    private readonly OpenClock _clock;
    private readonly JobTerms[] _terms;
    private readonly Upkeep _upkeep;
    private readonly Ledger? _ledger;
    private readonly bool _hasWear;
    private readonly bool _hasPauses;
    private readonly bool _countsLateJobs;

    public LotTimer(Terrain terrain, Board board, Ledger? ledger)
    {
        _ledger = ledger;
        _shop = terrain.Shop;
        _rules = _shop.Rules;
        _board = board;
        _clock = terrain.Clock;
        _terms = _shop.LaterSteps is null ? terrain.Terms : [.. terrain.Terms];
        Shares = new FuzzyNumber[_shop.Pools.ShareCount];
        _upkeep = new Upkeep(_shop, _clock, Shares);
        _countsLateJobs = _shop.Plant.Objectives.Contains(MouldingObjective.ExpectedLateJobs);
        _hasWear = terrain.HasWear;
        _hasPauses = _shop.Calendars.Differ || _shop.Pools.AreUsed || !_clock.IsAlwaysOpen(_shop.Calendars.Plant);
    }

    /// <summary>When each share of the pools is next free.</summary>
    public FuzzyNumber[] Shares { get; }

    /// <summary>If there is one, each job is also charged its tightness.</summary>
    public Slack? Slack { get; set; }

    public FuzzyNumber ReleaseOf(int job) => _terms[job].Release;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsExempt(in Lot lot) => _shop.Exempt is { } exempt && _board.IsRunning(lot.Id) && exempt.Hold(lot.Machine);

    /// <summary>Gives a later step the release that the steps before it leave it. The timer has its own copy of the terms for that.</summary>
    public void SetRelease(int job, FuzzyNumber release) => _terms[job] = _terms[job] with { Release = release };

    /// <summary>Writes all of a lot's times but its key and its job's lateness, and returns when it was ready, in the likely case.</summary>
    /// <param name="lot">The lot, in its rings.</param>
    /// <param name="wanted">The pieces that it makes if there is room.</param>
    /// <param name="left">How far its job has come; of no account without strict ages.</param>
    /// <param name="times">Where the times go.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Time(in Lot lot, long wanted, Remainder left, ref LotTimes times)
    {
        ref readonly var previous = ref _board[lot.Previous];
        ref readonly var mouldPrevious = ref _board[lot.MouldPrevious];
        var tooling = _shop.EveryToolingOf[lot.Job][lot.Choice];
        var unitTime = tooling.UnitTimeOn(lot.Machine);
        var shots = _shop.Lots.AreUsed ? tooling.Yield.ShotsFor(wanted) : tooling.Shots;
        var machineFree = _board.TimesOf(previous).End;
        var mouldFree = _board.TimesOf(mouldPrevious).End;
        var isMounted = previous.Mould == lot.Mould && mouldPrevious.Machine == lot.Machine;
        var isExempt = IsExempt(lot);
        times.Pieces = times.Wanted = wanted;
        if (_hasWear)
        {
            Survey(lot, shots, unitTime.Worst, out var machine, out var mould);
            times.MaintainsMachine = !isExempt && _upkeep.Maintains(machine, lot.MachineCare);
            times.MaintainsMould = !isExempt && _upkeep.Maintains(mould, lot.MouldCare);
            if (isExempt)
                times.EndsAtLimit = false;
            else if (_shop.Lots.HasStrictAges)
                shots = FitUnderStrictAges(lot, left, machine.Age.Worst, mould.Age.Worst, ref times);
            machineFree = times.MaintainsMachine ? _upkeep.Maintain(machine) : machineFree;
            mouldFree = times.MaintainsMould ? _upkeep.Maintain(mould) : mouldFree;
            isMounted &= !times.MaintainsMould;
            times.MachineAge = AgeAfter(machine, times.MaintainsMachine, shots, unitTime);
            times.MouldAge = AgeAfter(mould, times.MaintainsMould, shots, unitTime);
        }

        var release = isExempt ? default : _terms[lot.Job].Release;
        var ready = FuzzyNumber.Max(FuzzyNumber.Max(machineFree, mouldFree), release);
        var changeover = _rules.Changeovers.Between(lot.Machine, previous.Family, lot.Family);
        var setup = isMounted ? changeover : changeover + _rules.SetupTimes[lot.Mould];
        var duration = unitTime * shots;
        var setupEnd = _hasPauses ? Work(lot, tooling.SetupNeeds, ready, setup) : ready + setup;
        times.End = _hasPauses ? Work(lot, isExempt ? tooling.RunNeeds.Held : tooling.RunNeeds, setupEnd, duration) : setupEnd + duration;

        // A mould that comes from the same machine moves along with it.
        var comesFromElsewhere = mouldPrevious.Machine != lot.Machine || _board.IsHead(lot.MouldPrevious);
        times.Ready = comesFromElsewhere ? FuzzyNumber.Max(mouldFree, release) : release;
        times.Charges = new Charges { SetupTime = setup.Expected };
        var likelyReady = ready.Likely;
        if (_ledger is { Lots: not null })
            _ledger.NoteLot(lot, times, setup, setupEnd);
        return likelyReady;
    }

    /// <summary>Charges a job's end against its due date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(int job, FuzzyNumber end, ref Charges charges)
    {
        ref var terms = ref _terms[job];
        if (Slack is { } slack)
            charges.Tightness = slack.TightnessOf(job, end);
        if (end.Worst > terms.FirstDate)
            _rules.ChargeEnd(job, _clock.ToWall(end), _countsLateJobs, ref charges);
        _ledger?.NoteEnd(job, end);
    }

    /// <summary>Leaves a lot's maintenance to the advice wherever that comes to the same, so that it follows later moves.</summary>
    public void Loosen(ref Lot lot, long wanted)
    {
        if (!_hasWear)
            return;
        var tooling = _shop.EveryToolingOf[lot.Job][lot.Choice];
        Survey(lot, tooling.Yield.ShotsFor(wanted), tooling.UnitTimeOn(lot.Machine).Worst, out var machine, out var mould);
        if (_upkeep.Maintains(machine, lot.MachineCare) == _upkeep.Maintains(machine, Care.AsAdvised))
            lot.MachineCare = Care.AsAdvised;
        if (_upkeep.Maintains(mould, lot.MouldCare) == _upkeep.Maintains(mould, Care.AsAdvised))
            lot.MouldCare = Care.AsAdvised;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Survey(in Lot lot, double shots, double worstUnitTime, out Approach machine, out Approach mould)
    {
        ref readonly var previous = ref _board[lot.Previous];
        ref readonly var mouldPrevious = ref _board[lot.MouldPrevious];
        ref var onMachine = ref _board.TimesOf(previous);
        ref var onMould = ref _board.TimesOf(mouldPrevious);
        var release = _terms[lot.Job].Release;
        machine.Resource = lot.Machine;
        machine.Free = onMachine.End;
        machine.Age = onMachine.MachineAge;
        machine.OthersReady = FuzzyNumber.Max(onMould.End, release);
        machine.StaysMounted = false;
        mould.Resource = lot.Mould;
        mould.Free = onMould.End;
        mould.Age = onMould.MouldAge;
        mould.OthersReady = FuzzyNumber.Max(onMachine.End, release);
        mould.StaysMounted = previous.Mould == lot.Mould && mouldPrevious.Machine == lot.Machine;
        machine.Shots = mould.Shots = shots;
        machine.WorstUnitTime = mould.WorstUnitTime = worstUnitTime;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FuzzyNumber AgeAfter(in Approach approach, bool isMaintained, double shots, FuzzyNumber unitTime)
    {
        var wear = _shop.WearOf[approach.Resource];
        if (!wear.Exists)
            return default;
        var added = wear.CountsShots ? shots : unitTime * shots;
        return isMaintained ? added : approach.Age + added;
    }

    /// <summary>Cuts the lot to the room that there is, with maintenance first if there is none, and returns its shots.</summary>
    private double FitUnderStrictAges(in Lot lot, Remainder left, double machineAge, double mouldAge, ref LotTimes times)
    {
        var tooling = _shop.EveryToolingOf[lot.Job][lot.Choice];
        while (true)
        {
            var room = Room.For(_shop, lot.Machine, tooling, times.MaintainsMachine ? 0 : machineAge, times.MaintainsMould ? 0 : mouldAge);
            var pieces = _shop.Lots.Fit(lot.Job, times.Wanted, left, room, tooling.Yield);
            if (pieces > 0)
            {
                times.Pieces = pieces;
                times.EndsAtLimit = room.IsFilledBy(pieces, tooling.Yield);
                return tooling.Yield.ShotsFor(pieces);
            }
            times.MaintainsMachine |= room.Resource == lot.Machine;
            times.MaintainsMould |= room.Resource == lot.Mould;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FuzzyNumber Work(in Lot lot, Needs needs, FuzzyNumber ready, FuzzyNumber duration)
    {
        needs = needs.For(duration);
        var end = _clock.End(_shop.Calendars.Of(lot.Machine, lot.Mould, needs), needs.WaitFor(Shares, ready), duration);
        needs.HoldUntil(Shares, end);
        return end;
    }
}

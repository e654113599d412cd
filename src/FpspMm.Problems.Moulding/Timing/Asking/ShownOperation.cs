using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>What a timer knows of one operation. Times are on its clock.</summary>
internal record struct OperationFacts
{
    public FuzzyNumber End;
    public FuzzyNumber SetupEnd;
    public FuzzyNumber Setup;
    public FuzzyNumber PreviousEnd;
    public long Pieces;
    public int Job;
    public int Machine;
    public int Mould;

    /// <summary>-1 before the machine's first, where the other facts of the one before are of no account.</summary>
    public int PreviousJob;

    public int PreviousMould;
}

/// <summary>Shows rules one operation after another. Each time is worked out only when it is read.</summary>
internal sealed class ShownOperation(Shop shop, Lens lens) : OperationView
{
    private OperationFacts _facts;
    private Calendar? _calendar;
    private FuzzyNumber _start;
    private FuzzyNumber _end;
    private FuzzyNumber _runTime;
    private Known _known;

    [Flags]
    private enum Known
    {
        Nothing = 0,
        End = 1,
        RunTime = 2,
        Start = 4,
        Pauses = 8,
    }

    public ref readonly OperationFacts Facts => ref _facts;

    public override Job Job => shop.Shown.Rules.Jobs[_facts.Job];

    public override Machine Machine => (Machine)shop.Shown.Resources[_facts.Machine];

    public override Mould? Mould => MouldAt(_facts.Mould);

    public override long Pieces => _facts.Pieces;

    public override Job? PreviousJob => IsFirst ? Outset.Job : shop.Shown.Rules.Jobs[_facts.PreviousJob];

    public override Mould? PreviousMould => IsFirst ? Outset.Mould : MouldAt(_facts.PreviousMould);

    public override string? PreviousFamily => IsFirst ? Machine.Family : PreviousJob?.Family;

    public override double PreviousEnd => lens.Pick(IsFirst ? lens.Round(Outset.End) : lens.EndOf(_facts.PreviousEnd));

    public override double SetupStart =>
        _facts.Setup.Worst == 0 ? Start : lens.Pick(lens.StartOf(CalendarFor(Tooling.SetupNeeds, _facts.Setup), _facts.SetupEnd, _facts.Setup));

    public override double Start
    {
        get
        {
            if ((_known & Known.Start) == 0)
                FindStart();
            return lens.Pick(_start);
        }
    }

    public override double End
    {
        get
        {
            if ((_known & Known.End) == 0)
                FindEnd();
            return lens.Pick(_end);
        }
    }

    public override double SetupTime => lens.Pick(lens.Round(_facts.Setup));

    public override double RunTime
    {
        get
        {
            if ((_known & Known.RunTime) == 0)
                FindRunTime();
            return lens.Pick(_runTime);
        }
    }

    private bool IsFirst => _facts.PreviousJob < 0;

    private MachineOutset Outset => shop.Shown.Rules.Outsets[_facts.Machine];

    private Tooling Tooling => shop.ToolingOf(new Step(_facts.Job, _facts.Machine, _facts.Mould));

    public override double RunTimeBetween(double from, double until)
    {
        from = Cases.Max(Start, from);
        until = -Cases.Max(-End, -until);
        return (_known & Known.Pauses) == 0 ? Cases.Max(0, until - from) : RunTimeWithPauses(from, until);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(in OperationFacts facts)
    {
        _facts = facts;
        _known = Known.Nothing;
    }

    /// <summary>Adds what each rule makes of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ask(Question<OperationView>[] questions, Span<double> values)
    {
        var isCrisp = (_facts.End + _facts.SetupEnd + _facts.Setup + _facts.PreviousEnd).Spread == 0 && (!IsFirst || Outset.End.Spread == 0);
        foreach (var question in questions)
            values[question.Slot] += question.Ask(this, lens, isCrisp);
    }

    private Mould? MouldAt(int resource) => shop.Shown.Resources[resource] is Mould { Id: not Job.NoMould } mould ? mould : null;

    private Calendar CalendarFor(Needs needs, FuzzyNumber length) => shop.Calendars.Of(_facts.Machine, _facts.Mould, needs.For(length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RunTimeWithPauses(double from, double until) => until > from && _calendar is { } calendar ? calendar.OpenTime(from, until) : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindEnd()
    {
        _end = lens.EndOf(_facts.End);
        _known |= Known.End;
    }

    /// <summary>Returns it as it is before rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FuzzyNumber FindRunTime()
    {
        var tooling = Tooling;
        var shots = _facts.Pieces == shop.Lots.Batches[_facts.Job] ? tooling.Shots : tooling.Yield.ShotsFor(_facts.Pieces);
        var duration = tooling.UnitTimeOn(_facts.Machine) * shots;
        _runTime = lens.Round(duration);
        _known |= Known.RunTime;
        return duration;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindStart()
    {
        var duration = FindRunTime();
        if ((_known & Known.End) == 0)
            FindEnd();
        _calendar = CalendarFor(Tooling.RunNeeds, duration);
        _start = lens.StartOf(_calendar, _facts.End, duration);
        _known |= Known.Start | (Lateness.IsLate(_end.Expected, _start.Expected + duration.Expected) ? Known.Pauses : Known.Nothing);
    }
}

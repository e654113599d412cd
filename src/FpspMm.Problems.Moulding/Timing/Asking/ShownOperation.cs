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
    private const Case NoCase = (Case)(-1);

    private OperationFacts _facts;
    private Tooling? _tooling;
    private Calendar? _calendar;
    private Case _timedCase;
    private double _start;
    private double _end;
    private bool _isPaused;

    public ref readonly OperationFacts Facts => ref _facts;

    public override Job Job => shop.Rules.Jobs[_facts.Job];

    public override Machine Machine => (Machine)shop.Resources[_facts.Machine];

    public override Mould? Mould => MouldAt(_facts.Mould);

    public override long Pieces => _facts.Pieces;

    public override Job? PreviousJob => IsFirst ? Outset.Job : shop.Rules.Jobs[_facts.PreviousJob];

    public override Mould? PreviousMould => IsFirst ? Outset.Mould : MouldAt(_facts.PreviousMould);

    public override string? PreviousFamily => IsFirst ? Machine.Family : PreviousJob?.Family;

    public override double PreviousEnd => lens.Round(IsFirst ? lens.Pick(Outset.End) : lens.OnWall(_facts.PreviousEnd));

    public override double SetupStart => _facts.Setup.Worst == 0 ? Start
        : lens.Round(CalendarFor(Tooling.SetupNeeds, _facts.Setup).StartOf(lens.OnWall(_facts.SetupEnd), lens.Pick(_facts.Setup)));

    public override double Start
    {
        get
        {
            Time();
            return _start;
        }
    }

    public override double End => lens.Round(lens.OnWall(_facts.End));

    public override double SetupTime => lens.Round(lens.Pick(_facts.Setup));

    public override double RunTime => lens.Round(lens.Pick(Duration));

    private bool IsFirst => _facts.PreviousJob < 0;

    private MachineOutset Outset => shop.Rules.Outsets[_facts.Machine];

    private Tooling Tooling => _tooling ??= shop.ToolingOf(new Step(_facts.Job, _facts.Machine, _facts.Mould));

    private FuzzyNumber Duration =>
        Tooling.UnitTimeOn(_facts.Machine) * (_facts.Pieces == shop.Lots.Batches[_facts.Job] ? Tooling.Shots : Tooling.Yield.ShotsFor(_facts.Pieces));

    private Calendar Calendar => _calendar ??= CalendarFor(Tooling.RunNeeds, Duration);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double RunTimeBetween(double from, double until)
    {
        Time();
        from = from < _start ? _start : from;
        until = until > _end ? _end : until;
        return until <= from ? 0 : _isPaused ? lens.Round(Calendar.OpenTime(from, until)) : until - from;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(in OperationFacts facts)
    {
        _facts = facts;
        _tooling = null;
        _calendar = null;
        _timedCase = NoCase;
    }

    /// <summary>Adds what each rule makes of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ask(Question<OperationView>[] questions, Span<double> values)
    {
        var isCrisp = (_facts.End + _facts.SetupEnd + _facts.Setup + _facts.PreviousEnd).Spread == 0 && (!IsFirst || Outset.End.Spread == 0);
        foreach (var question in questions)
            values[question.Slot] += question.Ask(this, lens, isCrisp);
    }

    private Mould? MouldAt(int resource) => shop.Resources[resource] is Mould { Id: not Job.NoMould } mould ? mould : null;

    private Calendar CalendarFor(Needs needs, FuzzyNumber length) => shop.Calendars.Of(_facts.Machine, _facts.Mould, needs.For(length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Time()
    {
        lens.HasShownTime = true;
        if (_timedCase != lens.Case)
            TimeAnew();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimeAnew()
    {
        var end = lens.OnWall(_facts.End);
        var length = lens.Pick(Duration);
        var start = Calendar.StartOf(end, length);
        _isPaused = Lateness.IsLate(end, start + length);
        _start = lens.Round(start);
        _end = lens.Round(end);
        _timedCase = lens.Case;
    }
}

using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// An instance as a problem. It has the members of every way of searching; each <see cref="ScheduleEncoding"/> is a subclass that
/// declares some of them, since optimizers choose by the interfaces that they find.
/// </summary>
internal abstract class MouldingProblem(MouldingInstance instance, double setupRate) : IStorableProblem<Schedule>
{
    // Sums of a great many times are off by far less than this share of the longest job, and true differences are far more.
    private const double Noise = 1e-8;
    private const int MostMutationTries = 20;

    private readonly Rulebook _rules = instance.Shop.Rules.Searched;
    private ScheduleWalker? _idleMutator;
    private StrongBox<RoughProblem?>? _rough;

    /// <summary>It names the plant's own limits, so that no checkpoint goes on without them. Its objectives are compared anyway.</summary>
    public string Name => field ??= string.Join(" with ", instance.Rules.Where(rule => rule.IsLimit).Select(rule => rule.Name).Prepend(instance.Name));

    public bool IsThreadSafe => true;

    public IReadOnlyList<Objective> Objectives => field ??= ValueList.Of(Goals.Select(Describe));

    public IReadOnlyList<(double Lower, double Upper)> Bounds =>
        field ??= ValueList.Of(Enumerable.Repeat((0.0, 1.0), PaperEncoding.Dimension(instance.Shop)));

    public MouldingInstance Instance => instance;

    public Goal[] Goals =>
        field ??= RuleRates.FilledIn(Moulding.Goals.Of(instance.Objectives, instance.Shop), Terrain, () => instance.MakespanBound, setupRate);

    public Terrain Terrain => field ??= new Terrain(instance.Shop);

    public IWalkableProblem<Schedule>? Rough => (_rough ??= new(RoughPlant.Of(instance.Shop) is { } shop ? new RoughProblem(this, shop) : null)).Value;

    private Starts Starts => field ??= new Starts(Terrain, instance.MakespanBound, Goals);

    public static MouldingProblem For(MouldingInstance instance, ScheduleEncoding encoding, double setupRate = Recommendation.UsualSetupRate)
    {
        instance.RequireCode();
        return encoding switch
        {
            ScheduleEncoding.Automatic => new Automatic(instance, setupRate),
            ScheduleEncoding.Paper => new Paper(instance, setupRate),
            ScheduleEncoding.Direct => new Direct(instance, setupRate),
            _ => throw new ArgumentOutOfRangeException(nameof(encoding), encoding, "There is no such encoding."),
        };
    }

    public void Evaluate(Schedule solution, Scorecard card) => Score(Totals.Of(instance.Shop, StepsOf(solution), _rules), card);

    public void Score(in Totals totals, Scorecard card)
    {
        totals.WriteTo(card, Goals);
        if (_rules.Limits.Length > 0)
            card.RequireAtMost(_rules.Violation(totals), 0);
    }

    public Schedule Decode(ReadOnlySpan<double> position)
    {
        if (position.ContainsAny(double.NaN, double.PositiveInfinity, double.NegativeInfinity))
            throw new ArgumentException("The position holds a value that is not finite.", nameof(position));
        var steps = Scratch<Step>.Take(instance.Shop.JobCount);
        PaperEncoding.Decode(instance.Shop, position, steps);
        return new Schedule(instance, [.. PaperEncoding.Complete(instance.Shop, steps)]);
    }

    public double[] Encode(Schedule solution) => PaperEncoding.Encode(instance.Shop, StepsOf(solution));

    public void EvaluatePosition(ReadOnlySpan<double> position, Scorecard card)
    {
        var steps = Scratch<Step>.Take(instance.Shop.JobCount);
        PaperEncoding.Decode(instance.Shop, position, steps);
        steps = PaperEncoding.Complete(instance.Shop, steps);
        Score(Totals.Of(instance.Shop, steps, _rules), card);
    }

    /// <summary>Where changes count, a start from nothing would have no chance.</summary>
    public Schedule Create(RandomSource random) => instance.Shop.Ties is { OldLines: not null } ties
        ? Mutate(FromSketch(ties.OldPlan), random)
        : new Schedule(instance, Starts.Create(random));

    /// <summary>The schedule that keeps only each machine's order of some steps.</summary>
    public Schedule FromSketch(Step[] sketch) => new(instance, Starts.Finish(sketch));

    public IWalker<Schedule> CreateWalker() => new ScheduleWalker(this);

    public Schedule Cross(Schedule first, Schedule second, RandomSource random) =>
        new(instance, PlanCrossover.Cross(instance.Shop, StepsOf(first), StepsOf(second), random));

    /// <summary>One of the walker's moves.</summary>
    public Schedule Mutate(Schedule solution, RandomSource random)
    {
        var walker = Interlocked.Exchange(ref _idleMutator, null) ?? new ScheduleWalker(this);
        var mutant = walker.Mutate(solution, random, MostMutationTries);
        _idleMutator = walker;
        return mutant;
    }

    public void Write(Schedule solution, BinaryWriter writer) => StepCodec.Write(StepsOf(solution), writer);

    public Schedule Read(BinaryReader reader) => new(instance, StepCodec.Read(instance.Shop, reader));

    public Step[] StepsOf(Schedule schedule) => instance.Adopt(schedule).Steps;

    /// <summary>If any goal has no rate in time, the whole front is wanted.</summary>
    private Objective Describe(Goal goal) => Objective.Minimize(goal.Name) with
    {
        Tolerance = Noise * goal.Scale(instance.Shop),
        Weight = Array.Exists(Goals, each => each.Weight(instance.Shop, setupRate) is null) ? null : goal.Weight(instance.Shop, setupRate),
        Bound = goal.Objective is { } objective ? instance.LowerBoundOf(objective) : goal.IsOnLines ? 0 : null,
        IsFreeInTargets = goal.IsOnLines,
    };

    private sealed class Paper(MouldingInstance instance, double setupRate)
        : MouldingProblem(instance, setupRate), IRealProblem<Schedule>;

    private sealed class Direct(MouldingInstance instance, double setupRate)
        : MouldingProblem(instance, setupRate), IEvolvableProblem<Schedule>, IWalkableProblem<Schedule>;

    private sealed class Automatic(MouldingInstance instance, double setupRate)
        : MouldingProblem(instance, setupRate), IRealProblem<Schedule>, IWalkableProblem<Schedule>;
}

using FpspMm;

namespace JobShop;

/// <summary>A machine that can do an operation, and how long it takes.</summary>
public sealed record Alternative(int Machine, FuzzyNumber Time);

/// <summary>A step of a job. A job's operations stand together in the shop's list, in the order in which they must be done.</summary>
public sealed record Operation(int Job, IReadOnlyList<Alternative> Options);

/// <summary>An operation and the option chosen for it, both by index. A plan is one for each operation, in dispatch order.</summary>
public readonly record struct Pick(int Operation, int Option);

/// <summary>The fuzzy flexible job shop as a problem: minimise the expected makespan.</summary>
public sealed class Shop(int jobs, int machines, Operation[] operations) : IWalkableProblem<Pick[]>
{
    public int Jobs => jobs;

    public int Machines => machines;

    public IReadOnlyList<Operation> Operations => operations;

    public IReadOnlyList<Objective> Objectives { get; } = ["expectedMakespan"];

    public bool IsThreadSafe => true;

    public void Evaluate(Pick[] solution, Scorecard card) => card[0] = Time(solution, new FuzzyNumber[jobs + machines], new FuzzyNumber[solution.Length]).Expected;

    /// <summary>Takes the jobs' operations in a random interleaving, each on its fastest machine.</summary>
    public Pick[] Create(RandomSource random)
    {
        var turns = Array.ConvertAll(operations, operation => operation.Job);
        random.Shuffle(turns.AsSpan());
        int[] next = [.. Enumerable.Range(0, jobs).Select(job => Array.FindIndex(operations, operation => operation.Job == job))];
        return [.. turns.Select(job => next[job]++).Select(index => new Pick(index, operations[index].Options.Index().MinBy(each => each.Item.Time).Index))];
    }

    public IWalker<Pick[]> CreateWalker()
    {
        var draft = new PlanDraft(this);
        return new MoveWalker<Pick[]>(Objectives, draft,
        [
            (2, new Shift(draft)),
            (1, new Reassign(this, draft, ejects: false)),
            (1, new Reassign(this, draft, ejects: true)),
        ]);
    }

    public Alternative OptionOf(Pick pick) => operations[pick.Operation].Options[pick.Option];

    /// <summary>Returns the makespan. Leaves each pick's end in <paramref name="ends"/>, and each job's and then each machine's in <paramref name="free"/>.</summary>
    public FuzzyNumber Time(ReadOnlySpan<Pick> plan, Span<FuzzyNumber> free, Span<FuzzyNumber> ends)
    {
        free.Clear();
        FuzzyNumber makespan = default;
        for (var place = 0; place < plan.Length; place++)
        {
            var (job, option) = (operations[plan[place].Operation].Job, OptionOf(plan[place]));
            ends[place] = free[job] = free[jobs + option.Machine] = FuzzyNumber.Max(free[job], free[jobs + option.Machine]) + option.Time;
            makespan = FuzzyNumber.Max(makespan, ends[place]);
        }
        return makespan;
    }
}

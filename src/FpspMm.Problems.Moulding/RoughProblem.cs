namespace FpspMm.Problems.Moulding;

/// <summary>A problem's schedules as they would go on its <see cref="RoughPlant"/>. Each job stands where its first lot does.</summary>
internal sealed class RoughProblem(MouldingProblem problem, Shop shop) : IWalkableProblem<Schedule>
{
    private readonly Terrain _terrain = new(shop);

    public string Name => problem.Name;

    public IReadOnlyList<Objective> Objectives => problem.Objectives;

    public void Evaluate(Schedule solution, Scorecard card) => problem.Score(Totals.Of(shop, StepsOf(solution), shop.Rules.Searched), card);

    public Schedule Create(RandomSource random) => problem.Create(random);

    public IWalker<Schedule> CreateWalker() => new Walker(this, problem, new LineWalker(_terrain, problem.Goals));

    private Step[] StepsOf(Schedule schedule) => shop.Running.Lead([.. problem.StepsOf(schedule).DistinctBy(step => step.Job).Select(step => step with { Pieces = 0 })]);

    private sealed class Walker(RoughProblem rough, MouldingProblem problem, LineWalker walker) : IWalker<Schedule>
    {
        public double Guide => walker.Guide;

        public void Start(Schedule solution, Aim aim) => walker.Start(rough.StepsOf(solution), aim);

        public bool Move(RandomSource random, double limit, Scorecard card)
        {
            if (!walker.Move(random, limit))
                return false;
            problem.Score(walker.Totals, card);
            return true;
        }

        public void Accept() => walker.Accept();

        public void Reject() => walker.Reject();

        public Schedule Snapshot() => problem.FromSketch([.. walker.Steps]);
    }
}

namespace FpspMm.Problems.Moulding;

/// <summary>What all the line walkers of an instance share. Each table is made when it is first needed.</summary>
internal sealed class Terrain
{
    private Neighbours? _neighbours;
    private FastMachines? _fastMachines;

    public Terrain(Shop shop)
    {
        Shop = shop;
        Clock = new OpenClock(shop);
        Terms = Array.ConvertAll(shop.Rules.Terms, terms => terms with
        {
            Release = Clock.FromWall(terms.Release),
            Due = Clock.FromWall(terms.Due),
            FirstDate = Clock.FromWall(terms.FirstDate),
        });
        HasWear = Array.Exists(shop.WearOf, wear => wear.Exists);
        ShortestWork = Array.ConvertAll(shop.ToolingsOf, toolings => toolings.SelectMany(tooling => tooling.Durations).Min(each => each.Expected));
        MeanWork = ShortestWork.Average();
        MeanChangeover = shop.Plant.Changeovers.Select(each => each.Time.Expected).DefaultIfEmpty().Average();
        var mouldsInUse = shop.ToolingsOf.SelectMany(toolings => toolings, (_, tooling) => tooling.Mould).Where(mould => !shop.IsStandIn(mould)).ToArray();
        SharesMoulds = shop.MachineCount > 1 && mouldsInUse.Distinct().Count() < mouldsInUse.Length;
        NeedsDispatching = shop.Pools.AreUsed || shop.Lots.AreUsed || shop.LaterSteps is not null;
    }

    public Shop Shop { get; }

    public OpenClock Clock { get; }

    /// <summary>The jobs' terms on the <see cref="Clock"/>.</summary>
    public JobTerms[] Terms { get; }

    public bool HasWear { get; }

    /// <summary>Each job's expected length where it is shortest.</summary>
    public double[] ShortestWork { get; }

    /// <summary>The mean of <see cref="ShortestWork"/>.</summary>
    public double MeanWork { get; }

    public double MeanChangeover { get; }

    /// <summary>Whether a job can have to wait for its mould.</summary>
    public bool SharesMoulds { get; }

    /// <summary>Whether lots bear on each other beyond their machines and moulds: through pools, as parts of one job, or as later steps.</summary>
    public bool NeedsDispatching { get; }

    public Neighbours Neighbours => _neighbours ?? Make(ref _neighbours, static terrain => new Neighbours(terrain));

    public FastMachines FastMachines => _fastMachines ?? Make(ref _fastMachines, static terrain => new FastMachines(terrain.Shop));

    /// <summary>The rules that a <see cref="Ledger"/> prices by the changes of a move.</summary>
    public Rulebook IncrementalRules => field ??= Shop.Rules.Searched.Where(goal => !goal.NeedsWhole && !goal.IsOnLines);

    /// <summary>The rules that need the whole schedule after each move.</summary>
    public Rulebook WholeRules => field ??= Shop.Rules.Searched.Where(goal => goal.NeedsWhole);

    /// <summary>A rule on ends mostly turns on their dates too.</summary>
    public bool MindsDates(Goal[] goals) => Shop.Rules.HasDueDates
        && (goals.Has(MouldingObjective.ExpectedTardiness) || goals.Has(MouldingObjective.ExpectedLateJobs) || Shop.Rules.Searched.OnOrders.Length > 0);

    private T Make<T>(ref T? table, Func<Terrain, T> make)
        where T : class
    {
        lock (Terms)
            return table ??= make(this);
    }
}

using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A job's dates, and its family by number.</summary>
internal readonly record struct JobTerms(FuzzyNumber Release, double Due, double Weight, int Family)
{
    /// <summary>The earliest due date or deadline of it and its further orders.</summary>
    public double FirstDate { get; init; }

    public bool HasFurtherOrders { get; init; }
}

/// <summary>Set-ups, releases, due dates and costs as tables by index.</summary>
internal sealed class PlantRules
{
    private readonly Shop _shop;

    public PlantRules(Plant plant, Shop shop)
    {
        _shop = shop;
        Jobs = [.. plant.Jobs];
        OrdersOf = Array.ConvertAll(Jobs, job => job.Orders.ToArray());
        Changeovers = new Changeovers(plant, shop.MachineIndex);
        Terms = [.. Jobs.Zip(OrdersOf, TermsOf)];
        Own = Goals.Own(plant);
        Tying = shop.Ties is { } ties ? Goals.Tying(shop, ties) : [];
        Reported = new Rulebook(shop, Goals.BuiltIn.Concat(Own).Concat(Tying).Where(goal => goal.Concerns(plant)));
        Searched = Reported.Where(goal => goal.Objective is not { } objective || plant.Objectives.Contains(objective));
        SetupTimes = Array.ConvertAll(shop.Resources, resource => (resource as Mould)?.SetupTime ?? default);
        HasSetups = Changeovers.Any || Array.Exists(SetupTimes, time => time.Worst > 0);
        HasDueDates = Array.Exists(Terms, terms => double.IsFinite(terms.FirstDate));
        HasReleases = plant.Jobs.Any(job => job.Release.Worst > 0) || shop.Ties?.Held is not null;
        var limitsTime = plant.Closed.Count > 0 || Array.Exists(shop.Resources, resource => resource.Closed.Count > 0 || resource.AvailableFrom.Worst > 0);
        var hasPast = shop.AgedResources.Length > 0 || plant.Running.Count > 0;
        AreUsed = HasSetups || HasDueDates || HasReleases || limitsTime || hasPast || shop.Pools.AreUsed || shop.Lots.AreUsed;
    }

    public Changeovers Changeovers { get; }

    public Job[] Jobs { get; }

    /// <summary>For each job, its own order and then its further ones.</summary>
    public FurtherOrder[][] OrdersOf { get; }

    public JobTerms[] Terms { get; }

    /// <summary>The plant's own rules, with their code or without.</summary>
    public Goal[] Own { get; }

    /// <summary>Those that tie a search to an old plan.</summary>
    public Goal[] Tying { get; }

    /// <summary>Every rule that a schedule has a value for.</summary>
    public Rulebook Reported { get; }

    /// <summary>Those of them that are limits or are minimised.</summary>
    public Rulebook Searched { get; }

    public MachineOutset[] Outsets => field ??= MachineOutset.AllOf(_shop);

    /// <summary>By resource; zero for machines.</summary>
    public FuzzyNumber[] SetupTimes { get; }

    public bool HasSetups { get; }

    /// <summary>Deadlines count too.</summary>
    public bool HasDueDates { get; }

    public bool HasReleases { get; }

    public bool AreUsed { get; }

    /// <summary>Adds what a job's end on the wall costs in lateness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ChargeEnd(int job, FuzzyNumber end, bool countsMisses, ref Charges charges)
    {
        ref var terms = ref Terms[job];
        if (end.Worst > terms.Due)
            Lateness.Charge(end, terms.Due, terms.Weight, countsMisses, ref charges);
        if (terms.HasFurtherOrders)
            ChargeFurtherOrders(job, end, countsMisses, ref charges);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ChargeFurtherOrders(int job, FuzzyNumber end, bool countsMisses, ref Charges charges)
    {
        foreach (var order in OrdersOf[job].AsSpan(1))
        {
            if (order.Due is { } due)
                Lateness.Charge(end, due, order.Weight, countsMisses, ref charges);
        }
    }

    private JobTerms TermsOf(Job job, FurtherOrder[] orders) => new(job.Release, job.Due ?? double.PositiveInfinity, job.Weight, Changeovers.FamilyOf(job.Family))
    {
        FirstDate = orders.Min(order => Math.Min(order.Due ?? double.PositiveInfinity, order.Deadline ?? double.PositiveInfinity)),
        HasFurtherOrders = orders.Length > 1,
    };
}

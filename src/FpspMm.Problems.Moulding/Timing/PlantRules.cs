using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A job's dates, and its family by number.</summary>
internal readonly record struct JobTerms(FuzzyNumber Release, double Due, double Weight, int Family);

/// <summary>Set-ups, releases and due dates as tables by index.</summary>
internal sealed class PlantRules
{
    public PlantRules(Plant plant, Shop shop)
    {
        Changeovers = new Changeovers(plant, shop.MachineIndex);
        Terms = [.. plant.Jobs.Select(job => new JobTerms(job.Release, job.Due ?? double.PositiveInfinity, job.Weight, Changeovers.FamilyOf(job.Family)))];
        SetupTimes = Array.ConvertAll(shop.Resources, resource => (resource as Mould)?.SetupTime ?? default);
        HasSetups = Changeovers.Any || Array.Exists(SetupTimes, time => time.Worst > 0);
        HasDueDates = plant.Jobs.Any(job => job.Due is not null);
        HasReleases = plant.Jobs.Any(job => job.Release.Worst > 0);
        var limitsTime = plant.Closed.Count > 0 || Array.Exists(shop.Resources, resource => resource.Closed.Count > 0 || resource.AvailableFrom.Worst > 0);
        var hasPast = shop.AgedResources.Length > 0 || plant.Running.Count > 0;
        AreUsed = HasSetups || HasDueDates || HasReleases || limitsTime || hasPast || shop.Pools.AreUsed || shop.Lots.AreUsed;
    }

    public Changeovers Changeovers { get; }

    public JobTerms[] Terms { get; }

    /// <summary>By resource; zero for machines.</summary>
    public FuzzyNumber[] SetupTimes { get; }

    public bool HasSetups { get; }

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
    }
}

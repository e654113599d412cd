using System.Runtime.CompilerServices;

namespace FpspMm.Problems.Moulding;

/// <summary>A job's dates and family by number. Family 0 is none, or one that no changeover names.</summary>
internal readonly record struct JobTerms(FuzzyNumber Release, double Due, double Weight, int Family);

/// <summary>Set-ups, releases and due dates as tables by index.</summary>
internal sealed class PlantRules
{
    private readonly Dictionary<string, int> _families = [];

    // For each family, the families that it has a changeover to, ascending, and their times.
    private readonly (int[] To, FuzzyNumber[] Times)[] _changeovers;

    public PlantRules(Plant plant, Shop shop)
    {
        foreach (var family in plant.Changeovers.SelectMany(each => new[] { each.From, each.To }))
            _families.TryAdd(family, _families.Count + 1);
        var from = plant.Changeovers.OrderBy(each => FamilyOf(each.To)).ToLookup(each => FamilyOf(each.From));
        _changeovers = [.. Enumerable.Range(0, _families.Count + 1).Select(family => (from[family].Select(each => FamilyOf(each.To)).ToArray(), from[family].Select(each => each.Time).ToArray()))];
        Terms = [.. plant.Jobs.Select(job => new JobTerms(job.Release, job.Due ?? double.PositiveInfinity, job.Weight, FamilyOf(job.Family)))];
        SetupTimes = Array.ConvertAll(shop.Resources, resource => (resource as Mould)?.SetupTime ?? default);
        HasSetups = plant.Changeovers.Count > 0 || Array.Exists(SetupTimes, time => time.Worst > 0);
        HasDueDates = plant.Jobs.Any(job => job.Due is not null);
        AreUsed = HasSetups || HasDueDates || plant.Closed.Count > 0 || shop.AgedResources.Length > 0 || plant.Jobs.Any(job => job.Release.Worst > 0)
            || Array.Exists(shop.Resources, resource => resource.Closed.Count > 0 || resource.AvailableFrom.Worst > 0);
    }

    public JobTerms[] Terms { get; }

    /// <summary>By resource; zero for machines.</summary>
    public FuzzyNumber[] SetupTimes { get; }

    public bool HasSetups { get; }

    public bool HasDueDates { get; }

    public bool AreUsed { get; }

    public int FamilyOf(string? name) => name is null ? 0 : _families.GetValueOrDefault(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FuzzyNumber Changeover(int from, int to) => _changeovers[from].To.AsSpan().BinarySearch(to) is var found and >= 0 ? _changeovers[from].Times[found] : default;
}

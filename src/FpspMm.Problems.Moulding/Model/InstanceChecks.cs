using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Finds every fault in an instance's parts, whether they came from code or from a file.</summary>
internal sealed class InstanceChecks(MouldingInstanceBuilder parts, Faults faults)
{
    private readonly Dictionary<string, Machine> _machines = [];
    private readonly Dictionary<string, Mould> _moulds = [];

    public static void Run(MouldingInstanceBuilder parts, Faults faults) => new InstanceChecks(parts, faults).Run();

    /// <summary>How messages name an item: by its id, or by its number if it has none.</summary>
    public static string Place(string kind, string? id, int index) => string.IsNullOrWhiteSpace(id) ? $"{kind} number {index + 1}" : $"{kind} {Quote(id)}";

    private void Run()
    {
        if (parts.Name is null)
            faults.Add("name", "it is null. Give the instance a name.");
        CheckObjectives();
        CheckPolicy("machineMaintenance", parts.MachineMaintenance);
        CheckPolicy("mouldMaintenance", parts.MouldMaintenance);
        _ = Index("machine", parts.Machines, machine => machine.Id, _machines, Limits.Machines);
        foreach (var (mould, place) in Index("mould", parts.Moulds, mould => mould.Id, _moulds, Limits.Moulds))
            CheckTime(place, "unitTime", mould.UnitTime);
        foreach (var (job, place) in Index("job", parts.Jobs, job => job.Id, [], Limits.Jobs))
            CheckJob(job, place);
    }

    private List<(T Item, string Place)> Index<T>(string kind, IList<T> items, Func<T, string> idOf, Dictionary<string, T> byId, int most)
    {
        if (items.Count == 0)
            faults.Add(kind + "s", "there are none. Add at least one.");
        if (items.Count > most)
        {
            faults.Add("", Limits.TooMany(kind, items.Count, most));
            throw faults.ToException();
        }
        var placed = new List<(T, string)>();
        for (var i = 0; i < items.Count; i++)
        {
            var id = items[i] is null ? null : idOf(items[i]);
            var place = Place(kind, id, i);
            if (string.IsNullOrWhiteSpace(id))
                faults.Add(place, "it has no id. Give it one.");
            else if (!byId.TryAdd(id, items[i]))
                faults.Add(place, $"the id is used again by {kind} number {i + 1}. Give each {kind} its own.");
            else if (id.Length > Limits.IdLength)
                faults.Add(place, $"the id has {id.Length} characters. Shorten it to {Limits.IdLength}.");
            if (items[i] is not null)
                placed.Add((items[i], place));
        }
        return placed;
    }

    private void CheckObjectives()
    {
        if (parts.Objectives is not { Count: > 0 } objectives || !objectives.All(Enum.IsDefined))
            faults.Add("objectives", $"name one or more of {string.Join(", ", ObjectiveNames.All.Keys)}.");
        else if (objectives.GroupBy(objective => objective).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            faults.Add("objectives", $"{ObjectiveNames.NameOf(repeated.Key)} is named twice. Name it once.");
    }

    private void CheckJob(Job job, string place)
    {
        if (job.Batch is < 1 or > (long)Limits.Time)
            faults.Add(place, $"batch is {job.Batch}. Give a whole number from 1 to {Number(Limits.Time)}.");
        if (job.Machines is { Count: 0 })
            faults.Add(place, "it has no usable machine, as machines is empty. List one, or leave the field out to allow any.");
        foreach (var machine in job.Machines ?? [])
            Find(place, "machine", machine, _machines);
        if (Find(place, "mould", job.Mould, _moulds) is { UnitTime.Worst: <= Limits.Time } mould && mould.UnitTime.Worst * job.Batch > Limits.Time)
            faults.Add(place, $"it lasts {Number(mould.UnitTime.Worst * job.Batch)}, above the limit of {Number(Limits.Time)}. Check its batch, or use a larger unit of time.");
    }

    private T? Find<T>(string place, string kind, string? id, Dictionary<string, T> known)
        where T : class
    {
        if (string.IsNullOrWhiteSpace(id))
            faults.Add(place, $"a {kind} is not named. Give its id.");
        else if (known.TryGetValue(id, out var found))
            return found;
        else if (known.Count > 0)
            faults.AddUnknown(place, $"the {kind} {Quote(id)} is unknown. Add it to the {kind}s, or correct the id.", id, known.Keys);
        return null;
    }

    private void CheckPolicy(string place, MaintenancePolicy? policy)
    {
        if (policy is null || policy.Bands.Contains(null))
        {
            faults.Add(place, "it or one of its bands is null. Use MaintenancePolicy.None for no maintenance.");
            return;
        }
        if (policy.Bands.Count > Limits.Bands)
            faults.Add(place, Limits.TooMany("band", policy.Bands.Count, Limits.Bands));
        if (policy.MaxAge is not null && policy.Bands.Count == 0)
            faults.Add(place, "it has a maxAge but no bands. Add a band that says how long maintenance lasts.");
        else if (policy.MaxAge is { } age && !(age > 0 && age <= Limits.Time))
            faults.Add(place, $"maxAge is {Number(age)}. Give a number above 0, up to {Number(Limits.Time)}, or leave it out.");
        for (var i = 0; i < policy.Bands.Count; i++)
            CheckBand($"{place}, band {i + 1}", policy.Bands[i], i == 0 ? null : policy.Bands[i - 1].UpTo, isLast: i == policy.Bands.Count - 1);
    }

    private void CheckBand(string place, MaintenanceBand band, double? previous, bool isLast)
    {
        CheckTime(place, "fixed", band.Fixed);
        CheckNumber(place, "perAge", band.PerAge);
        if (band.UpTo is not { } upTo)
        {
            if (!isLast)
                faults.Add(place, "it has no upTo. Only the last band leaves it out.");
        }
        else if (isLast)
            faults.Add(place, $"the last band has the upTo {Number(upTo)}. Leave it out, or add a band for greater ages.");
        else if (upTo <= previous)
            faults.Add(place, $"upTo is {Number(upTo)}, not above the {Number(previous.Value)} of the band before. Put the bands in ascending order.");
        else
            CheckNumber(place, "upTo", upTo);
    }

    private void CheckTime(string place, string field, FuzzyNumber time) => CheckNumber(place, field, time.Best < 0 ? time.Best : time.Worst);

    private void CheckNumber(string place, string field, double value)
    {
        if (value < 0)
            faults.Add(place, $"{field} has the negative value {Number(value)}. Give 0 or more.");
        else if (!(value <= Limits.Time))
            faults.Add(place, $"{field} has the value {Number(value)}, beyond the limit of {Number(Limits.Time)}. Check it, or use a larger unit.");
    }
}

namespace FpspMm.Problems.Moulding;

/// <summary>Steps played on the floor and written down by name.</summary>
internal sealed class Timetable
{
    public Timetable(MouldingInstance instance, Step[] steps)
    {
        var shop = instance.Shop;
        var (operations, maintenance) = (new List<Operation>(steps.Length), new List<Maintenance>());
        var floor = new Floor(shop, FloorState.Borrow(shop));
        foreach (var step in steps)
        {
            var (production, ofMachine, ofMould) = floor.Place(step);
            var (job, machine, mould) = (instance.Jobs[step.Job].Id, shop.ResourceIds[step.Machine], shop.ResourceIds[step.Mould]);
            operations.Add(new Operation(job, machine, mould, production.Start, production.End));
            if (ofMachine is { } first)
                maintenance.Add(new Maintenance(ResourceKind.Machine, machine, job, first.Start, first.End));
            if (ofMould is { } second)
                maintenance.Add(new Maintenance(ResourceKind.Mould, mould, job, second.Start, second.End));
        }
        (Operations, Maintenance) = (operations.AsReadOnly(), maintenance.AsReadOnly());
    }

    public IReadOnlyList<Operation> Operations { get; }

    public IReadOnlyList<Maintenance> Maintenance { get; }
}

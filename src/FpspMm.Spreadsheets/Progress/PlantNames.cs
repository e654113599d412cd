using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>The ids of an instance, to be found however a cell spells them.</summary>
internal sealed class PlantNames(MouldingInstance plant)
{
    public Names Jobs { get; } = Names.Of("job", plant.Jobs.SelectMany(Orders.Of).Select(order => order.Id));

    public Names Machines { get; } = Names.Of("machine", plant.Machines.Select(machine => machine.Id));

    public Names Moulds { get; } = Names.Of("mould", plant.Moulds.Select(mould => mould.Id));

    public Families Families { get; } = new(plant.Jobs.Select(job => job.Family)
        .Concat(plant.Machines.Select(machine => machine.Family))
        .Concat(plant.Changeovers.SelectMany(each => new[] { each.From, each.To }))
        .OfType<string>().Where(family => family.Length > 0));
}

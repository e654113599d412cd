namespace FpspMm.Problems.Moulding;

/// <summary>What came before a machine's first operation, as a rule sees it.</summary>
internal sealed record MachineOutset(Job? Job, Mould? Mould, FuzzyNumber End)
{
    public static MachineOutset[] AllOf(Shop shop)
    {
        var past = shop.Plant.Past;
        var ended = past.Runs.Where(run => run.End is not null).ToLookup(run => run.Machine);
        Mould? MouldOf(string? id) => id is not (null or Job.NoMould) && shop.MouldIndex.TryGetValue(id, out var mould) ? (Mould)shop.Resources[mould] : null;

        // The change for a lot that is running is among the begun runs, even while its set-up goes on.
        string? MountedOn(Machine machine) => Array.Find(past.Runs, run => run.End is null && run.Machine == machine.Id)?.Mould ?? machine.Mounted;
        MachineOutset Of(Machine machine) => ended[machine.Id].MaxBy(run => run.End) is { End: { } end } run
            ? new MachineOutset(past.Jobs.FirstOrDefault(job => job.Id == run.Job), MouldOf(MountedOn(machine) ?? run.Mould), end)
            : new MachineOutset(null, MouldOf(MountedOn(machine)), machine.AvailableFrom);
        return [.. shop.Plant.Machines.Select(Of)];
    }
}

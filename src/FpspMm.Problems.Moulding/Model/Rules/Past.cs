namespace FpspMm.Problems.Moulding;

/// <summary>What a plant's own rules may see of the time before a replan.</summary>
/// <param name="Runs">All production that has begun, in the order of its starts.</param>
/// <param name="Jobs">The orders, finished ones too.</param>
internal sealed record Past(BegunRun[] Runs, IReadOnlyList<Job> Jobs)
{
    public static Past None { get; } = new([], []);

    /// <param name="plant">As it was at time 0.</param>
    /// <param name="runs">What has begun since.</param>
    public static Past Of(Plant plant, IEnumerable<ProductionRun> runs)
    {
        var mounted = plant.Machines.ToDictionary(machine => machine.Id, machine => machine.Mounted);
        var begun = new List<BegunRun>();
        foreach (var run in runs.OrderBy(run => run.Start))
        {
            begun.Add(new BegunRun(run, run.Mould != Job.NoMould && run.Mould != mounted.GetValueOrDefault(run.Machine)));
            mounted[run.Machine] = run.Mould;
        }
        return new Past([.. begun], plant.Jobs);
    }
}

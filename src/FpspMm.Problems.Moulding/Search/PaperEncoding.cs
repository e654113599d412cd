namespace FpspMm.Problems.Moulding;

/// <summary>
/// The paper's encoding (section 3.2): four blocks of one real per job. The first orders the jobs; the others give, for each place in
/// that order, the machine and whether the machine and the mould are maintained.
/// </summary>
/// <remarks>Plant rules add what the paper has no place for: a real for each job's choice of mould, and one for each aged resource's first maintenance.
/// It has no place for lots: <see cref="Complete"/> cuts the jobs where strict ages demand.</remarks>
internal static class PaperEncoding
{
    private const int Blocks = 4;

    // A value on an interval's edge belongs to the upper interval, even if rounding leaves it just short.
    private const double EdgeTolerance = 1e-9;

    public static int Dimension(Shop shop) => (Blocks + (shop.HasSpareMoulds ? 1 : 0)) * shop.JobCount + shop.AgedResources.Length;

    public static void Decode(Shop shop, ReadOnlySpan<double> position, Span<Step> steps)
    {
        var count = shop.JobCount;
        ArgumentOutOfRangeException.ThrowIfNotEqual(position.Length, Dimension(shop));
        var numbers = Scratch<int>.Take(count + StableOrder.ScratchLength(count));
        var order = numbers[..count];
        StableOrder.Fill(position[..count], order, scratch: numbers[count..]);

        var machines = new Intervals(position.Slice(count, count), shop.MachineCount);
        var maintainMachine = new Intervals(position.Slice(2 * count, count), 2);
        var maintainMould = new Intervals(position.Slice(3 * count, count), 2);
        for (var place = 0; place < count; place++)
        {
            var job = order[place];
            var toolings = shop.ToolingsOf[job];
            var tooling = toolings.Length == 1 ? toolings[0]
                : shop.IsStandIn(toolings[0].Mould) ? toolings[NextEligible(shop.MachinesOf[job], machines[place])]
                : toolings[(int)Math.Clamp(position[Blocks * count + job] * toolings.Length, 0, toolings.Length - 1)];
            steps[place] = new Step(job, tooling.NextEligible(machines[place]), tooling.Mould)
            {
                MaintainMachine = (byte)maintainMachine[place],
                MaintainMould = (byte)maintainMould[place],
            };
        }
        var firsts = position[^shop.AgedResources.Length..];
        for (var i = 0; i < firsts.Length; i++)
        {
            if (firsts[i] >= 0.5 && FirstPlaceOf(shop.AgedResources[i], steps) is var place and >= 0)
                steps[place].FlagsOf(shop.AgedResources[i]) |= Step.First;
        }
    }

    /// <summary>Decoded steps as a schedule: cut at strict ages, led by the running lots, and with later steps after what they follow.</summary>
    public static Span<Step> Complete(Shop shop, Span<Step> steps) =>
        shop.Lots.HasStrictAges || shop.Running.Count > 0 || shop.LaterSteps is not null ? shop.Running.Lead([.. steps]) : steps;

    /// <summary>Exact if the first and last machine are both used and neither resource is maintained after every job; else near.</summary>
    public static double[] Encode(Shop shop, ReadOnlySpan<Step> steps)
    {
        if (steps.Length > shop.JobCount)
            steps = steps.ToArray().DistinctBy(step => step.Job).ToArray();
        var count = steps.Length;
        var position = new double[Dimension(shop)];
        for (var place = 0; place < count; place++)
        {
            position[steps[place].Job] = (place + 0.5) / count;
            position[count + place] = (steps[place].Machine + 0.5) / shop.MachineCount;
            position[2 * count + place] = ((steps[place].MaintainMachine & Step.After) + 0.5) / 2;
            position[3 * count + place] = ((steps[place].MaintainMould & Step.After) + 0.5) / 2;
            if (shop.ToolingsOf[steps[place].Job] is { Length: > 1 } toolings && !shop.IsStandIn(steps[place].Mould))
                position[Blocks * count + steps[place].Job] = (Math.Max(0, Array.IndexOf(toolings, shop.ToolingOf(steps[place]))) + 0.5) / toolings.Length;
        }
        var firsts = position.AsSpan(^shop.AgedResources.Length..);
        for (var i = 0; i < firsts.Length; i++)
        {
            var step = FirstPlaceOf(shop.AgedResources[i], steps) is var place and >= 0 ? steps[place] : default;
            firsts[i] = (step.FlagsOf(shop.AgedResources[i]) & Step.First) != 0 ? 0.75 : 0.25;
        }
        return position;
    }

    /// <summary>The index of a machine among some, or else of the next that is among them, cyclically.</summary>
    private static int NextEligible(int[] machines, int machine)
    {
        var index = Array.BinarySearch(machines, machine);
        return (index < 0 ? ~index : index) % machines.Length;
    }

    private static int FirstPlaceOf(int resource, ReadOnlySpan<Step> steps)
    {
        for (var place = 0; place < steps.Length; place++)
        {
            if (steps[place].Machine == resource || steps[place].Mould == resource)
                return place;
        }
        return -1;
    }

    /// <summary>A block cut into equal intervals between its own least and greatest value. A constant block is all in the first.</summary>
    private readonly ref struct Intervals
    {
        private readonly ReadOnlySpan<double> _block;
        private readonly double _least;
        private readonly double _scale;
        private readonly int _last;

        public Intervals(ReadOnlySpan<double> block, int count)
        {
            double least = block[0], greatest = block[0];
            foreach (var value in block)
                (least, greatest) = (value < least ? value : least, value > greatest ? value : greatest);
            _block = block;
            (_least, _scale, _last) = (least, count / (greatest - least) is var scale && double.IsFinite(scale) ? scale : 0, count - 1);
        }

        public int this[int place] => Math.Min(_last, (int)((_block[place] - _least) * _scale + EdgeTolerance));
    }
}

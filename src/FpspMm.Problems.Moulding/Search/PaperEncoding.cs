using System.Numerics;
using System.Runtime.InteropServices;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// The paper's encoding (section 3.2): four blocks of one real per job. The first orders the jobs; the others give, for each place in
/// that order, the machine and whether the machine and the mould are maintained.
/// </summary>
internal static class PaperEncoding
{
    public const int Blocks = 4;

    // A value on an interval's edge belongs to the upper interval, even if rounding leaves it just short.
    private const double EdgeTolerance = 1e-9;

    // Up to here, counting the smaller keys a vector at a time is quicker than sorting.
    private const int MostJobsCounted = 256;

    public static void Decode(Shop shop, ReadOnlySpan<double> position, Span<Step> steps)
    {
        var count = shop.JobCount;
        ArgumentOutOfRangeException.ThrowIfNotEqual(position.Length, Blocks * count);
        var order = Scratch<int>.Take(count);
        if (count <= MostJobsCounted)
            OrderByCounting(position[..count], order);
        else
            OrderBySorting(position[..count], order);

        var machines = new Intervals(position.Slice(count, count), shop.MachineCount);
        var maintainMachine = new Intervals(position.Slice(2 * count, count), 2);
        var maintainMould = new Intervals(position.Slice(3 * count, count), 2);
        for (var place = 0; place < count; place++)
        {
            var job = order[place];
            steps[place] = new Step(job, shop.NextEligible(job, machines[place]), shop.MouldOf[job])
            {
                MaintainMachine = (byte)maintainMachine[place],
                MaintainMould = (byte)maintainMould[place],
            };
        }
    }

    /// <summary>Exact if the first and last machine are both used and neither resource is maintained after every job; else near.</summary>
    public static double[] Encode(Shop shop, ReadOnlySpan<Step> steps)
    {
        var count = steps.Length;
        var position = new double[Blocks * count];
        for (var place = 0; place < count; place++)
        {
            position[steps[place].Job] = (place + 0.5) / count;
            position[count + place] = (steps[place].Machine + 0.5) / shop.MachineCount;
            position[2 * count + place] = (steps[place].MaintainMachine + 0.5) / 2;
            position[3 * count + place] = (steps[place].MaintainMould + 0.5) / 2;
        }
        return position;
    }

    private static void OrderByCounting(ReadOnlySpan<double> keys, Span<int> order)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(keys);
        var rest = keys[(vectors.Length * Vector<double>.Count)..];
        order.Fill(-1);
        for (var job = 0; job < keys.Length; job++)
        {
            var key = new Vector<double>(keys[job]);
            var smaller = Vector<long>.Zero;
            foreach (var others in vectors)
                smaller -= Vector.LessThan(others, key);
            var place = (int)Vector.Sum(smaller);
            foreach (var other in rest)
                place += other < keys[job] ? 1 : 0;
            // Equal keys queue up in the jobs' order.
            while (order[place] >= 0)
                place++;
            order[place] = job;
        }
    }

    private static void OrderBySorting(ReadOnlySpan<double> keys, Span<int> order)
    {
        var sorted = Scratch<double>.Take(keys.Length);
        keys.CopyTo(sorted);
        for (var job = 0; job < order.Length; job++)
            order[job] = job;
        sorted.Sort(order);
        for (int start = 0, length; start < order.Length; start += length)
        {
            length = sorted[start..].IndexOfAnyExcept(sorted[start]) is var next and > 0 ? next : order.Length - start;
            order.Slice(start, length).Sort();
        }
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

namespace FpspMm.Problems.Moulding.Tests;

/// <summary>Looks at a finished schedule as an inspector would, from its stated times alone and without timing anything.</summary>
internal sealed class Audit(Schedule schedule)
{
    private const double Noise = 1e-6;

    private static readonly Func<FuzzyNumber, double>[] s_cases = [time => time.Best, time => time.Likely, time => time.Worst];

    private readonly MouldingInstance _plant = schedule.Instance;

    /// <summary>No pool is over its capacity, and work has had exactly its length of the time in which all that it needs is open.</summary>
    public void CheckPools()
    {
        Piece[] pieces = [.. Pieces().Where(piece => piece.End.Worst > piece.Start.Worst)];
        foreach (var inCase in s_cases)
        {
            foreach (var piece in pieces)
            {
                var pools = _plant.Pools.Where(pool => piece.Needs.GetValueOrDefault(pool.Id) > 0).ToArray();
                var closed = piece.Closed.Concat(_plant.Closed).Concat(pools.SelectMany(pool => pool.Closed));
                var open = OpenTime(inCase(piece.Start), inCase(piece.End), closed);
                if (piece.Length is { } length)
                    Assert.That(open, Is.EqualTo(inCase(length)).Within(Noise), $"the open time of {piece}");
                if (inCase(piece.End) > inCase(piece.Start))
                    Assert.That(OpenTime(inCase(piece.Start), inCase(piece.Start) + Noise, closed), Is.Positive, $"the start of {piece}");

                var moment = inCase(piece.Start) + Noise;
                var atWork = pieces.Where(other => inCase(other.Start) < moment && moment < inCase(other.End));
                foreach (var pool in pools)
                    Assert.That(atWork.Sum(other => other.Needs.GetValueOrDefault(pool.Id)), Is.AtMost(pool.Capacity + Noise), $"{pool.Id} at {moment}");
            }
        }
    }

    public void CheckStrictAges()
    {
        foreach (var resource in _plant.Machines.Concat<Resource>(_plant.Moulds))
        {
            if (PolicyOf(resource) is not { IsStrict: true } policy)
                continue;
            var after = schedule.Maintenance.Where(each => ResourceOf(each) == resource).Select(each => (each.After, each.Lot)).ToHashSet();
            var age = after.Contains((null, 1)) ? 0 : resource.Age.Worst;
            foreach (var operation in schedule.Operations.Where(each => (resource is Machine ? each.Machine : each.Mould) == resource.Id))
            {
                age += policy.AgeIn == AgeUnit.Shots ? ShotsOf(operation) : LengthOf(operation).Worst;
                Assert.That(age, Is.AtMost(policy.MaxAge + Noise), $"the age of {resource.Id} after {operation}");
                age = after.Contains((operation.Job, operation.Lot)) ? 0 : age;
            }
        }
    }

    private static double OpenTime(double from, double to, IEnumerable<TimeWindow> closed)
    {
        var comings =
            from window in closed
            from turn in Enumerable.Range(0, window.Every is { } every ? (int)(Math.Max(0, to - window.From) / every) + 1 : 1)
            let shift = turn * (window.Every ?? 0)
            orderby window.From + shift
            select (From: window.From + shift, To: window.To + shift);
        var open = 0.0;
        foreach (var window in comings.TakeWhile(window => window.From < to))
        {
            open += Math.Max(0, window.From - from);
            from = Math.Max(from, window.To);
        }
        return open + Math.Max(0, to - from);
    }

    private IEnumerable<Piece> Pieces()
    {
        foreach (var operation in schedule.Operations)
        {
            var (job, mould) = (JobOf(operation), MouldOf(operation));
            TimeWindow[] closed = [.. mould.Closed, .. _plant.Machines.Single(machine => machine.Id == operation.Machine).Closed];
            yield return new Piece(operation.SetupStart, operation.SetupEnd, null, closed, job.SetupNeeds ?? mould.SetupNeeds ?? _plant.SetupNeeds);
            yield return new Piece(operation.Start, operation.End, LengthOf(operation), closed, job.RunNeeds ?? mould.RunNeeds ?? _plant.RunNeeds);
        }
        foreach (var each in schedule.Maintenance)
            yield return new Piece(each.Start, each.End, null, ResourceOf(each).Closed, PolicyOf(ResourceOf(each)).Needs);
    }

    private Job JobOf(Operation operation) => _plant.Jobs.Single(job => job.Id == operation.Job);

    private Mould MouldOf(Operation operation) => _plant.Moulds.Single(mould => mould.Id == operation.Mould);

    private Resource ResourceOf(Maintenance maintenance) =>
        (maintenance.Kind == ResourceKind.Machine ? _plant.Machines : (IEnumerable<Resource>)_plant.Moulds).Single(each => each.Id == maintenance.Resource);

    private MaintenancePolicy PolicyOf(Resource resource) =>
        resource.Maintenance ?? (resource is Machine ? _plant.MachineMaintenance : _plant.MouldMaintenance);

    private double ShotsOf(Operation operation)
    {
        var (job, mould) = (JobOf(operation), MouldOf(operation));
        return (double)Math.Ceiling((operation.Pieces ?? job.Batch) / (mould.Cavities * (1 - (decimal)(job.Scrap ?? mould.Scrap))));
    }

    private FuzzyNumber LengthOf(Operation operation)
    {
        var mould = MouldOf(operation);
        var job = JobOf(operation);
        var usual = job.UnitTime ?? mould.UnitTimeOn.GetValueOrDefault(operation.Machine, mould.UnitTime.Value);
        return ShotsOf(operation) * job.UnitTimeOn.GetValueOrDefault(operation.Machine, usual);
    }

    private sealed record Piece(
        FuzzyNumber Start, FuzzyNumber End, FuzzyNumber? Length, IReadOnlyList<TimeWindow> Closed, IReadOnlyDictionary<string, double> Needs);
}

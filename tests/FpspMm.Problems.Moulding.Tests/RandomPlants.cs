namespace FpspMm.Problems.Moulding.Tests;

internal static class RandomPlants
{
    /// <summary>The paper's model with decimal times, some of them zero, and policies of every shape.</summary>
    public static MouldingInstance Paper(Random random, int mostJobs = 25, int mostMachines = 4)
    {
        var plant = new MouldingInstanceBuilder
        {
            Machines = [.. Enumerable.Range(1, random.Next(1, mostMachines + 1)).Select(i => new Machine($"M{i}"))],
            Moulds = [.. Enumerable.Range(1, random.Next(1, 6)).Select(i => new Mould($"F{i}", random.Next(25) == 0 ? 0 : Time(random, 60)))],
            MachineMaintenance = Policy(random, MaintenancePolicy.Wong2012Machine),
            MouldMaintenance = Policy(random, MaintenancePolicy.Wong2012Mould),
        };
        for (var i = random.Next(1, mostJobs + 1); i > 0; i--)
            plant.Jobs.Add(new Job($"J{i}", random.Pick([.. plant.Moulds]).Id, random.Next(1, 7)) { Machines = SomeMachines(random, plant) });
        return plant.Build();
    }

    public static MouldingInstance Any(Random random, int mostJobs = 25, int mostMachines = 4) =>
        random.Toss() ? Paper(random, mostJobs, mostMachines) : Plant(random, mostJobs, mostMachines);

    /// <summary>Every plant rule at once, on a grid coarse enough that work often ends on the edge of a window.</summary>
    public static MouldingInstance Plant(Random random, int mostJobs = 12, int mostMachines = 3)
    {
        FuzzyNumber Sometimes(int scale) => random.Toss() ? 0 : Time(random, scale);
        TimeWindow[] Windows(int most) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => 5 * random.Next(300)).Select(from => new TimeWindow(from, from + random.Pick(0, 5, 20.1, 150)))];
        string Family() => random.Pick(null, "dark", "light", "clear");
        MaintenancePolicy Own() => random.Next(3) > 0 ? null
            : random.Toss() ? Policy(random, MaintenancePolicy.Wong2012Mould)
            : new([new() { UpTo = 4, Fixed = Time(random, 30) }, new() { Fixed = 10.1, PerAge = 2.5 }]) { AgeIn = AgeUnit.Shots, MaxAge = 8 };

        var plant = Paper(random, mostJobs, mostMachines).ToBuilder();
        plant.Clock = random.Toss() ? null : new Clock(new DateTime(2027, 3, 1, 6, 30, 0), TimeUnit.Minutes);
        plant.Objectives = [.. Enum.GetValues<MouldingObjective>().OrderBy(_ => random.Next()).Take(random.Next(1, 5))];
        Array.ForEach(Windows(6), plant.Closed.Add);
        foreach (var (from, to) in new[] { ("dark", "light"), ("light", "dark"), ("dark", "dark") }.Where(_ => random.Toss()))
            plant.Changeovers.Add(new Changeover(from, to, Time(random, 20)));
        for (var i = 0; i < plant.Machines.Count; i++)
        {
            plant.Machines[i] = plant.Machines[i] with
            {
                Mounted = random.Toss() ? null : plant.Moulds.ElementAtOrDefault(i)?.Id,
                Family = Family(),
                AvailableFrom = Sometimes(100),
                Age = Sometimes(random.Pick(5, 800)),
                Closed = Windows(2),
                Maintenance = Own(),
            };
        }
        for (var i = 0; i < plant.Moulds.Count; i++)
        {
            plant.Moulds[i] = plant.Moulds[i] with
            {
                Cavities = random.Next(1, 4),
                SetupTime = Sometimes(30),
                Machines = i % 2 == 0 ? null : SomeMachines(random, plant),
                UnitTimeOn = plant.Machines.Where(_ => random.Next(4) == 0).ToDictionary(machine => machine.Id, _ => Time(random, 60)),
                AvailableFrom = Sometimes(100),
                Age = Sometimes(random.Pick(5, 500)),
                Closed = Windows(2),
                Maintenance = Own(),
            };
        }
        for (var i = 0; i < plant.Jobs.Count; i++)
        {
            // F1 fits every machine, so it saves a job whose own mould may fit none of its machines.
            var needsSpare = plant.Moulds.Single(mould => mould.Id == plant.Jobs[i].Mould).Machines is not null;
            plant.Jobs[i] = plant.Jobs[i] with
            {
                SpareMoulds = needsSpare || random.Next(4) == 0 ? ["F1"] : [],
                UnitTime = random.Next(5) == 0 ? Time(random, 60) : default(FuzzyNumber?),
                Release = Sometimes(300),
                Due = random.Toss() ? null : random.Next(6000) / 10.0,
                Weight = random.Pick(1, 1, 0, 2.5),
                Family = Family(),
            };
        }
        return plant.Build();
    }

    /// <summary>A <see cref="Plant"/> with some of pools, lots, strict ages, scrap, repeating windows and changeovers for any family.</summary>
    public static MouldingInstance Staffed(Random random, int mostJobs = 8, int mostMachines = 3)
    {
        var plant = Plant(random, mostJobs, mostMachines).ToBuilder();
        if (random.Next(4) > 0)
            AddPools(random, plant);
        if (random.Toss())
            MakeStrict(random, plant);
        if (random.Toss())
            Array.ForEach(Repeating(random), plant.Closed.Add);
        string Side() => random.Pick(Changeover.AnyOther, "dark", "light");
        plant.Changeovers =
        [
            .. plant.Changeovers
                .Concat(Enumerable.Range(0, random.Next(6)).Select(_ => new Changeover(Side(), Side(), Time(random, 20)) { Machine = random.Pick(null, "M1") }))
                .DistinctBy(each => (each.From, each.To, each.Machine)),
        ];
        plant.Machines = [.. plant.Machines.Select(machine => random.Next(5) > 0 ? machine : machine with { Closed = [.. machine.Closed, .. Repeating(random)] })];
        // Under a strict age, a shot that makes less than a piece can leave no whole lot that ends on the limit.
        plant.Moulds = [.. plant.Moulds.Select(mould => mould with { Scrap = mould.Cavities > 1 ? random.Pick(0, 0.1, 0.25) : 0 })];
        var hasLots = random.Toss();
        plant.Jobs = [.. plant.Jobs.Select(job => job with { Batch = random.Next(1, 13), MinLot = hasLots && random.Toss() ? random.Next(1, 5) : null })];
        return plant.Build();
    }

    /// <summary>A plant with every rule: also later steps, jobs without a mould, jobs' own times and further orders.</summary>
    /// <param name="random">The source of chance.</param>
    /// <param name="mostJobs">The most jobs.</param>
    /// <param name="hasOrderDates">Whether there are deadlines, and due dates of further orders.</param>
    /// <param name="hasOvertime">Whether there are open windows.</param>
    public static MouldingInstance WithSteps(Random random, int mostJobs = 8, bool hasOrderDates = true, bool hasOvertime = false)
    {
        var plant = (random.Next(3) == 0 ? Plant(random, mostJobs) : Staffed(random, mostJobs)).ToBuilder();
        plant.Jobs = [.. plant.Jobs.Select(job => WithOwnTimes(random, job, plant))];
        if (random.Toss())
            plant.Machines.Add(new Machine("bench") { TakesMoulds = false, Family = random.Pick(null, "dark") });
        plant.Jobs = [.. plant.Jobs.Select(job => random.Next(3) == 0 ? WithoutMould(random, job, plant) : job)];
        plant.Jobs = [.. plant.Jobs.Select(job => random.Next(3) == 0 ? WithFurtherOrder(random, job, plant) : job)];
        if (random.Next(5) > 0)
            AddSteps(random, plant);
        if (hasOrderDates)
            AddOrderDates(random, plant);
        if (hasOvertime)
            AddOvertime(random, plant);
        return plant.Build();
    }

    private static Job WithOwnTimes(Random random, Job job, MouldingInstanceBuilder plant) => job with
    {
        Cavities = random.Next(4) == 0 ? random.Next(2, 4) : null,
        UnitTimeOn = plant.Machines.Where(_ => random.Next(5) == 0).ToDictionary(machine => machine.Id, _ => Time(random, 60)),
    };

    private static Job WithoutMould(Random random, Job job, MouldingInstanceBuilder plant)
    {
        var machines = SomeMachines(random, plant) ?? [plant.Machines[^1].Id];
        job = job with { Mould = Job.NoMould, SpareMoulds = [], Machines = machines };
        return random.Toss()
            ? job with { UnitTime = Time(random, 60) }
            : job with { UnitTimeOn = machines.ToDictionary(machine => machine, _ => Time(random, 60)) };
    }

    private static Job WithFurtherOrder(Random random, Job job, MouldingInstanceBuilder plant)
    {
        var hasMore = random.Toss();
        var cavities = hasMore ? 2 * (job.Cavities ?? plant.Moulds.Max(mould => mould.Cavities)) : job.Cavities;
        var batch = 1 + random.NextInt64(hasMore ? 2 * job.Batch : job.Batch);
        return job with { Also = [new FurtherOrder($"{job.Id}+", batch) { Cavities = cavities, Weight = random.Pick(1, 2) }] };
    }

    private static void AddSteps(Random random, MouldingInstanceBuilder plant)
    {
        var earlier = new List<string>();
        foreach (var index in Enumerable.Range(0, plant.Jobs.Count).OrderBy(_ => random.Next()))
        {
            var job = plant.Jobs[index];
            string[] followed = [.. earlier.OrderBy(_ => random.Next()).Take(random.Pick(0, 1, 1, 2))];
            plant.Jobs[index] = job with { Follows = followed, Lag = followed.Length > 0 && random.Toss() ? Time(random, 40) : 0 };
            earlier.AddRange(job.Also.Select(order => order.Id).Append(job.Id));
        }
    }

    private static void AddOrderDates(Random random, MouldingInstanceBuilder plant)
    {
        double? OneIn(int count) => random.Next(count) == 0 ? random.Next(12_000) / 10.0 : null;
        plant.Jobs = [.. plant.Jobs.Select(job => job with
        {
            Deadline = OneIn(5),
            Also = [.. job.Also.Select(order => order with { Due = OneIn(2), Deadline = OneIn(4) })],
        })];
    }

    private static void AddOvertime(Random random, MouldingInstanceBuilder plant)
    {
        TimeWindow[] Windows() =>
            [.. Enumerable.Range(0, random.Next(3)).Select(_ => 5 * random.Next(200)).Select(from => new TimeWindow(from, from + random.Pick(10, 60, 200)))];
        plant.Open = Windows();
        plant.Machines = [.. plant.Machines.Select(machine => machine with { Open = Windows() })];
        plant.Pools = [.. plant.Pools.Select(pool => pool with { Open = Windows() })];
    }

    public static IRealProblem<Schedule> Encoding(this MouldingInstance plant) => (IRealProblem<Schedule>)plant.AsProblem(ScheduleEncoding.Paper);

    public static string[] SomeMachines(Random random, MouldingInstanceBuilder plant) =>
        random.Toss() ? null : [.. plant.Machines.Select(machine => machine.Id).OrderBy(_ => random.Next()).Take(random.Next(1, 4))];

    public static FuzzyNumber Time(Random random, int scale)
    {
        var tenths = random.Toss() ? 1 : 50;
        var cases = Enumerable.Range(0, 3).Select(_ => (1 + random.Next(10 * scale / tenths + 1)) * tenths / 10.0).Order().ToArray();
        return (cases[0], cases[1], cases[2]);
    }

    public static MaintenancePolicy Policy(Random random, MaintenancePolicy preset)
    {
        if (random.Next(5) < 3)
            return random.Next(4) == 0 ? MaintenancePolicy.None : preset;
        var edges = Enumerable.Range(0, random.Next(7)).Select(_ => (double?)random.Next(1, 20) * 30).Distinct().Order().Append(null);
        return new MaintenancePolicy([.. edges.Select(edge => new MaintenanceBand { UpTo = edge, Fixed = random.Next(5) == 0 ? 0 : Time(random, 200), PerAge = random.Pick(0, 0.25, 0.1) })])
        {
            MaxAge = random.Next(4) == 0 ? null : random.Next(1, 20) * 30,
        };
    }

    /// <summary>Whatever these are combined with, the first 20 of every 240 stay open.</summary>
    private static TimeWindow[] Repeating(Random random) =>
    [
        .. Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Pick(60, 120, 240)).Select(every =>
        {
            var from = 20 + 5 * random.Next(4) + every * random.Next(-1, 3);
            return new TimeWindow(from, Math.Round(from + random.Pick(5, 20.1, 25), 1)) { Every = every };
        }),
    ];

    private static void AddPools(Random random, MouldingInstanceBuilder plant)
    {
        plant.Pools = [.. Enumerable.Range(1, random.Next(1, 4)).Select(i => new Pool($"P{i}", random.Pick(1, 1.5, 2, 3.3))
        {
            Closed = random.Toss() ? [] : [.. Repeating(random), new TimeWindow(100, 150)],
        })];
        Dictionary<string, double> Needs() => plant.Pools.Where(_ => random.Toss()).ToDictionary(pool => pool.Id, _ => random.Pick(0, 0.33, 0.5, 1, 1));
        Dictionary<string, double> Sometimes() => random.Next(3) == 0 ? Needs() : null;
        plant.SetupNeeds = Needs();
        plant.RunNeeds = Sometimes() ?? [];
        plant.MachineMaintenance = plant.MachineMaintenance with { Needs = Needs() };
        plant.MouldMaintenance = plant.MouldMaintenance with { Needs = Needs() };
        plant.Moulds = [.. plant.Moulds.Select(mould => mould with { SetupNeeds = Sometimes(), RunNeeds = Sometimes() })];
        plant.Jobs = [.. plant.Jobs.Select(job => job with { SetupNeeds = Sometimes(), RunNeeds = Sometimes() })];
    }

    private static void MakeStrict(Random random, MouldingInstanceBuilder plant)
    {
        MaintenancePolicy Strict(MaintenancePolicy policy) => policy.Bands.Count == 0 || random.Next(3) == 0 ? policy
            : random.Toss() ? policy with { IsStrict = true, AgeIn = AgeUnit.Shots, MaxAge = random.Next(2, 9) }
            : policy with { IsStrict = true, AgeIn = AgeUnit.Time, MaxAge = 30 * random.Next(3, 12) };
        plant.MachineMaintenance = Strict(plant.MachineMaintenance);
        plant.MouldMaintenance = Strict(plant.MouldMaintenance);
    }

    public static Decision[] Placements(MouldingInstance plant, Job job) =>
    [
        .. from mould in plant.Moulds
           where mould.Id == job.Mould || job.SpareMoulds.Contains(mould.Id)
           from machine in job.Machines ?? plant.Machines.Select(machine => machine.Id)
           where mould.Machines?.Contains(machine) != false && plant.Machines.Single(each => each.Id == machine).TakesMoulds
           select new Decision(job.Id, machine) { Mould = mould.Id },
        .. job.Mould == Job.NoMould ? job.Machines.Select(machine => new Decision(job.Id, machine)) : [],
    ];

    public static Decision[] Decisions(Random random, MouldingInstance plant) =>
    [
        .. plant.Jobs.OrderBy(_ => random.Next()).Select(job => random.Pick(Placements(plant, job)) with
        {
            MaintainMachine = random.Next(3) == 0,
            MaintainMould = random.Next(3) == 0,
            MaintainMachineFirst = random.Toss(),
            MaintainMouldFirst = random.Toss(),
        }),
    ];
}

using FpspMm.Problems.Moulding.Tests;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>Later steps, family moulds, deadlines and own rules in a plant's sheets.</summary>
[Parallelizable(ParallelScope.All)]
public class StepTests
{
    private const string Head = "Job,Mould,Batch,";

    private static readonly (string, string) s_moulds = ("Moulds", "Mould,Unit time,Cavities\nF,1,2\nG,1,1");
    private static readonly (string, string) s_machines = ("Machines", "Machine\nP1\nP2");
    private static readonly (string, string) s_withPrinter = ("Machines", "Machine,Takes moulds\nP1,\nP2,yes\nprinter,no");

    private static (string, string) Version(int? version) => ("Settings", $"Setting,Value\nFormat version,{version}");

    private static SpreadsheetImport Read(string jobs, int? version = 3, params (string, string)[] others) =>
        Tables.ReadSheets([("Jobs", Head + jobs), s_moulds, version == 3 ? s_withPrinter : s_machines, Version(version), .. others]);

    private static MouldingInstance RoundTrip(MouldingInstance plant)
    {
        using var folder = new TemporaryFolder();
        plant.SaveWorkbook(folder["a.xlsx"]);
        return Spreadsheet.Read(folder["a.xlsx"]).Instance;
    }

    [Test]
    public void A_planner_s_sheets_give_the_worked_example()
    {
        var worked = MouldingInstance.Load(Places.InRepository("tests/Fixtures/steps.instance.json"));

        var plant = Tables.ReadSheets(
            ("Jobs", "Job,Mould,Qty,Cavities,Due,Weight,Made with,Machines,Unit time,Follows,Lag (min),Hard deadline\n"
                + "right,mirror,1800,2,10,2,left,,,,,\nleft,mirror,1000,1,12,,,,,,,\nprint,,1000,,,,,printer,0.005,Right,60,2027-03-01 20:00"),
            ("Moulds", "Mould,Unit time,Cavities\nmirror,0.01,3"),
            ("Machines", "Machine,Takes moulds\nP1,yes\nprinter,no")).Instance;

        Assert.That(plant.Jobs, Is.EqualTo(worked.Jobs));
        Assert.That(plant.Machines.Select(machine => machine.TakesMoulds), Is.EqualTo(new[] { true, false }));
    }

    [TestCase("A,F,10,B,\nB,F,30,A,", "B+A")]
    [TestCase("A,F,10,B,\nX,G,5,,\nB,F,10,C,\nC,F,10,,1", "C+A+B X")]
    [TestCase("A,F,9,,\nB,F,10,A,", "A+B")]
    [TestCase("A,F,10,A,\nB,F,10,A,\nC,F,10,-,", "A+B C")]
    [TestCase("A,F,10,B / C,\nB,F,10,,\nC,F,99,,", "C+A+B")]
    public void The_first_order_that_needs_most_shots_leads(string rows, string expected)
    {
        var jobs = Read($"Made with,Cavities\n{rows}").Instance.Jobs;

        Assert.That(string.Join(' ', jobs.Select(job => string.Join('+', job.Also.Select(order => order.Id).Prepend(job.Id)))), Is.EqualTo(expected));
    }

    [Test]
    public void What_any_order_says_of_the_shots_holds_for_all()
    {
        var plant = Read(
            "Made with,Cavities,Machines,Release,Colour,Minimum lot,Follows,Lag\nX,G,1,,,,,,,,\nA,F,10,B,1,P1 / P2,5,red,4,X,2\nB,F,90,,3,P2,3,,6,,",
            3, ("Unit times", "Job,Machine,Unit time\nA,P2,7")).Instance;

        var job = plant.Jobs[1];
        Assert.That((job.Id, job.Machines.Single(), job.Release.Likely, job.Family, job.MinLot), Is.EqualTo(("B", "P2", 5, "red", 12)));
        Assert.That((job.Follows.Single(), job.Lag.Likely, job.UnitTimeOn["P2"].Likely), Is.EqualTo(("X", 2, 7)));
    }

    [TestCase("Made with,Cavities\nA,F,1,B,\nB,F,1,,", "row 2, column 'Cavities': the empty cell makes the orders 'A', 'B' use 4 cavities together, but the mould 'F' has 2.")]
    [TestCase("Made with,Cavities\nA,F,1,B,1\nB,F,1,,2", "row 3, column 'Cavities': '2' makes the orders 'A', 'B' use 3 cavities")]
    [TestCase("Made with,Cavities\nA,G / F,1,B,1\nB,G / F,1,,2", "but the mould 'F' has 2.")]
    [TestCase("Made with\nA,F,1,B\nB,F,1,", "row 2: it makes the orders 'A', 'B' use 4 cavities")]
    public void Orders_that_use_more_cavities_than_their_mould_has_are_warned_of(string jobs, string warning) =>
        Assert.That(Read(jobs).Warnings.Single(), Does.Contain(warning).And.Contain("its own share under Cavities"));

    [Test]
    public void Cavities_that_fit_or_that_no_mould_limits_are_not_warned_of()
    {
        Assert.That(Read("Made with,Cavities\nA,F,1,B,1\nB,F,1,,1\nC,G,1,D,\nD,G,1,,2").Warnings, Is.Empty);
        Assert.That(Tables.Read("Job,Mould,Batch,Machines,Cycle (s),Cavities,Made with\nR,F,40,P1,30,2,L\nL,F,10,P1,30,1,").Warnings, Is.Empty);
    }

    [Test]
    public void One_table_can_say_it_all()
    {
        var import = Tables.Read("Job,Mould,Batch,Machines,Cycle (s),Cavities,Made with,Follows\nL,F,10,P1,30,1,R,\nR,F,40,P1,30,2,,\nS,none,10,bench,5,,,L");

        var jobs = import.Instance.Jobs;
        Assert.That((jobs[0].Id, jobs[0].Cavities, jobs[0].Also.Single().Id, import.Instance.Moulds.Single().Cavities), Is.EqualTo(("R", 2, "L", 1)));
        Assert.That((jobs[1].Mould, jobs[1].UnitTime?.Likely), Is.EqualTo((Job.NoMould, 5)));
        Assert.That(import.Notes, Has.One.Contains("'Follows' was read as"));
        Assert.That(import.Warnings, Is.Empty);
    }

    [TestCase("Follows\nA,F,1,C\nB,F,1,A\nC,F,1,B\nD,F,1,A", "row 2, column 'Follows': 'C' makes a circle: 'A' follows 'C', 'C' follows 'B', 'B' follows 'A'.")]
    [TestCase("Follows,Made with\nA,F,1,,B\nB,F,1,A,", "row 3, column 'Follows': 'A' makes a circle: 'B' follows 'A'. Orders that are made together")]
    [TestCase("Follows\nA,F,1,\nB,F,1,Z9", "row 3, column 'Follows': 'Z9' names the unknown job 'Z9'")]
    [TestCase("Follows\nA,F,1,\nB,F,1,all", "row 3, column 'Follows': 'all' names the unknown job")]
    [TestCase("Machines,Unit time\nA,none,1,,1", "row 2, column 'Machines': the empty cell should name a machine")]
    [TestCase("Machines,Unit time\nA,no mould,1,P1,", "row 2, column 'Unit time': the empty cell should give the time")]
    [TestCase("Machines,Unit time\nA,,1,P1 / printer,1", "row 2, column 'Mould': the empty cell should give the mould")]
    [TestCase("Machines\nA,F,1,printer", "row 2, job 'A'")]
    [TestCase("Made with\nA,F,1,B\nB,G,1,", "row 3, column 'Mould': 'G' is not what 'A' in row 2 has")]
    [TestCase("Made with\nA,F,1,A", "row 2, column 'Made with': 'A' is this row's own order")]
    [TestCase("Made with\nA,F,1,Z", "row 2, column 'Made with': 'Z' names the unknown job")]
    [TestCase("Made with,Colour\nA,F,1,B,red\nB,F,1,,blue", "row 3, column 'Colour': 'blue' is not what 'A' in row 2 has")]
    [TestCase("Made with,Machines\nA,F,1,B,P1\nB,F,1,,P2", "row 3, column 'Machines': 'P2' leaves no machine")]
    [TestCase("Made with,Unit time\nA,F,1,B,1\nB,F,1,,2", "row 3, column 'Unit time': '2' is not what")]
    [TestCase("Lag\nA,F,1,2", "row 2, column 'Lag': '2' has nothing to wait for")]
    [TestCase("Cavities\nA,F,1,0", "row 2, column 'Cavities': '0' is no number of cavities")]
    [TestCase("Hard deadline\nA,F,1,soon", "row 2, column 'Hard deadline': 'soon'")]
    public void A_fault_names_its_cell(string jobs, string fault) => Assert.That(Tables.FaultOf(() => Read(jobs)), Does.Contain($"sheet 'Jobs', {fault}"));

    [TestCase("Follows", "the paint line", null, false)]
    [TestCase("Follows", "the paint line", 2, false)]
    [TestCase("Follows", "A1", 2, true)]
    [TestCase("Follows", "A7", null, true)]
    [TestCase("Made with", "recycled PP", null, false)]
    [TestCase("Made with", "A1", 1, true)]
    [TestCase("Lag", "3", null, false)]
    [TestCase("Hard deadline", "ask Ann", 2, false)]
    [TestCase("Hard deadline", "1", null, true)]
    [TestCase("Hard deadline", "2027-03-04", 2, true)]
    [TestCase("Cavities", "2", null, false)]
    [TestCase("Cavities", "4", 2, true)]
    public void An_older_file_keeps_its_detail_and_is_warned_if_that_may_be_meant(string header, string cell, int? version, bool isWarned)
    {
        var import = Read($"{header}\nA1,F,1,\nA2,F,1,{cell}", version);

        Assert.That(import.Instance.Jobs[1], Is.EqualTo(new Job("A2", "F", 1) { Details = new Dictionary<string, string> { [header] = cell } }));
        Assert.That(import.Warnings.Select(warning => warning.Contains($"'{header}'", StringComparison.Ordinal)), Is.EqualTo(isWarned ? new[] { true } : []));
    }

    [Test]
    public void A_number_that_is_written_otherwise_than_its_job_s_is_pointed_out() =>
        Assert.That(Read("Follows\n1001.0,F,1,\n1002.0,F,1,1001", version: null).Warnings.Single(), Does.Contain("row 3, column 'Follows': '1001' names the unknown job"));

    [TestCase("Made with", "R1", "R2", "R2")]
    [TestCase("Follows", "TUB", "TUBB", "TUBB")]
    [TestCase("Follows", "cover", "cvoer", "cvoer")]
    [TestCase("Follows", "right", "L2 / rigt", "rigt")]
    public void A_typo_in_the_only_filled_cell_is_named_with_the_nearest_id(string header, string id, string cell, string unknown) =>
        Assert.That(Read($"{header}\nL2,F,1,{cell}\n{id},F,1,", version: null).Warnings.Single(),
            Does.Contain($"row 2, column '{header}': '{cell}' names the unknown job '{unknown}', so the whole column is not read. Did you mean '{id}'?"));

    [TestCase("Cooling time (h)\nA,F,1,,\nB,F,1,A,4", true)]
    [TestCase("Wait\nA,F,1,,\nB,F,1,A,30 min", true)]
    [TestCase("Cooling time (s)\nA,F,1,,12\nB,F,1,A,", false)]
    [TestCase("Wait,Lag\nA,F,1,,,\nB,F,1,A,4,4", false)]
    [TestCase("Flag\nA,F,1,,\nB,F,1,A,4", false)]
    public void A_column_that_may_be_the_lag_is_pointed_out(string jobs, bool isWarned) =>
        Assert.That(Read($"Follows,{jobs}", version: null).Warnings.Count(warning => warning.Contains("may be the job's lag", StringComparison.Ordinal)),
            Is.EqualTo(isWarned ? 1 : 0));

    [Test]
    public void A_column_that_mostly_names_jobs_or_is_mapped_has_faults()
    {
        Assert.That(Tables.FaultOf(() => Read("Follows\nA1,F,1,\nA2,F,1,A1\nA3,F,1,A9", version: null)), Does.Contain("unknown job 'A9'"));
        Assert.That(Tables.FaultOf(() => Tables.Read("Job,Mould,Batch,Machine,Unit time,Nach\nA,F,1,P,1,later", Tables.Mapping("Nach", "follows"))),
            Does.Contain("unknown job 'later'"));
    }

    [Test]
    public void An_older_file_s_unit_times_are_its_moulds_whatever_job_they_name()
    {
        var import = Read("Due\nA,F,1,", 2, ("Unit times", "Mould,Job,Machine,Unit time\nF,A,P1,7"));

        Assert.That((import.Instance.Moulds[0].UnitTimeOn.Count, import.Instance.Jobs[0].UnitTimeOn.Count), Is.EqualTo((1, 0)));
        Assert.That(import.Warnings.Single(), Does.Contain("the column 'Job' is not read"));
    }

    [Test]
    public void A_machine_that_takes_no_moulds_needs_no_tonnage()
    {
        var plant = Tables.ReadSheets(
            ("Jobs", Head + "Due\nA,F,1,"), ("Moulds", "Mould,Unit time,Tonnage\nF,1,up to 100"),
            ("Machines", "Machine,Tonnage,Takes moulds\nbench,,no\nP1,80,"), Version(3)).Instance;

        Assert.That(plant.Moulds[0].Machines, Is.EqualTo(new[] { "P1" }));
    }

    [Test]
    public void A_hard_deadline_falls_at_the_due_time()
    {
        var plant = Tables.Read("Job,Mould,Batch,Machine,Unit time,Hard deadline\nA,F,1,P,1,2027-03-02", Tables.Dated with { DueTime = TimeSpan.FromHours(17) }).Instance;

        Assert.That(plant.Jobs[0].Deadline, Is.EqualTo(41));
    }

    [SeededProperty(MaxTest = 60)]
    public void Any_plant_with_steps_families_overtime_and_own_rules_survives_a_workbook(int seed)
    {
        var random = new Random(seed);
        var plant = WithNewerRules(RandomPlants.Staffed(random).ToBuilder(), random);

        Assert.That(RoundTrip(plant).ToJson(), Is.EqualTo(plant.ToJson()));
    }

    [Test]
    public void Names_and_details_that_look_like_the_newer_words_survive_a_workbook()
    {
        string[] ids = ["none", "no mould", "Follows", "-", "all", "a", "b", "a / b", "Total", "n/a", "N", "1,2"];
        string[] headers = ["Follows", "Lag", "Made with", "Hard deadline", "Cavities"];
        var details = headers.ToDictionary(header => header, _ => "a");
        var plant = new MouldingInstanceBuilder
        {
            Machines = { new("P") },
            Moulds = [.. ids.Select(id => new Mould(id, 1))],
            Jobs =
            [
                .. ids.Select(id => new Job(id, id, 2) { Also = [new($"{id}+", 2) { Details = details }], UnitTimeOn = new Dictionary<string, FuzzyNumber> { ["P"] = 2 } }),
                .. ids.Select(id => new Job($"after {id}", Job.NoMould, 1) { Machines = ["P"], UnitTime = 1, Follows = [id] }),
                new("last", "a", 1) { Follows = ["a", "b"], Details = details },
            ],
            Rules = [.. ids.Take(6).Append("Total").Append("the cost of holding stock").Select(OwnRule.WithoutCode)],
        }.Build();

        Assert.That(RoundTrip(plant).ToJson(), Is.EqualTo(plant.ToJson()));
    }

    private static MouldingInstance WithNewerRules(MouldingInstanceBuilder parts, Random random)
    {
        TimeWindow[] Open() => [.. Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(-5, 99) / 3.0).Select(from => new TimeWindow(from, from + random.Next(1, 30)))];
        double? Moment() => random.Pick<double?>(null, random.Next(200), random.NextDouble() * 99);
        FurtherOrder Further(Job job, int number) => new($"{job.Id} part {number}", random.Pick(job.Batch, 1))
        {
            Cavities = job.Cavities + random.Next(2),
            Due = Moment(),
            Deadline = Moment(),
            Weight = random.Next(1, 3),
        };

        parts.Clock = random.Pick(parts.Clock, new Clock(new DateTime(2027, 3, 1, 6, 0, 0), TimeUnit.Hours));
        parts.Open = Open();
        parts.Pools = [.. parts.Pools.Select(pool => pool with { Open = Open() })];
        parts.Machines = [.. parts.Machines.Select(machine => machine with { Open = Open() }), new("bench") { TakesMoulds = false }];
        parts.Jobs = [.. parts.Jobs.Select(job => job with { Cavities = random.Pick<int?>(null, 9), Deadline = Moment() })];
        parts.Jobs = [.. parts.Jobs.Select(job => job with { Also = [.. Enumerable.Range(0, random.Next(3)).Select(number => Further(job, number))] })];
        var onBench = new Dictionary<string, FuzzyNumber> { ["bench"] = RandomPlants.Time(random, 3) };
        foreach (var number in Enumerable.Range(0, random.Next(4)))
        {
            string[] orders = [.. parts.Jobs.SelectMany(job => job.Also.Select(order => order.Id).Append(job.Id))];
            var step = new Job($"step {number}", Job.NoMould, 5) { Machines = ["bench"], Follows = [.. random.GetItems(orders, 2).Distinct()], Lag = RandomPlants.Time(random, 4) };
            parts.Jobs.Add(random.Toss() ? step with { UnitTime = 2 } : step with { UnitTimeOn = onBench });
        }
        OwnRule[] rules = [OwnRule.PerOperation("energy", lot => lot.RunTime).WithWeight(1.0 / 3), OwnRule.WithoutCode("changes").AsLimit(), OwnRule.WithoutCode("stock")];
        parts.Rules = rules[..random.Next(4)];
        if (parts.Rules.Count > 0 && random.Toss())
            parts.Objectives = [];
        return parts.Build();
    }
}

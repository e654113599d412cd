namespace FpspMm.Problems.Moulding.Tests;

/// <summary>How records become hours. Mould A makes 100 shots in an hour and B 200; either takes 2 hours to set up.</summary>
public class ShiftRecordTests
{
    private static readonly DateTime s_monday = new(2027, 3, 1);
    private static readonly LearnOptions s_shifts = new() { ShiftLength = TimeSpan.FromHours(8) };

    private static MouldingInstanceBuilder Plant() => new()
    {
        Clock = new Clock(s_monday, TimeUnit.Hours),
        Machines = [new("P"), new("Q")],
        Moulds = [new("A", 0.01) { Cavities = 4, SetupTime = 2 }, new("B", 0.005) { SetupTime = 2 }],
        Jobs = [new("J", "A", 10_000)],
    };

    /// <summary>Shifts are parted by spaces, and the rows of one by a plus. A row is mould, order and shots, as A1:800; a dash is no row.</summary>
    private static ShiftRecord[] Shifts(string shifts, string machine = "P") =>
    [
        .. shifts.Split(' ').SelectMany((rows, shift) => rows.Split('+').Where(row => row != "-").Select(row => new ShiftRecord(machine, row[..1])
        {
            Date = s_monday.AddDays(shift / 3),
            Shift = $"{shift % 3 + 1}",
            Job = row[..2],
            Shots = long.Parse(row[3..], null),
        })),
    ];

    private static ShiftRecord Run(string machine, string mould, double hours, long shots) =>
        new(machine, mould) { Duration = TimeSpan.FromHours(hours), Shots = shots };

    private static double[] HoursOf(IEnumerable<ShiftRecord> records) =>
        [.. Plant().Build().Learn(records, s_shifts).Moulds.Select(mould => mould.Observed.TotalHours)];

    private static string FaultOf(params ShiftRecord[] records) =>
        Assert.Throws<InvalidInputException>(() => Plant().Build().Learn(records, s_shifts)).Message;

    [TestCase("A1:200 A1:800 A1:800 A1:300", 21, 0, TestName = "The first and last shift count by their shots")]
    [TestCase("A1:800 A1:800 A1:200+B2:800 B2:1600 B2:1600", 18, 20, TestName = "A shared shift is split by work, less the set-up")]
    [TestCase("A1:800 A1:800 A1:600+A2:200 A2:800 A2:800", 40, 0, TestName = "Two orders of one mould need no set-up")]
    [TestCase("A1:800 A1:800 A1:650 B2:1500 B2:1600 B2:1600", 22.5, 23.5, TestName = "A set-up between shifts falls where time was left")]
    [TestCase("A1:800 A1:800 A1:100 - B2:200 B2:1600 B2:1600", 17, 17, TestName = "Idle time between runs is nobody's")]
    [TestCase("A1:800 A1:800 A1:200+X2:400 X2:800 X2:800", 18, 0, TestName = "An unknown mould takes its part of a shift")]
    [TestCase("A1:800 A1:800 A1:0 A1:800 A1:800", 40, 0, TestName = "A shift without shots within an order is a stop")]
    [TestCase("A1:0 A1:0 A1:400 A1:800 A1:400 A1:0", 16, 0, TestName = "Shifts without shots before and after an order are not")]
    [TestCase("A1:800 A1:800 A1:800 A1:0 A2:800 A2:800 A2:800", 48, 0, TestName = "Nor are those between two orders")]
    [TestCase("A1:800 A1:800 A1:0 A1:0 A1:0 A1:0 A1:0 A1:0 A1:0 A1:800 A1:800 A1:800", 40, 0, TestName = "Nor is a pause of days")]
    public void Hours_are_booked(string shifts, double ofA, double ofB) =>
        Assert.That(HoursOf(Shifts(shifts)), Is.EqualTo(new[] { ofA, ofB }).Within(1e-6));

    [Test]
    public void A_shift_in_which_the_whole_plant_stood_is_no_stop() => Assert.That(
        HoursOf([.. Shifts("A1:800 A1:800 A1:0 A1:800 A1:800"), .. Shifts("B2:1600 B2:1600 B2:0 B2:1600 B2:1600", "Q")]),
        Is.EqualTo(new[] { 32.0, 32 }).Within(1e-6));

    [Test]
    public void Shifts_may_be_shuffled_named_timed_or_undated()
    {
        var records = Shifts("- - A1:800 A1:800 A1:200+B2:800 B2:1600 B2:0 B2:1600 B2:400");
        static int IndexOf(ShiftRecord record) => record.Shift[0] - '1';
        string[] names = ["morning", "afternoon", "night"];
        IEnumerable<ShiftRecord>[] forms =
        [
            records.OrderByDescending(record => (record.Date, record.Shift)),
            records.Select(record => record with { Shift = names[IndexOf(record)] }),
            records.Select(record => record with { Shift = null, Date = record.Date.Value.AddHours(6 + 8 * IndexOf(record)) }),
            records.Select(record => record with { Date = null }),
        ];

        Assert.That(forms.Select(HoursOf), Is.All.EqualTo(HoursOf(records)).Within(1e-6));
    }

    [Test]
    public void A_rare_shift_is_pointed_out_and_parts_no_days()
    {
        var records = Shifts($"A1:800 A1:800 A1:300 B2:1600{string.Concat(Enumerable.Repeat(" B2:1600", 32))}");
        var overtime = new ShiftRecord("Q", "X") { Date = s_monday.AddDays(30), Shift = "extra", Shots = 100 };

        var learnt = Plant().Build().Learn([.. records, overtime], s_shifts);

        Assert.That(learnt.Moulds[0].Observed.TotalHours, Is.EqualTo(22).Within(1e-6));
        Assert.That(learnt.Warnings, Has.Some.Contains("record 37: few rows have the shift 'extra'"));
    }

    [Test]
    public void A_report_that_is_given_twice_counts_once()
    {
        var records = Shifts("A1:200 A1:800 A1:800 A1:300");

        var learnt = Plant().Build().Learn([.. records, .. records], s_shifts);

        Assert.That(learnt.Instance.ToJson(), Is.EqualTo(Plant().Build().Learn(records, s_shifts).Instance.ToJson()));
        Assert.That(learnt.Warnings.Single(), Does.StartWith("record 5: it repeats record 1").And.Contain("3 more"));
    }

    [Test]
    public void Own_unit_times_of_jobs_and_machines_are_the_yardstick_and_are_scaled()
    {
        var plant = Plant();
        plant.Moulds[0] = plant.Moulds[0] with { UnitTimeOn = new Dictionary<string, FuzzyNumber> { ["Q"] = 0.02 } };
        plant.Jobs.Add(new Job("Thick", "A", 1000) { UnitTime = 0.04 });
        ShiftRecord[] round =
        [
            Run("P", "A", 120, 10_000), Run("P", "B", 120, 20_000), Run("P", "A", 120, 2_500) with { Job = "Thick" }, Run("Q", "A", 120, 5_000),
        ];

        var learnt = plant.Build().Learn(Enumerable.Repeat(round, 10).SelectMany(records => records)).Instance;

        FuzzyNumber[] times = [learnt.Moulds[0].UnitTime.Value, learnt.Moulds[0].UnitTimeOn["Q"], learnt.Jobs[1].UnitTime.Value];
        Assert.That(times.Select(time => time.Likely), Is.EqualTo(new[] { 0.012, 0.024, 0.048 }).Within(0.5).Percent);
        Assert.That(learnt.Jobs[0].UnitTime, Is.Null);
    }

    [Test]
    public void Working_cavities_are_the_latest_and_outvote_a_slip()
    {
        long[] piecesPerShot = [4, 4, 4, 4, 4, 4, 4, 3, 3, 3, 2];

        var learnt = Plant().Build().Learn(piecesPerShot.Select(pieces => Run("P", "A", 10, 1000) with { Pieces = 1000 * pieces }));

        Assert.That(learnt.Instance.Moulds[0], Has.Property("Cavities").EqualTo(3).And.Property("Scrap").Zero);
        Assert.That(learnt.Moulds[0].Factor.Likely, Is.EqualTo(4.0 / 3).Within(0.001));
    }

    [Test]
    public void Doubtful_records_are_named()
    {
        ShiftRecord[] records =
        [
            Run("P", "A", 8, 800), Run("P", "A", 8, 800) with { GoodPieces = 4000 }, Run("P", "A", 8, 800) with { Pieces = 90_000 },
            Run("P", "A", 8, 8000), Run("Q", "Z\u001b", 8, 100) with { Source = "row 7" },
        ];

        var learnt = Plant().Build().Learn(records);

        Assert.That(learnt.Moulds[0].Factor.Likely, Is.EqualTo(1).Within(1e-6));
        Assert.That(string.Join('\n', learnt.Warnings), Does.Contain(@"'Z\u001b' (row 7)").And.Contain("record 2: it has 4000 good pieces of 3200")
            .And.Contain("record 3: 800 shots of 4").And.Contain("record 4: 8000 shots do not fit"));
        Assert.That(Plant().Build().Learn([Run("P", "A", 480, 800)]).Warnings.Single(), Does.Contain("60 times as long"));
    }

    [Test]
    public void Faulty_records_are_refused()
    {
        Assert.That(FaultOf(), Does.Contain("there are none"));
        Assert.That(FaultOf(Run("P", "A", 8, -1), new("P", "A"), null, Run("P", "A", 0, 5)), Does.Contain("record 1: its shots are -1")
            .And.Contain("record 2: it has neither shots").And.Contain("record 3: it has no machine")
            .And.Contain("record 4: it made something with 0 hours"));
        Assert.That(FaultOf(Run("P", "a1", 8, 1)), Does.Contain("record 1: the instance has no mould 'a1'").And.Contain("Known: A, B"));
        Assert.That(FaultOf(Shifts("A1:100 A1:100")), Does.Contain("none shows the pace"));
        Assert.That(() => Plant().Build().Learn(Shifts("A1:100")), Throws.TypeOf<InvalidInputException>().With.Message.Contains("--shift-hours"));
    }

    [Test]
    public void An_instance_without_a_clock_needs_its_unit()
    {
        var plant = Plant();
        plant.Clock = null;
        ShiftRecord[] records = [Run("P", "A", 1, 6000)];

        Assert.That(() => plant.Build().Learn(records), Throws.TypeOf<InvalidInputException>().With.Message.Contains("--unit"));
        Assert.That(plant.Build().Learn(records, new LearnOptions { Unit = TimeUnit.Minutes }).PlantFactor, Is.EqualTo(1).Within(1e-9));
    }
}

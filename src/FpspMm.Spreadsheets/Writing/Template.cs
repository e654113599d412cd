using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

internal static class Template
{
    /// <summary>A tiny plant with a row for every sheet, which can be solved as it is.</summary>
    public static MouldingInstance Instance()
    {
        const double Hour = 3600, Day = 24 * Hour;
        static Dictionary<string, double> Needs(string pool, double amount) => new() { [pool] = amount };
        return new MouldingInstanceBuilder
        {
            Name = "my plant",
            Clock = new Clock(new DateTime(2027, 3, 1, 6, 0, 0), TimeUnit.Seconds),
            Objectives = [MouldingObjective.ExpectedTardiness, MouldingObjective.ExpectedLateJobs, MouldingObjective.ExpectedSetupTime],
            Machines = { new("Press 1") { Mounted = "Cap", Family = "white" }, new("Press 2") },
            Pools = { new("setters", 1) { Closed = [new(16 * Hour, Day) { Every = Day }] }, new("operators", 2), new("toolroom", 1) },
            SetupNeeds = Needs("setters", 1),
            RunNeeds = Needs("operators", 1),
            Moulds =
            {
                new("Cap", (8.5, 9, 10.5)) { Cavities = 8, SetupTime = Hour, Age = 12_000, Scrap = 0.03, RunNeeds = Needs("operators", 0.5) },
                new("Tub", 14)
                {
                    Cavities = 2,
                    SetupTime = 2 * Hour,
                    Machines = ["Press 1", "Press 2"],
                    UnitTimeOn = new Dictionary<string, FuzzyNumber> { ["Press 2"] = 13 },
                },
            },
            Jobs =
            {
                new("1001", "Cap", 120_000) { Due = 2 * Day, Family = "white", MinLot = 40_000 },
                new("1002", "Tub", 20_000) { Due = 3 * Day, Family = "black", Weight = 2, Scrap = 0.05 },
                new("1003", "Cap", 80_000) { Release = Day, Due = 8 * Day, Family = "black", RunNeeds = new Dictionary<string, double>() },
            },
            Closed = { new(5 * Day, 7 * Day) { Every = 7 * Day } },
            Changeovers =
            {
                new("black", "white", Hour),
                new("black", "white", 2 * Hour) { Machine = "Press 2" },
                new(Changeover.AnyOther, Changeover.AnyOther, Hour / 4),
            },
            MouldMaintenance = new([new() { UpTo = 40_000, Fixed = 4 * Hour }, new() { Fixed = 8 * Hour }])
            {
                AgeIn = AgeUnit.Shots,
                MaxAge = 50_000,
                IsStrict = true,
                Needs = Needs("toolroom", 1),
            },
        }.Build();
    }
}

using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

internal static class Template
{
    /// <summary>A tiny plant with a row for every sheet, which can be solved as it is.</summary>
    public static MouldingInstance Instance()
    {
        const double Hour = 3600, Day = 24 * Hour;
        return new MouldingInstanceBuilder
        {
            Name = "my plant",
            Clock = new Clock(new DateTime(2027, 3, 1, 6, 0, 0), TimeUnit.Seconds),
            Objectives = [MouldingObjective.ExpectedTardiness, MouldingObjective.ExpectedSetupTime],
            Machines = { new("Press 1") { Mounted = "Cap", Family = "white" }, new("Press 2") },
            Moulds =
            {
                new("Cap", (8.5, 9, 10.5)) { Cavities = 8, SetupTime = Hour, Age = 12_000 },
                new("Tub", 14) { Cavities = 2, SetupTime = 2 * Hour, Machines = ["Press 1", "Press 2"], UnitTimeOn = new Dictionary<string, FuzzyNumber> { ["Press 2"] = 13 } },
            },
            Jobs =
            {
                new("1001", "Cap", 120_000) { Due = 2 * Day, Family = "white" },
                new("1002", "Tub", 20_000) { Due = 3 * Day, Family = "black", Weight = 2 },
                new("1003", "Cap", 80_000) { Release = Day, Due = 8 * Day, Family = "black" },
            },
            Closed = { new(5 * Day, 7 * Day) },
            Changeovers = { new("black", "white", Hour), new("white", "black", Hour / 4) },
            MouldMaintenance = new([new() { UpTo = 50_000, Fixed = 4 * Hour }, new() { Fixed = 8 * Hour }]) { AgeIn = AgeUnit.Shots, MaxAge = 50_000 },
        }.Build();
    }
}

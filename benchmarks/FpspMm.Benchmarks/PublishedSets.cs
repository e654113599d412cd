using System.Globalization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Benchmarks;

/// <summary>Reads published scheduling instances as plants in which each job has a mould of its own, so that moulds never bind.</summary>
internal static class PublishedSets
{
    private const int InstancesInOrLibraryFile = 125;

    /// <param name="folder">Holds the folders cicirello, or-library and fanjul.</param>
    /// <param name="name">A file's path there; for the OR-Library followed by #instance, and perhaps by #machines.</param>
    public static MouldingInstance Read(string folder, string name)
    {
        var parts = name.Split('#');
        var text = File.ReadAllText(Path.Combine(folder, parts[0]));
        int[] picks = [.. parts.Skip(1).SelectMany(Numbers)];
        var plant = parts[0].Split('/')[0] switch
        {
            "cicirello" => Cicirello(text),
            "or-library" => OrLibrary(Numbers(text), picks[0], machines: picks.Length > 1 ? picks[1] : 1),
            _ => Fanjul(Numbers(text)),
        };
        return plant.Build();
    }

    private static int[] Numbers(string text) =>
        [.. text.Split([' ', '\t', '\r', '\n', '\u001a'], StringSplitOptions.RemoveEmptyEntries).Select(word => int.Parse(word, CultureInfo.InvariantCulture))];

    private static MouldingInstanceBuilder Plant(MouldingObjective objective, int machines, int[] times) => new()
    {
        Objectives = [objective],
        Machines = [.. Enumerable.Range(0, machines).Select(i => new Machine($"M{i}"))],
        Moulds = [.. times.Select((time, i) => new Mould($"F{i}", time))],
        Jobs = [.. times.Select((_, i) => new Job($"J{i}", $"F{i}", 1))],
    };

    private static MouldingInstanceBuilder Dated(int machines, int[] times, int[] weights, int[] dues)
    {
        var plant = Plant(MouldingObjective.ExpectedTardiness, machines, times);
        plant.Jobs = [.. plant.Jobs.Select((job, i) => job with { Weight = weights[i], Due = dues[i] / machines })];
        return plant;
    }

    private static MouldingInstanceBuilder OrLibrary(int[] numbers, int instance, int machines)
    {
        int[][] rows = [.. numbers.Chunk(numbers.Length / InstancesInOrLibraryFile / 3).Skip(3 * (instance - 1)).Take(3)];
        return Dated(machines, rows[0], rows[1], rows[2]);
    }

    /// <summary>Each job is a family, and the machine starts with the family -1.</summary>
    private static MouldingInstanceBuilder Cicirello(string text)
    {
        int[] Section(string title) =>
            Numbers(string.Concat(text[(text.IndexOf(title, StringComparison.Ordinal) + title.Length)..].TakeWhile(each => !char.IsLetter(each))));
        var plant = Dated(machines: 1, Section("Process Times:"), Section("Weights:"), Section("Duedates:"));
        plant.Machines[0] = plant.Machines[0] with { Family = "-1" };
        plant.Jobs = [.. plant.Jobs.Select((job, i) => job with { Family = $"{i}" })];
        plant.Changeovers = [.. Section("Setup Times:").Chunk(3).Select(row => new Changeover(FormattableString.Invariant($"{row[0]}"), $"{row[1]}", row[2]))];
        return plant;
    }

    private static MouldingInstanceBuilder Fanjul(int[] numbers)
    {
        int[][] rows = [.. numbers[2..].Chunk(numbers[1]).Take(numbers[0])];
        var plant = Plant(MouldingObjective.ExpectedMakespan, machines: numbers[1], Array.ConvertAll(rows, row => row[0]));
        Dictionary<string, FuzzyNumber> TimesIn(int[] row) => plant.Machines.Zip(row).ToDictionary(each => each.First.Id, each => (FuzzyNumber)each.Second);
        plant.Moulds = [.. plant.Moulds.Zip(rows, (mould, row) => mould with { UnitTimeOn = TimesIn(row) })];
        return plant;
    }
}

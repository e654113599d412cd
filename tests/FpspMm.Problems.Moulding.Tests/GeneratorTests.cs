namespace FpspMm.Problems.Moulding.Tests;

public class GeneratorTests
{
    private static void AssertSpread(IEnumerable<Mould> moulds)
    {
        Assert.That(moulds.Select(mould => mould.UnitTime.Value.Best / mould.UnitTime.Value.Likely), Is.All.InRange(0.85 - 1e-12, 0.95 + 1e-12));
        Assert.That(moulds.Select(mould => mould.UnitTime.Value.Worst / mould.UnitTime.Value.Likely), Is.All.InRange(1.1 - 1e-12, 1.19 + 1e-12));
    }

    [Test]
    public void Generated_instances_fill_the_ranges_of_section_4_3()
    {
        var plant = InstanceGenerator.Generate(2000, 5, 500, seed: 4);
        Assert.That(plant.Moulds.Select(mould => mould.UnitTime.Value.Likely).Distinct(), Is.EquivalentTo(Enumerable.Range(30, 26)));
        Assert.That(plant.Jobs.Select(job => job.Batch).Distinct(), Is.EquivalentTo(Enumerable.Range(2, 5)));
        Assert.That(plant.Jobs.Select(job => job.Mould).Distinct().Count(), Is.EqualTo(500));
        Assert.That(plant.Jobs.Average(job => job.Machines.Count), Is.EqualTo(3.5).Within(0.1));
        AssertSpread(plant.Moulds);
    }

    [Test]
    public void The_seed_decides_the_instance()
    {
        static string Json(long seed) => InstanceGenerator.Generate(9, 2, 3, seed).ToJson();
        var first = Json(1);
        Assert.That(first, Is.EqualTo(Json(1)).And.Not.EqualTo(Json(2)));
    }

    [Test]
    public void The_fuzzifier_keeps_the_crisp_time_as_the_likely_one()
    {
        var crisp = new MouldingInstanceBuilder
        {
            Machines = { new("M") },
            Moulds = [new("fuzzy", (1, 2, 9)), .. Enumerable.Range(1, 50).Select(i => new Mould($"F{i}", i))],
            Jobs = { new("J", "F1", 1) },
        }.Build();
        var fuzzy = InstanceGenerator.Fuzzify(crisp, seed: 1);
        Assert.That(fuzzy.Moulds[0], Is.EqualTo(crisp.Moulds[0]));
        Assert.That(fuzzy.Moulds.Skip(1).Select(mould => mould.UnitTime.Value.Likely), Is.EqualTo(Enumerable.Range(1, 50)));
        AssertSpread(fuzzy.Moulds.Skip(1));
    }
}

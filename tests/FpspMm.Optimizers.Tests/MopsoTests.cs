namespace FpspMm.Optimizers.Tests;

public class MopsoTests
{
    private static readonly IRealProblem<double[]> s_line = Problem.Real([(0, 1)], ["up", "down"], x => [x[0], 1 - x[0]]);

    [Test]
    public void A_lone_particle_starts_at_rest_and_moves_only_by_mutation()
    {
        int Places(double rate) => Recorder.Run(new Mopso { PopulationSize = 1, MutationRate = rate }, s_line, 50).Select(batch => batch[0].Position[0]).Distinct().Count();
        Assert.That(Places(0), Is.EqualTo(1));
        Assert.That(Places(0.5), Is.GreaterThan(1));
    }

    [Test]
    public void The_repository_keeps_to_its_size_by_emptying_crowded_cells()
    {
        double[][] starts = [[0], [0.5], [1], .. Enumerable.Range(0, 40).Select(i => new[] { 0.21 + i * 0.0001 })];
        var recorder = new Recorder(new Mopso { PopulationSize = starts.Length, RepositorySize = 6 });
        recorder.Minimize(s_line, Budget.Iterations(1), warmStarts: starts);
        Assert.That(recorder.Best.Select(member => member.Position[0]).ToArray(), Has.Length.EqualTo(6).And.SupersetOf(new[] { 0, 0.5, 1 }));
    }

    [Test]
    public void Leaders_come_mostly_from_thinly_filled_cells()
    {
        // The crowd's cell has 1/200 of the lone point's chance, so nearly all of the crowd flies away from itself.
        double[][] starts = [[1], .. Enumerable.Range(0, 200).Select(i => new[] { i * 1e-6 })];
        var batches = Recorder.Run(new Mopso { PopulationSize = 201, RepositorySize = 300, MutationRate = 0 }, s_line, 2, starts);
        Assert.That(batches[1].Count(particle => particle.Position[0] > 0.001), Is.GreaterThan(190));
    }
}

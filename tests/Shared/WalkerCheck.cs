namespace FpspMm.Testing;

internal static class WalkerCheck
{
    /// <summary>Walks at random, and compares every score with a fresh evaluation of a validated copy of the walker's solution.</summary>
    /// <returns>How many moves were scored, and so compared.</returns>
    public static int Run<T>(IWalkableProblem<T> problem, long seed, Func<T, T> validatedCopy)
    {
        var (random, walker, count) = (new RandomSource(seed), problem.CreateWalker(), problem.Objectives.Count);
        walker.Start(problem.Create(random), new Aim([.. Enumerable.Range(0, count).Select(_ => random.NextDouble())], new double[count], 0) { Stage = random.NextDouble() });
        IReadOnlyList<double> Fresh() => problem.Evaluate(validatedCopy(walker.Snapshot())).Objectives;
        var isScored = false;
        var mover = Problem.Real([(0, 1)], problem.Objectives, (_, card) => isScored = walker.Move(random, double.PositiveInfinity, card));
        var accepted = Fresh();
        var compared = 0;
        for (var move = 0; move < 300; move++)
        {
            var scores = mover.Evaluate([0]).Objectives;
            if (isScored)
            {
                Assert.That(scores, Is.EqualTo(Fresh()).Within(1e-6));
                compared++;
            }
            if (isScored && random.Chance(0.6))
            {
                walker.Accept();
                accepted = scores;
            }
            else
            {
                walker.Reject();
            }
            Assert.That(Fresh(), Is.EqualTo(accepted).Within(1e-6));
        }
        return compared;
    }
}

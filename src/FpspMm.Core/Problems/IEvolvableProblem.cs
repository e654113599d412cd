namespace FpspMm;

/// <summary>
/// A problem with operators of its own. The evolutionary optimizers and the annealer use them, in preference to a real vector.
/// Operators return new solutions and leave their arguments alone.
/// </summary>
/// <typeparam name="TSolution">A solution.</typeparam>
public interface IEvolvableProblem<TSolution> : IProblem<TSolution>
{
    /// <summary>A solution to start from. Successive calls should differ.</summary>
    TSolution Create(RandomSource random);

    /// <summary>A solution that differs a little from the given one.</summary>
    TSolution Mutate(TSolution solution, RandomSource random);

    /// <summary>A child with traits of both parents. The default returns the first, so that mutation does all the work.</summary>
    TSolution Cross(TSolution first, TSolution second, RandomSource random) => first;
}

namespace FpspMm;

/// <summary>A problem with its solution type hidden, so that neither the run loop nor any optimizer is generic.</summary>
internal abstract class UntypedProblem(string name, Objective[] objectives, bool isThreadSafe)
{
    public string Name => name;

    public Objective[] Objectives => objectives;

    public bool IsThreadSafe => isThreadSafe;

    /// <summary>Whether the problem was expressly marked as not thread-safe, as opposed to saying nothing.</summary>
    public abstract bool ForbidsThreads { get; }

    public abstract RealSpace? RealSpace { get; }

    public abstract ProblemOperators? Operators { get; }

    public abstract bool CanWalk { get; }

    public abstract bool CanWalkRoughly { get; }

    /// <summary>What a mixed problem's variables were declared with, as named texts. Other problems have none.</summary>
    public virtual IEnumerable<(string Name, string Text)> Declarations() => [];

    public abstract bool CanRepair { get; }

    public abstract void Repair(Candidate candidate);

    public abstract void Evaluate(Candidate candidate, Scorecard card);

    public abstract Candidate CreateWalkStart(RandomSource random);

    public abstract Walk CreateWalk();

    /// <summary>The real vector that decodes to a solution; empty if there is none.</summary>
    public abstract double[] PositionOf(object solution);

    /// <summary>An object that equals another candidate's only if their solutions are the same.</summary>
    public abstract object KeyOf(Candidate candidate);

    public abstract void WriteSolution(Candidate candidate, BinaryWriter writer);

    public abstract object? ReadSolution(BinaryReader reader);

    /// <summary>A candidate's objectives as the user states them.</summary>
    public double[] ObjectivesOf(Candidate candidate)
    {
        var values = candidate.Costs.ToArray();
        for (var i = 0; i < values.Length; i++)
            values[i] = objectives[i].Orient(values[i]);
        return values;
    }
}

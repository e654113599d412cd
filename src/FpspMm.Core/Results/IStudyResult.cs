namespace FpspMm;

/// <summary>What a report shows of a study. It lets <c>FpspMm.Reports</c> draw the result of <c>FpspMm.Studies</c>, though neither references the other.</summary>
public interface IStudyResult
{
    /// <summary>The problems' names.</summary>
    IReadOnlyList<string> Problems { get; }

    /// <summary>The optimizers' names.</summary>
    IReadOnlyList<string> Optimizers { get; }

    /// <summary>The tables that compare the optimizers.</summary>
    IReadOnlyList<ITable> Comparisons();

    /// <summary>The reference and the normalisation of each problem.</summary>
    ITable References();

    /// <summary>A problem's objectives.</summary>
    IReadOnlyList<Objective> ObjectivesOf(string problem);

    /// <summary>The hypervolume of each seed's run.</summary>
    IReadOnlyList<double> Hypervolumes(string problem, string optimizer);

    /// <summary>The points of each seed's run; none where it found nothing feasible.</summary>
    IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> Fronts(string problem, string optimizer);

    /// <summary>The points of the run in the middle by hypervolume.</summary>
    IReadOnlyList<IReadOnlyList<double>> MedianFront(string problem, string optimizer);
}

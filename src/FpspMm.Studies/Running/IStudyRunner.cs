namespace FpspMm.Studies;

/// <summary>Gets a study's runs made elsewhere, such as on a cluster.</summary>
public interface IStudyRunner
{
    /// <summary>Makes every run, in any order. Throwing stops the study, which keeps the runs that were handed over.</summary>
    /// <param name="tasks">The runs that the study lacks.</param>
    /// <param name="finished">Takes each run as it ends, from any thread.</param>
    /// <param name="cancellationToken">Abandons the runs under way.</param>
    Task RunAsync(IReadOnlyList<StudyTask> tasks, Action<StudyRun> finished, CancellationToken cancellationToken);
}

using FpspMm.Studies;

namespace FpspMm.Orleans;

/// <summary>Gives each slot one whole run at a time.</summary>
internal sealed class ClusterStudyRunner(Dispatcher dispatcher, Func<StudyProblem, ProblemSource> sourceOf) : IStudyRunner
{
    public Task RunAsync(IReadOnlyList<StudyTask> tasks, Action<StudyRun> finished, CancellationToken cancellationToken)
    {
        var sources = tasks.Select(task => task.Problem).DistinctBy(problem => problem.Name).ToDictionary(problem => problem.Name, problem =>
        {
            var source = sourceOf(problem);
            var data = new ProblemData(source.Data);
            return (Key: new ProblemKey(source.Name, data.Digest, problem.Outline), Data: data);
        });
        var waiting = new Queue<StudyTask>(tasks);
        return dispatcher.Run(() => waiting.Count > 0, _ => ErrandOf(waiting.Dequeue()), cancellationToken);

        Errand ErrandOf(StudyTask task)
        {
            var (key, data) = sources[task.Problem.Name];
            var run = new RunOrder(task.Optimizer.Name, task.Optimizer.Settings.ToDictionary(), task.Budget.ToString(), task.Seed, task.FrontSize, task.OnFailure);
            return new Errand(new Order(key, [], run), data, (answer, _) => finished(
                new StudyRun(task.Problem.Name, task.Optimizer.Name, task.Seed, answer.Evaluations, answer.Elapsed, [.. answer.Scores.Select(score => score.Objectives.AsReadOnly())])
                { FailedEvaluations = answer.FailedEvaluations }));
        }
    }
}

namespace FpspMm.Problems.Moulding;

/// <summary>Steps in a dispatch order that keeps each machine's order and lets later steps wait; or else why there is none.</summary>
/// <param name="Steps">Null if there is no such order.</param>
/// <param name="Circle">Then the jobs that hold each other up, each next on its machine and each with the job that it waits for.</param>
internal sealed record Arrangement(Step[]? Steps, IReadOnlyList<(Step Held, int Awaited)> Circle)
{
    /// <summary>Keeps as near to the given order as it can.</summary>
    public static Arrangement Of(Shop shop, Step[] steps)
    {
        var waiting = OfWaiting(shop, steps[shop.Running.Count..]);
        return waiting.Steps is { } arranged ? waiting with { Steps = [.. steps.AsSpan(0, shop.Running.Count), .. arranged] } : waiting;
    }

    private static Arrangement OfWaiting(Shop shop, Step[] steps)
    {
        if (shop.LaterSteps is not { } laterSteps || laterSteps.AreKeptBy(steps))
            return new Arrangement(steps, []);

        var progress = new StepProgress(laterSteps, steps.Select(step => (int)step.Job));
        Queue<int>[] lines = [.. Enumerable.Range(0, steps.Length).GroupBy(place => steps[place].Machine, (_, places) => new Queue<int>(places))];
        bool MayGoOn(Queue<int> line) => line.Count > 0 && !progress.MustWait(steps[line.Peek()].Job);
        var arranged = new List<Step>(steps.Length);
        while (lines.Where(MayGoOn).MinBy(line => line.Peek()) is { } first)
        {
            arranged.Add(steps[first.Dequeue()]);
            progress.Pass(arranged[^1].Job);
        }
        return arranged.Count == steps.Length
            ? new Arrangement([.. arranged], [])
            : new Arrangement(null, CircleIn([.. lines.Where(line => line.Count > 0).Select(line => line.Select(place => steps[place]).ToArray())], progress));
    }

    /// <summary>Goes from a held machine to the one that has what it waits for, until one comes again.</summary>
    private static List<(Step, int)> CircleIn(Step[][] lines, StepProgress progress)
    {
        var path = new List<Step[]>();
        var line = lines[0];
        while (!path.Contains(line))
        {
            path.Add(line);
            var awaited = progress.AwaitedBy(line[0].Job);
            line = lines.First(other => Array.Exists(other, step => step.Job == awaited));
        }
        return [.. path.Skip(path.IndexOf(line)).Select(each => (each[0], progress.AwaitedBy(each[0].Job)))];
    }
}

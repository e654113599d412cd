namespace FpspMm.Orleans;

/// <summary>What a silo offers: the only problems and optimizers that it will run, and how much at once.</summary>
/// <remarks>Not thread-safe. Each method throws <see cref="ArgumentException"/> for a name that is already taken.</remarks>
public sealed class WorkerOptions
{
    /// <summary>How many evaluations or runs go at once, each on a thread of its own. The default is the number of cores.</summary>
    public int Slots { get; set => field = Guard.AtLeast(value, 1); } = Environment.ProcessorCount;

    internal Dictionary<string, Func<string, HostedProblem>> Problems { get; } = [];

    internal Dictionary<string, IOptimizer> Optimizers { get; } = [];

    /// <summary>Offers a problem under a name. One that is not <see cref="IProblem{TSolution}.IsThreadSafe"/> is created once for each slot.</summary>
    /// <param name="name">What callers ask for: see <see cref="ProblemSource"/>.</param>
    /// <param name="create">Makes the problem from the caller's <see cref="ProblemSource.Data"/>, which is empty if there is none.</param>
    public WorkerOptions AddProblem<TSolution>(string name, Func<string, IProblem<TSolution>> create)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(create);
        return Problems.TryAdd(name, data => new HostedProblem<TSolution>(name, () => create(data)))
            ? this
            : throw new ArgumentException($"Two problems are named {UserText.Quote(name)}. Rename one.", nameof(name));
    }

    /// <summary>Offers optimizers to studies, under their names and with exactly their settings.</summary>
    public WorkerOptions AddOptimizers(params IEnumerable<IOptimizer> optimizers)
    {
        ArgumentNullException.ThrowIfNull(optimizers);
        foreach (var optimizer in optimizers)
        {
            if (!Optimizers.TryAdd(optimizer.Name, optimizer))
                throw new ArgumentException($"Two optimizers are named {UserText.Quote(optimizer.Name)}. Call Named on one.", nameof(optimizers));
        }
        return this;
    }
}

using System.Collections.Concurrent;
using System.Text;
using Microsoft.Extensions.Options;

namespace FpspMm.Orleans;

/// <summary>A silo's work in hand. It lives in the host, not in a grain, so that no deactivation can drop it.</summary>
internal sealed class Worker : IDisposable
{
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private const long JobLeaseMilliseconds = 60_000;
    private const long DataLeaseMilliseconds = 600_000;

    private readonly WorkerOptions _options;
    private readonly Packer _packer;
    private readonly Inbox _inbox = new();
    private readonly SemaphoreSlim _slots;
    private readonly Timer _sweeper;
    private readonly ConcurrentDictionary<Guid, Job> _jobs = new();
    private readonly ConcurrentDictionary<string, Supplied> _data = new();

    public Worker(IOptions<WorkerOptions> options, Packer packer)
    {
        _packer = packer;
        (_options, _slots) = (options.Value, new SemaphoreSlim(options.Value.Slots));
        _sweeper = new Timer(_ => Sweep(), null, TimeSpan.FromSeconds(10), TimeSpan.FromSeconds(10));
    }

    public int Slots => _options.Slots;

    public void Supply(string digest, string data) => _data.TryAdd(digest, new Supplied(data));

    public Answer Receive(Guid id, Part part) => _inbox.TryAdd(id, part) ? Answer.Done : Answer.Lost;

    public Answer SupplyReceived(Guid id, string digest)
    {
        if (!_data.ContainsKey(digest) && _inbox.Find(id) is { } bytes)
            Supply(digest, Encoding.UTF8.GetString(bytes));
        _inbox.Drop(id);
        return _data.ContainsKey(digest) ? Answer.Done : Answer.Lost;
    }

    // The parcel stays until the work ends, in case this call is repeated.
    public Task<Answer> BeginReceived(Guid id) => _inbox.Find(id) is { } bytes ? Begin(id, _packer.Unpack<Order>(bytes)) : Ask(id);

    public Task<Answer> Begin(Guid id, Order order)
    {
        if (!_data.TryGetValue(order.Problem.Digest, out var data))
            return Task.FromResult(new Answer(Status.NeedsData));
        // A caller repeats a call whose answer it missed.
        if (!_jobs.ContainsKey(id))
        {
            var cancellation = new CancellationTokenSource();
            _jobs[id] = new Job(data, Task.Run(() => CarryAndPack(order, data, cancellation.Token)), cancellation);
        }
        return Ask(id);
    }

    public Task<Answer> Ask(Guid id) => Fetch(id, offset: 0);

    public async Task<Answer> Fetch(Guid id, int offset)
    {
        if (!_jobs.TryGetValue(id, out var job))
            return Answer.Lost;
        job.LastAsked = job.Data.LastUsed = Environment.TickCount64;
        var outcome = job.Outcome;
        await ((Task)outcome.WaitAsync(LongestWait)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!outcome.IsCompleted)
            return new Answer(Status.Working);
        var (answer, packed) = await outcome.ConfigureAwait(false);
        if (packed is not null)
            return new Answer(Status.InParts) { Part = _packer.PartOf(packed, offset) };
        _jobs.TryRemove(id, out _);
        _inbox.Drop(id);
        return answer;
    }

    public void Abandon(Guid id)
    {
        _inbox.Drop(id);
        if (_jobs.TryRemove(id, out var job))
            job.Cancellation.Cancel();
    }

    public void Dispose()
    {
        _sweeper.Dispose();
        foreach (var id in _jobs.Keys)
            Abandon(id);
    }

    private static T Registered<T>(Dictionary<string, T> registered, string kind, string name) => registered.TryGetValue(name, out var found)
        ? found
        : throw new KeyNotFoundException($"It offers no {kind} {UserText.Quote(name)}. Register that in AddFpspMmWorker on every silo.{Spelling.Advice(name, registered.Keys)}");

    private async Task<Outcome> CarryAndPack(Order order, Supplied data, CancellationToken cancellation)
    {
        Outcome Packed(Answer answer) => new(answer, _packer.PackIfLarge(answer));

        try
        {
            return Packed(await Carry(order, data, cancellation).ConfigureAwait(false));
        }
        catch (Exception error)
        {
            return Packed(cancellation.IsCancellationRequested ? Answer.Lost : new Answer(Status.Failed) { Failure = Failure.Of(error) });
        }
    }

    private async Task<Answer> Carry(Order order, Supplied data, CancellationToken cancellation)
    {
        var create = Registered(_options.Problems, "problem", order.Problem.Name);
        var problem = data.Problems.GetOrAdd(order.Problem.Name, _ => create(data.Text));
        var optimizer = OptimizerFor(order.Run);
        await _slots.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            // A thread of its own: Orleans schedules on the thread pool, and a silo that cannot answer is taken for dead.
            var work = Task.Factory.StartNew(
                () => problem.Carry(order, optimizer, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return await work.ConfigureAwait(false);
        }
        finally
        {
            _slots.Release();
        }
    }

    private IOptimizer? OptimizerFor(RunOrder? run)
    {
        if (run is null)
            return null;
        var optimizer = Registered(_options.Optimizers, "optimizer", run.Optimizer);
        var own = optimizer.Settings;
        string Value(IReadOnlyDictionary<string, string> settings, string name) => UserText.Quote(settings.GetValueOrDefault(name, "unset"));
        return own.Keys.Union(run.Settings.Keys).FirstOrDefault(name => own.GetValueOrDefault(name) != run.Settings.GetValueOrDefault(name)) is { } setting
            ? throw new InvalidOperationException(
                $"Its optimizer {UserText.Quote(run.Optimizer)} has {UserText.Printable(setting)} {Value(own, setting)}, but the study's has {Value(run.Settings, setting)}. Register the study's optimizers.")
            : optimizer;
    }

    private void Sweep()
    {
        var now = Environment.TickCount64;
        foreach (var (id, _) in _jobs.Where(each => now - each.Value.LastAsked > JobLeaseMilliseconds))
            Abandon(id);
        foreach (var unused in _data.Where(each => now - each.Value.LastUsed > DataLeaseMilliseconds))
            _data.TryRemove(unused);
        _inbox.DropIdleSince(now - JobLeaseMilliseconds);
    }

    private sealed record Supplied(string Text)
    {
        public ConcurrentDictionary<string, HostedProblem> Problems { get; } = new();

        public long LastUsed { get; set; } = Environment.TickCount64;
    }

    /// <summary>An answer, with its bytes if it must go in parts.</summary>
    private sealed record Outcome(Answer Answer, byte[]? Packed);

    private sealed record Job(Supplied Data, Task<Outcome> Outcome, CancellationTokenSource Cancellation)
    {
        public long LastAsked { get; set; } = Environment.TickCount64;
    }
}

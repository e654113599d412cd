using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Orleans.Placement;

namespace FpspMm.Orleans;

/// <summary>Callers hint that it be placed on the silo of its key. If that one is gone, Orleans puts it elsewhere, and there it declines.</summary>
[Reentrant, Immovable, RandomPlacement, GrainType("fpspmm.worker")]
internal sealed class WorkerGrain(IServiceProvider services, ILocalSiloDetails silo) : Grain, IWorkerGrain
{
    private static readonly Task<Answer> s_lost = Task.FromResult(Answer.Lost);

    public Task<int> CountSlots() => Task.FromResult(OwnWorker()?.Slots ?? 0);

    public Task Supply(string digest, string data)
    {
        OwnWorker()?.Supply(digest, data);
        return Task.CompletedTask;
    }

    public Task<Answer> Begin(Guid id, Order order) => OwnWorker()?.Begin(id, order) ?? s_lost;

    public Task<Answer> Ask(Guid id) => OwnWorker()?.Ask(id) ?? s_lost;

    public Task<Answer> Receive(Guid id, Part part) => Task.FromResult(OwnWorker()?.Receive(id, part) ?? Answer.Lost);

    public Task<Answer> SupplyReceived(Guid id, string digest) => Task.FromResult(OwnWorker()?.SupplyReceived(id, digest) ?? Answer.Lost);

    public Task<Answer> BeginReceived(Guid id) => OwnWorker()?.BeginReceived(id) ?? s_lost;

    public Task<Answer> Fetch(Guid id, int offset) => OwnWorker()?.Fetch(id, offset) ?? s_lost;

    public Task Abandon(Guid id)
    {
        OwnWorker()?.Abandon(id);
        return Task.CompletedTask;
    }

    private Worker? OwnWorker()
    {
        if (silo.SiloAddress.ToParsableString() == this.GetPrimaryKeyString())
            return services.GetService<Worker>();
        DeactivateOnIdle();
        return null;
    }
}

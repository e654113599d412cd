namespace FpspMm.Orleans;

/// <summary>Takes orders and their data to one worker and brings the answers back, in parts where they are large. Thread-safe.</summary>
internal sealed class Courier(WorkerLink link, Packer packer)
{
    // The first may be an old upload, whose data the worker has since let go.
    private const int MostSupplies = 3;

    /// <summary>The worker's last word on the order: done, failed or lost. After a loss the link has the cause.</summary>
    public async Task<Answer> Carry(Order order, ProblemData data, CancellationToken cancellation)
    {
        var id = Guid.NewGuid();
        var isClosed = false;
        try
        {
            var answer = await BeginWithData(id, order, data, cancellation).ConfigureAwait(false);
            // Work may take any time. Each round needs an answer from the worker, so silence ends it.
            while (answer.Status == Status.Working)
                answer = await link.Insist(grain => grain.Ask(id), cancellation).ConfigureAwait(false);
            isClosed = answer.Status is Status.Done or Status.Failed;
            return answer.Status == Status.InParts ? await Download(id, answer, cancellation).ConfigureAwait(false) : answer;
        }
        finally
        {
            if (!isClosed)
                link.Abandon(id);
        }
    }

    private async Task<Answer> BeginWithData(Guid id, Order order, ProblemData data, CancellationToken cancellation)
    {
        for (var supplies = 0; supplies < MostSupplies; supplies++)
        {
            // All slots share one upload, so no one run may cancel it.
            var supply = link.Supplies.GetOrAdd(data.Digest, _ => new(() => Supply(data)));
            var supplied = await supply.Value.WaitAsync(cancellation).ConfigureAwait(false);
            if (supplied.Status == Status.Lost)
                return supplied;
            var answer = await Begin(id, order, cancellation).ConfigureAwait(false);
            if (answer.Status != Status.NeedsData)
                return answer;
            link.Supplies.TryRemove(KeyValuePair.Create(data.Digest, supply));
        }
        return link.GiveUp(new ClusterException($"The worker still lacked the problem's data after it was sent {MostSupplies} times.", null));
    }

    private async Task<Answer> Supply(ProblemData data)
    {
        async Task<Answer> SupplyWhole(IWorkerGrain grain)
        {
            await grain.Supply(data.Digest, data.Text).ConfigureAwait(false);
            return Answer.Done;
        }

        if (data.Bytes.Length <= packer.PartBytes)
            return await link.Insist(SupplyWhole, CancellationToken.None).ConfigureAwait(false);
        var id = Guid.NewGuid();
        return await Upload(id, data.Bytes, grain => grain.SupplyReceived(id, data.Digest), CancellationToken.None).ConfigureAwait(false);
    }

    private Task<Answer> Begin(Guid id, Order order, CancellationToken cancellation) => packer.PackIfLarge(order) is { } bytes
        ? Upload(id, bytes, grain => grain.BeginReceived(id), cancellation)
        : link.Insist(grain => grain.Begin(id, order), cancellation);

    /// <summary>Sends the parts, and then the call that uses them.</summary>
    private async Task<Answer> Upload(Guid id, byte[] bytes, Func<IWorkerGrain, Task<Answer>> use, CancellationToken cancellation)
    {
        for (var offset = 0; offset < bytes.Length;)
        {
            var part = packer.PartOf(bytes, offset);
            var answer = await link.Insist(grain => grain.Receive(id, part), cancellation).ConfigureAwait(false);
            if (answer.Status == Status.Lost)
                return answer;
            offset += part.Bytes.Length;
        }
        return await link.Insist(use, cancellation).ConfigureAwait(false);
    }

    private async Task<Answer> Download(Guid id, Answer first, CancellationToken cancellation)
    {
        var parcel = new Parcel(first.Part!.WholeLength);
        var answer = first;
        while (answer.Part is { } part)
        {
            parcel.TryAdd(part);
            if (parcel.IsWhole)
                return packer.Unpack<Answer>(parcel.Bytes);
            answer = await link.Insist(grain => grain.Fetch(id, parcel.Received), cancellation).ConfigureAwait(false);
        }
        return answer;
    }
}

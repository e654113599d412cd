namespace FpspMm.Orleans;

/// <summary>
/// The door to one silo's worker; its key is that silo's address. Work may outlast any call's time limit, so each call waits only
/// briefly and the caller asks again. Work that nobody asks after is cancelled.
/// </summary>
[Alias("fpspmm.worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    /// <summary>How much the silo takes on at once; 0 if it has no worker, or is gone.</summary>
    [Alias("slots")]
    Task<int> CountSlots();

    [Alias("supply")]
    Task Supply(string digest, string data);

    [Alias("begin")]
    Task<Answer> Begin(Guid id, Order order);

    [Alias("ask")]
    Task<Answer> Ask(Guid id);

    [Alias("abandon")]
    Task Abandon(Guid id);
}

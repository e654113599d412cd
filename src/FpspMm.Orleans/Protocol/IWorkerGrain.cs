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

    /// <summary>Takes one part of a large order, or of a problem's large data.</summary>
    [Alias("receive")]
    Task<Answer> Receive(Guid id, Part part);

    /// <summary><see cref="Supply"/>, with the data that was received under that id.</summary>
    [Alias("supply-received")]
    Task<Answer> SupplyReceived(Guid id, string digest);

    /// <summary><see cref="Begin"/>, with the order that was received under that id.</summary>
    [Alias("begin-received")]
    Task<Answer> BeginReceived(Guid id);

    /// <summary>A further part of an answer that is <see cref="Status.InParts"/>, which is kept until the work is abandoned.</summary>
    [Alias("fetch")]
    Task<Answer> Fetch(Guid id, int offset);

    [Alias("abandon")]
    Task Abandon(Guid id);
}

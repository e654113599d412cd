using System.Text.Json;
using static FpspMm.Problems.Moulding.InstanceWriter;

namespace FpspMm.Problems.Moulding;

/// <summary>
/// The running lots of an instance file. A program that replays a result knows nothing of them, and holds every lot to its job's minLot.
/// Where a running lot or the rest beside it is smaller, the job is written with that size, and the lot keeps the job's own as jobMinLot.
/// </summary>
internal sealed class RunningJson(MouldingInstance instance)
{
    private const string JobMinLot = "jobMinLot";

    private readonly Dictionary<string, long> _smallest = instance.Shop.Running.SmallLots();

    public bool NeedsVersion3 => _smallest.Count > 0 || instance.Pools.Any(pool => pool.Taken.Count > 0);

    /// <summary>Reads one lot, and gives its job its own minLot back.</summary>
    public static RunningLot Read(JsonFields fields, IList<Job> jobs)
    {
        var lot = new RunningLot(fields.Required("job")?.AsId() ?? "", fields.Required("machine")?.AsId() ?? "")
        {
            Mould = fields["mould"]?.AsId(),
            Pieces = fields["pieces"]?.AsWhole(),
            IsExempt = fields["exempt"]?.AsFlag() ?? false,
        };
        if (fields[JobMinLot]?.AsWhole() is { } least && jobs.FirstOrDefault(job => job.Id == lot.Job) is { } job)
            jobs[jobs.IndexOf(job)] = job with { MinLot = least == 0 ? null : least };
        return lot;
    }

    public Job AsWritten(Job job) => _smallest.TryGetValue(job.Id, out var size) ? job with { MinLot = size } : job;

    public void Write(Utf8JsonWriter json, RunningLot lot)
    {
        WriteLot(json, lot.Job, lot.Machine, lot.Mould, lot.Pieces);
        if (lot.IsExempt)
            json.WriteBoolean("exempt", true);
        if (_smallest.ContainsKey(lot.Job))
            json.WriteNumber(JobMinLot, instance.Jobs[instance.Shop.JobIndex[lot.Job]].MinLot ?? 0);
    }
}

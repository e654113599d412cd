using static FpspMm.Problems.Moulding.InstanceReader;

namespace FpspMm.Problems.Moulding;

/// <summary>Reads the news format. Whether the news fits a schedule is for <see cref="NewsChecks"/>.</summary>
internal static class NewsReader
{
    public static News Read(ReadOnlyMemory<byte> bytes, string subject, Clock? clock)
    {
        using var document = JsonText.Parse(bytes, subject);
        var faults = new Faults(subject);
        var root = JsonFields.Root(document, "fpspmm-news", newestVersion: 2, faults);
        _ = root["$schema"];
        double Moment(JsonFields fields, string name) => fields.Required(name)?.AsMoment(clock) ?? 0;
        static string JobOf(JsonFields fields) => fields.Required("job")?.AsId() ?? "";

        FinishedJob ReadFinished(JsonFields each) => new(JobOf(each), Moment(each, "start"), Moment(each, "end")) { Lot = each["lot"]?.AsCount() };
        RunningJob ReadRunning(JsonFields each) => new(JobOf(each), Moment(each, "start"))
        {
            End = each["end"]?.AsFuzzyMoment(clock),
            Lot = each["lot"]?.AsCount(),
        };
        var news = new News(Moment(root, "now"))
        {
            Finished = ReadAll(root["finished"], "finished job", Limits.Jobs, ReadFinished, "job"),
            Running = ReadAll(root["running"], "running job", Limits.Jobs, ReadRunning, "job"),
            NewJobs = ReadAll(root["newJobs"], "new job", Limits.Jobs, each => ReadJob(each, clock)),
            Cancelled = root["cancelled"]?.AsIds() ?? [],
            Down = ReadAll(root["down"], "outage", Limits.Windows, each =>
            {
                var (kind, id) = each.Resource();
                return new Outage(kind, id, Moment(each, "until")) { From = each["from"]?.AsMoment(clock) };
            }),
            Skipped = ReadAll(root["skipped"], "skipped maintenance", 2 * Limits.Jobs, each =>
            {
                var (kind, id) = each.Resource();
                return new SkippedMaintenance(kind, id, each["after"]?.AsId()) { Lot = each["lot"]?.AsCount() ?? 1 };
            }),
        };
        root.RefuseOthers();
        faults.ThrowIfAny();
        return news;
    }
}

using static FpspMm.Problems.Moulding.InstanceReader;

namespace FpspMm.Problems.Moulding;

/// <summary>Reads the news format. Whether the news fits a schedule is for <see cref="NewsChecks"/>.</summary>
internal static class NewsReader
{
    public static News Read(ReadOnlyMemory<byte> bytes, string subject, Clock? clock)
    {
        using var document = JsonText.Parse(bytes, subject);
        var faults = new Faults(subject);
        var root = JsonFields.Root(document, "fpspmm-news", newestVersion: 3, faults);
        _ = root["$schema"];
        double Moment(JsonFields fields, string name) => fields.Required(name)?.AsMoment(clock) ?? 0;
        static string JobOf(JsonFields fields) => fields.Required("job")?.AsId() ?? "";

        // Version 1 asks for every time.
        var isVersion1 = root.Peek("version") == "1";
        double? MomentIfKnown(JsonFields fields, string name) => isVersion1 ? Moment(fields, name) : fields[name]?.AsMoment(clock);
        double MomentOrPlanned(JsonFields fields, string name) => MomentIfKnown(fields, name) ?? News.PlannedTime;

        FinishedJob ReadFinished(JsonFields each) => new(JobOf(each), MomentOrPlanned(each, "start"), MomentOrPlanned(each, "end"))
        {
            Made = each["made"]?.AsWhole(),
            Lot = each["lot"]?.AsCount(),
            Machine = each["machine"]?.AsId(),
            Mould = each["mould"]?.AsId(),
        };
        RunningJob ReadRunning(JsonFields each) => new(JobOf(each), MomentOrPlanned(each, "start"))
        {
            End = each["end"]?.AsFuzzyMoment(clock),
            Made = each["made"]?.AsWhole(),
            Lot = each["lot"]?.AsCount(),
            Machine = each["machine"]?.AsId(),
            Mould = each["mould"]?.AsId(),
        };
        StoppedJob ReadStopped(JsonFields each) => new(JobOf(each), MomentIfKnown(each, "start"), each.Required("made")?.AsWhole() ?? 0)
        {
            End = each["end"]?.AsMoment(clock),
            Lot = each["lot"]?.AsCount(),
            Machine = each["machine"]?.AsId(),
            Mould = each["mould"]?.AsId(),
        };
        var news = new News(Moment(root, "now"))
        {
            AsPlanned = root["asPlanned"]?.AsFlag() ?? false,
            Finished = ReadAll(root["finished"], "finished job", Limits.Jobs, ReadFinished, "job"),
            Running = ReadAll(root["running"], "running job", Limits.Jobs, ReadRunning, "job"),
            Stopped = ReadAll(root["stopped"], "stopped job", Limits.Jobs, ReadStopped, "job"),
            NotBegun = ReadAll(root["notBegun"], "job that has not begun", Limits.Jobs, each => new LotId(JobOf(each), each["lot"]?.AsCount() ?? 1), "job"),
            NewJobs = ReadAll(root["newJobs"], "new job", Limits.Jobs, each => ReadJob(each, clock, root)),
            Cancelled = root["cancelled"]?.AsIds() ?? [],
            Down = ReadAll(root["down"], "outage", Limits.Windows, each => ReadOutage(each, clock)),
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

    public static Outage ReadOutage(JsonFields fields, Clock? clock)
    {
        var (kind, id) = fields.Resource();
        return new Outage(kind, id, fields.Required("until")?.AsMoment(clock) ?? 0) { From = fields["from"]?.AsMoment(clock) };
    }
}

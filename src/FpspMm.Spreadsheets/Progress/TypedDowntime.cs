using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Reads the breakdowns, and the maintenance that was skipped.</summary>
internal static class TypedDowntime
{
    /// <summary>The sheet lists the known outages that were not over. One that was taken off it has ended by now.</summary>
    public static List<Outage> Outages(TypedCells cells, MouldingInstance plant, PlantNames names, RowPlaces places, double now)
    {
        var second = plant.Clock?.TimeOf(TimeSpan.FromSeconds(1)) ?? 1e-6;
        var known = ProgressSheets.OpenOutages(plant).ToList();
        var outages = new List<Outage>();
        foreach (var row in cells.Rows)
        {
            foreach (var typed in OutagesIn(cells, row, names))
            {
                places.Add($"outage of {Words.Of(typed.Kind)} {UserText.Quote(typed.Resource)}", cells.Place(row));
                var same = known.Find(each => each.Kind == typed.Kind && each.Resource == typed.Resource && Math.Abs(each.From - typed.From ?? double.NaN) <= second);
                if (same is null)
                    outages.Add(typed);
                else if (known.Remove(same) && Math.Abs(same.Until - typed.Until) > second)
                    outages.Add(same with { Until = typed.Until });
            }
        }
        outages.InsertRange(0, known.Where(each => each.Until > now).Select(each => each with { Until = Math.Max(now, each.From ?? now) }));
        return outages;
    }

    public static List<SkippedMaintenance> Skipped(TypedCells cells, Schedule schedule)
    {
        var skipped = new List<SkippedMaintenance>();
        foreach (var row in cells.Rows.Where(row => cells.Cell(row, PlanWords.Skipped) is not null))
        {
            bool Says(string header, string? text) => Folding.Key(cells.Text(row, header) ?? "") == Folding.Key(text ?? "");
            var lot = cells.Text(row, "After lot")?.Split(' ')[0] ?? "1";
            var planned = schedule.Maintenance.FirstOrDefault(each =>
                Says("Kind", Words.Of(each.Kind)) && Says("Resource", each.Resource) && Says("After job", each.After) && $"{each.Lot}" == lot);
            var isSkipped = Vocabulary.YesOrNo($"{cells.Cell(row, PlanWords.Skipped)}");
            if (isSkipped is null)
                cells.Fault(row, PlanWords.Skipped, "is unknown. Give yes, or nothing.");
            else if (planned is null)
                cells.Fault(row, "Resource", "has no such maintenance in this plan. Put back what the row said.");
            else if (isSkipped.Value)
                skipped.Add(new SkippedMaintenance(planned.Kind, planned.Resource, planned.After) { Lot = planned.Lot });
        }
        return skipped;
    }

    private static IEnumerable<Outage> OutagesIn(TypedCells cells, GridRow row, PlantNames names)
    {
        var from = cells.Moment(row, "From");
        var until = cells.Moment(row, "Until");
        if (cells.Cell(row, "Until") is null)
            cells.Fault(row, "Until", "should say when it is back. If nobody knows, give a date beyond the plan.");
        if ((cells.Cell(row, "Machine") ?? cells.Cell(row, "Mould")) is null)
            cells.Fault(row, "Machine", "should name the machine that is down. Fill in that or the mould, or delete the row.");
        foreach (var (kind, header, ids) in new[] { (ResourceKind.Machine, "Machine", names.Machines), (ResourceKind.Mould, "Mould", names.Moulds) })
        {
            if (cells.Cell(row, header) is null)
                continue;
            if (cells.Id(row, header, ids) is not { } id)
                cells.Fault(row, header, $"is unknown.{Spelling.Advice(cells.Text(row, header) ?? "", ids.All)}");
            else if (until is { } end)
                yield return new Outage(kind, id, end) { From = from };
        }
    }
}

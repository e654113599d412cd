namespace FpspMm.Spreadsheets;

/// <summary>Gives each row of jobs an id of its own. The lines of one order share its number, so the later ones are counted.</summary>
internal static class JobIds
{
    /// <summary>A replan knows such ids by their form, and matches their rows by content.</summary>
    public static string CallOff(string order, int count) => $"{order} ({count})";

    public static string[] Of(SheetReader sheet)
    {
        string[] ids = [.. sheet.Rows.Select(row => sheet.Required(row, Field.Job))];
        var taken = ids.Where(id => id.Length <= IdText.LongestId).ToHashSet();
        var lines = new Dictionary<string, (GridRow Last, int Count)>();
        var renamed = new List<string>();
        for (var i = 0; i < ids.Length; i++)
        {
            var (order, row) = (ids[i], sheet.Rows[i]);
            if (order.Length > IdText.LongestId)
                sheet.Fault(row, Field.Job, $"has {order.Length} characters. Shorten it to {IdText.LongestId}.");
            if (order.Length is 0 or > IdText.LongestId || lines.TryAdd(order, (row, 1)))
                continue;
            var (last, count) = lines[order];
            do
                ids[i] = CallOff(order, ++count);
            while (!taken.Add(ids[i]));
            lines[order] = (row, count);
            renamed.Add($"row {row.Number} is {UserText.Quote(ids[i])}");
            if (row.Cells.SequenceEqual(last.Cells))
                sheet.Warn(row, Field.Job, $"repeats row {last.Number} in every cell, and was read as a further job.", "Delete it if it is a copy.");
        }
        if (renamed.Count > 0)
        {
            sheet.Note($"rows that share an id are separate jobs: {UserText.Shorten(string.Join(", ", renamed), 1000)}. "
                + "In a replan, they keep the ids that they have in the plan.");
        }
        return ids;
    }
}

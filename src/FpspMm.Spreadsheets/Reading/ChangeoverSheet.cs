using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>The sheet of changeovers. It is read after the jobs and the machines, whose families it names.</summary>
internal sealed class ChangeoverSheet(SheetReader sheet, Families families, Names machines)
{
    public const string AnyOther = "any other";

    private const int MostChangeovers = 1_000_000;

    public List<Changeover> Read(LaterColumns later)
    {
        later.Admit(sheet, Field.Machine, "the machines to which a changeover applies", row => machines.In(sheet, row, Field.Machine));
        var changeovers = new List<Changeover>();
        var firstRows = new Dictionary<(string, string, string?), int>();
        // Far fewer are allowed, and the instance's own check says so.
        foreach (var row in sheet.Rows.TakeWhile(_ => changeovers.Count <= MostChangeovers))
        {
            var from = Side(row, Field.From);
            var to = Side(row, Field.To);
            var time = sheet.Time(row, Field.Time) ?? 0;
            string?[] ids = [.. machines.In(sheet, row, Field.Machine)?.Distinct() ?? []];
            if (from is null || to is null)
                continue;
            foreach (var machine in ids.DefaultIfEmpty())
            {
                if (!firstRows.TryAdd((from, to, machine), row.Number))
                    sheet.Fault(row, Field.To, $"already has a time from that family, in row {firstRows[(from, to, machine)]}. Keep one.");
                changeovers.Add(new Changeover(from, to, time) { Machine = machine });
            }
        }
        if (changeovers.Exists(each => each.From == Changeover.AnyOther || each.To == Changeover.AnyOther))
            sheet.Note($"a word such as {AnyOther} stands for each family that differs from the one on the other side.");
        return changeovers;
    }

    // An empty cell is no wildcard, since it may mean the family above.
    private string? Side(GridRow row, Field field)
    {
        if (sheet.Cell(row, field) is null)
            sheet.Fault(row, field, $"should give a family. Name one, or write {AnyOther}.");
        var isAnyOther = sheet.Cell(row, field) is string text && !IdText.IsQuoted(text) && Vocabulary.MeansAnyOther(text) && !families.Has(text);
        return isAnyOther ? Changeover.AnyOther : families.In(sheet, row, field);
    }
}

namespace FpspMm.Spreadsheets;

/// <summary>The times of one shot on particular machines, of moulds or of single jobs.</summary>
internal sealed class UnitTimeSheet(Names machines, Names moulds, Names jobs)
{
    private const int MostUnitTimes = 1_000_000;

    private readonly Dictionary<(Field Kind, string Id), Dictionary<string, FuzzyNumber>> _times = [];

    public Dictionary<string, FuzzyNumber> Of(Field kind, string id) => _times.GetValueOrDefault((kind, id)) ?? [];

    public void Read(SheetReader sheet)
    {
        var pairs = 0L;
        foreach (var row in sheet.Rows)
        {
            var kind = sheet.Cell(row, Field.Job) is null && sheet.Has(Field.Mould) ? Field.Mould : Field.Job;
            sheet.Required(row, kind);
            sheet.Required(row, Field.Machine);
            sheet.Required(row, Field.UnitTime);
            if (kind == Field.Job && sheet.Cell(row, Field.Mould) is not null)
                sheet.Fault(row, Field.Mould, "stands beside a job. Clear it for a time of that job alone, or clear the job for one of the mould.");
            var time = sheet.UnitTime(row) ?? 0;
            var on = machines.In(sheet, row, Field.Machine) ?? [.. machines.All];
            var ids = (kind == Field.Job ? jobs : moulds).In(sheet, row, kind, isRequired: true) ?? [];
            pairs += (long)ids.Length * on.Length;
            if (pairs > MostUnitTimes)
            {
                sheet.Fault(row, kind, $"takes the unit times past the limit of {MostUnitTimes}. List only those that differ from the mould's own.");
                break;
            }
            foreach (var id in ids)
            {
                _times.TryAdd((kind, id), []);
                if (!on.All(machine => _times[(kind, id)].TryAdd(machine, time)))
                    sheet.Fault(row, Field.Machine, $"already has a unit time with the {ColumnMap.NameOf(kind)} {UserText.Quote(id)}. Keep one.");
            }
        }
    }
}

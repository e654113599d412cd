using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>A shift report's columns of time. Hours hold their stops; run hours do not, so the downtime is added to those.</summary>
internal sealed class ReportHours
{
    private const double MostHours = 366 * 24;
    private const int FewestTellingRows = 3;

    private readonly SheetReader _sheet;
    private readonly Field _field;
    private readonly bool _addsDowntime;

    public ReportHours(SheetReader sheet)
    {
        _sheet = sheet;
        _field = sheet.Has(Field.Hours) ? Field.Hours : Field.RunHours;
        if (!sheet.Has(_field))
            return;
        var header = UserText.Quote(sheet.HeaderOf(_field));
        if (_field == Field.RunHours && !sheet.Has(Field.Downtime))
        {
            sheet.Warn($"{header} was taken to hold the stops too. If it does, rename it Hours. If not, add a column Downtime, "
                + $"or map it to {Headers.Ignore} so that whole shifts count (--column, Columns).");
        }
        else if (_field == Field.RunHours)
        {
            _addsDowntime = AddsToRunHours(header);
        }
        else if (sheet.Has(Field.Downtime))
        {
            var downtime = UserText.Quote(sheet.HeaderOf(Field.Downtime));
            var advice = $"If {header} leaves them out, rename it Run hours.";
            if (Varies(each => each.Hours) && !Varies(each => each.Hours + each.Downtime))
                sheet.Warn($"{header} was taken to hold the stops, though only with {downtime} is it the same in each row. {advice}");
            else
                sheet.Note($"{downtime} is not added, as {header} holds the stops. {advice}");
        }
    }

    public bool IsIn(GridRow row) => _sheet.Cell(row, _field) is not null;

    public ShiftRecord AddTo(ShiftRecord record, GridRow row, bool hasOutput)
    {
        var hasOnlyHours = _sheet.Has(_field) && !_sheet.Has(Field.Shift);
        if (hasOnlyHours && hasOutput)
            _sheet.Required(row, _field);
        if ((HoursIn(row, _field) ?? (hasOnlyHours ? 0 : null)) is not { } hours)
            return record;
        var downtime = _addsDowntime ? HoursIn(row, Field.Downtime) : null;
        if (hours + downtime > Repeats.Day.TotalHours && _sheet.Has(Field.Shift))
            _sheet.Fault(row, Field.Downtime, "makes its shift longer than a day. If it is in minutes, add (min) to its header (--column, Columns).");
        return record with { Duration = TimeSpan.FromHours(hours), Downtime = downtime is { } stood ? TimeSpan.FromHours(stood) : null };
    }

    private bool AddsToRunHours(string header)
    {
        var downtime = UserText.Quote(_sheet.HeaderOf(Field.Downtime));
        if (_sheet.Columns[Field.Downtime] is { Unit: null, UnitInCells: null, HoldsDurations: false } && _sheet.Columns[_field]?.Unit is { AsTimeUnit: not TimeUnit.Hours })
        {
            _sheet.Fault($"{downtime} has no unit, though {header} has. Add one to its header, such as (min).");
            return false;
        }
        _sheet.CheckCells(Field.Downtime);
        var holdsStops = !Varies(each => each.Hours) && Varies(each => each.Downtime);
        _sheet.Note(holdsStops
            ? $"{downtime} is not added, as {header} is the same in each row, and so holds the stops."
            : $"{downtime} is added to {header}. If that holds the stops already, rename it Hours.");
        return !holdsStops;
    }

    /// <summary>Whether an amount differs between rows, of which there must be a few to say that it does not.</summary>
    private bool Varies(Func<(double Hours, double Downtime), double> amountOf)
    {
        double[] amounts = [.. _sheet.Quietly(row => (Hours: HoursIn(row, _field), Downtime: HoursIn(row, Field.Downtime)))
            .Where(each => each.Hours > 0)
            .Select(each => amountOf((each.Hours ?? 0, each.Downtime ?? 0)))];
        return amounts.Length < FewestTellingRows || amounts.Max() - amounts.Min() > TimeSpan.FromMinutes(1).TotalHours;
    }

    private double? HoursIn(GridRow row, Field field)
    {
        var hours = _sheet.Time(row, field)?.Likely;
        if (!(hours > MostHours))
            return hours;
        _sheet.Fault(row, field, "is more than a year. Check it, or add its unit to the header, as (s).");
        return null;
    }
}

using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Keeps each mould to the machines whose tonnage it fits.</summary>
internal sealed class TonnageColumns(SheetReader moulds, SheetReader machines, IEnumerable<Machine> machineOfRow)
{
    private readonly (GridRow Row, Machine Machine)[] _presses = [.. machines.Rows.Zip(machineOfRow).Where(each => each.Second.TakesMoulds)];

    /// <param name="listed">A mould for each row of its sheet.</param>
    /// <param name="jobs">A mould that fits no machine is a fault only if one of these has no other.</param>
    public List<Mould> Narrow(List<Mould> listed, IEnumerable<Job> jobs)
    {
        var needs = Array.ConvertAll(moulds.Rows, row => In(moulds, row));
        if (!machines.Has(Field.Tonnage) || Array.TrueForAll(needs, need => need is null))
            return listed;
        var sizes = Array.ConvertAll(_presses, press => SizeIn(press.Row));
        if (sizes.Contains(null))
            return listed;
        needs = WithLoneNumbersSettled(needs);
        List<Mould> narrowed = [.. listed.Zip(needs, (mould, need) => need is { } known ? Narrow(mould, known, sizes) : mould)];
        ReportUnfit(narrowed, jobs, sizes);
        return narrowed;
    }

    private static Tonnage? In(SheetReader sheet, GridRow row) => Vocabulary.MeansNothing(sheet.Text(row, Field.Tonnage) ?? "-")
        ? null
        : sheet.Read(row, Field.Tonnage, cell => Tonnage.Of(cell.Value, sheet.HeaderOf(Field.Tonnage)));

    private double? SizeIn(GridRow row)
    {
        const string Problem = "should give the machine's tonnage as one number, since moulds ask for one. Write it as 100.";
        if (Vocabulary.MeansNothing(machines.Text(row, Field.Tonnage) ?? "-"))
            machines.Fault(row, Field.Tonnage, Problem);
        var tonnage = In(machines, row);
        if (tonnage is { Lone: null })
            machines.Fault(row, Field.Tonnage, Problem);
        return tonnage?.Lone;
    }

    /// <summary>One number is the force that a mould needs. But who lists the sizes that fit, as 50/100, means by 50 that size alone.</summary>
    private Tonnage?[] WithLoneNumbersSettled(Tonnage?[] needs)
    {
        var listsSizes = Array.Exists(needs, need => need?.Ranges.Length > 1);
        if (Array.Exists(needs, need => need?.Lone is not null))
        {
            moulds.Note(listsSizes
                ? "tonnages are lists of sizes, so a lone number is that size only. For that size or more, write it as 100+."
                : "a lone tonnage is the least that a mould needs. To set a largest too, write it as 100-180.");
        }
        return listsSizes ? needs : Array.ConvertAll(needs, need => need?.Lone is { } least ? new([(least, double.PositiveInfinity)]) : need);
    }

    private Mould Narrow(Mould mould, Tonnage need, double?[] sizes)
    {
        var fitting = _presses.Select(press => press.Machine.Id).Where((_, i) => need.Allows(sizes[i] ?? 0));
        return mould with { Machines = [.. mould.Machines?.Intersect(fitting) ?? fitting] };
    }

    private void ReportUnfit(List<Mould> narrowed, IEnumerable<Job> jobs, double?[] sizes)
    {
        var unfit = narrowed.Where(mould => mould.Machines is []).Select(mould => mould.Id).ToHashSet();
        var needed = jobs.Where(job => job.SpareMoulds.Prepend(job.Mould).All(unfit.Contains)).Select(job => job.Mould).ToHashSet();
        var known = UserText.Shorten(string.Join(", ", sizes.OfType<double>().Distinct().Order().Select(UserText.Number)));
        var advice = $"The machines have {known} t. Correct it, or write a range, as 100+ or 100-180.";
        foreach (var (row, mould) in moulds.Rows.Zip(narrowed).Where(each => each.Second.Machines is [] && In(moulds, each.First) is not null))
        {
            var problem = moulds.Cell(row, Field.Machine) is null ? "fits no machine." : "fits none of the machines that its row lists.";
            if (needed.Contains(mould.Id))
                moulds.Fault(row, Field.Tonnage, $"{problem} {advice}");
            else
                moulds.Warn(row, Field.Tonnage, problem, advice);
        }
    }
}

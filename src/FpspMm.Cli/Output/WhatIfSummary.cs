using FpspMm.Problems.Moulding;

namespace FpspMm.Cli;

internal static class WhatIfSummary
{
    private const int MostRows = 30;

    public static void Print(WhatIf answer, MouldingInstance plant, int seeds, Budget budget)
    {
        Console.WriteLine($"{UserText.Printable(plant.Name)}: {ResultWords.Size(plant)}");
        Console.WriteLine(answer.Changes.Count == 0 ? "The two plants are the same." : $"What changes, from {Dates.Moment(plant, plant.History?.Now ?? 0)} on:");
        foreach (var change in answer.Changes.Take(MostRows))
            Console.WriteLine($"  {UserText.Printable(change)}");
        if (answer.Changes.Count > MostRows)
            Console.WriteLine($"  ... and {answer.Changes.Count - MostRows:N0} more");

        Row[] rows = [.. answer.Objectives.Select(measure => RowOf(plant, measure))];
        if (ResultWords.HasDueDates(plant) || answer.LateAfter.Count > 0)
            rows = [.. rows, new Row($"likely late {ResultWords.OrderNoun(plant)}s", answer.LateOrders, count => $"{count:0.#}")];
        Console.WriteLine($"\nBoth sides start from the same plan, with {seeds} seeds of {budget} each:");
        TextTable.Print([["", "as it is", "range", "changed", "range", ""], .. rows.Select(CellsOf)], 1..^1);
        PrintLate(answer, plant, seeds);
        Console.WriteLine($"\nVerdict: {UserText.Printable(VerdictOf(answer.Verdict, rows))}");
    }

    private static Row RowOf(MouldingInstance plant, WhatIfMeasure measure) =>
        Words<MouldingObjective>.All.TryGetValue(measure.Name, out var objective)
            ? new Row(ResultSummary.Title(objective), measure, value => ResultSummary.Value(plant, objective, value))
            : new Row($"expected {measure.Name}", measure, value => Dates.Length(plant, value));

    private static string[] CellsOf(Row row)
    {
        string[] Cells(SeedRange range) => [row.Text(range.Median), $"{row.Text(range.Least)} to {row.Text(range.Most)}"];
        var verdict = row.Measure.Verdict switch
        {
            WhatIfVerdict.NoDifference => "the same",
            WhatIfVerdict.Unclear => "ranges overlap",
            var clear => Words.Of(clear),
        };
        return [row.Title, .. Cells(row.Measure.Before), .. Cells(row.Measure.After), verdict];
    }

    private static void PrintLate(WhatIf answer, MouldingInstance plant, int seeds)
    {
        var rows =
            (from order in answer.LateBefore.Keys.Union(answer.LateAfter.Keys)
             let before = answer.LateBefore.GetValueOrDefault(order)
             let after = answer.LateAfter.GetValueOrDefault(order)
             orderby Math.Abs(after - before) descending, before descending
             select new[] { order, $"{before * seeds:0} of {seeds}", $"{after * seeds:0} of {seeds}" }).ToArray();
        if (rows.Length == 0)
            return;
        Console.WriteLine("\nLate in the likely case, with so many of the seeds:");
        TextTable.Print([ResultWords.OrderNoun(plant), "as it is", "changed"], rows, 1.., MostRows);
    }

    private static string VerdictOf(WhatIfVerdict verdict, Row[] rows)
    {
        string Titles(WhatIfVerdict own) => string.Join(", ", rows.Where(row => row.Measure.Verdict == own).Select(row => row.Title));
        return verdict switch
        {
            WhatIfVerdict.NoDifference => "no difference.",
            WhatIfVerdict.Unclear => "no clear difference. The ranges overlap, so it may be luck. A longer search narrows them.",
            WhatIfVerdict.Mixed => $"the change is better in {Titles(WhatIfVerdict.Better)}, but worse in {Titles(WhatIfVerdict.Worse)}.",
            _ => $"the change is {Words.Of(verdict)} in {Titles(verdict)}. Those ranges do not overlap.",
        };
    }

    private sealed record Row(string Title, WhatIfMeasure Measure, Func<double, string> Text);
}

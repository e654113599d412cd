using System.Globalization;
using FpspMm.Problems.Moulding;
using static FpspMm.UserText;

namespace FpspMm.Cli;

/// <summary>Prints nominal beside learnt rates, the evidence, and how far to trust them.</summary>
internal static class LearnSummary
{
    private const int MostMoulds = 200;

    public static void Print(LearntRates learnt, int records)
    {
        ResultSummary.PrintInstance(learnt.Instance);
        var known = learnt.Moulds.Count(mould => mould.Runs > 0);
        Console.WriteLine($"\n{Count(records, "record")} show {Count(learnt.Moulds.Sum(mould => mould.Runs), "run")} of {Count(known, "mould")}.");
        string[] header = ["Mould", "Unit time", "Best", "Likely", "Worst", "Cavities", "Scrap", "Length", "Runs", "Hours", "Own"];
        TextTable.Print(header, learnt.Moulds.Select(RowOf), 1.., MostMoulds);
        Console.WriteLine("Unit time is nominal; best, likely and worst are learnt, with stops. Length is a job's, against nominal.");
        Console.WriteLine("Own is how far the pace rests on the mould's own runs, and not on the plant's.");

        var others = known < learnt.Moulds.Count ? $" That and a wide spread go to {Count(learnt.Moulds.Count - known, "mould")} without runs." : "";
        Console.WriteLine($"\nOn a typical mould a job takes {learnt.PlantFactor:0.00} times its nominal length.{others}");
        Console.WriteLine(learnt.HeldOut is { } held
            ? $"The latest {Count(held.Runs, "run")}, held out: the likely length was off by {Percent(held.LearntError)} on average " +
                $"(nominal: {Percent(held.NominalError)}), and {held.WithinSpread:0%} lay between best and worst."
            : "There are too few runs to hold the latest out, so the error is not known.");
        var draws = learnt.Draws == DrawMode.PerMould ? "per-mould" : "independent";
        Console.WriteLine(learnt.MouldCorrelation is { } correlation
            ? $"The intraclass correlation of a mould's jobs is {correlation:0.00}, so simulate with --draws {draws}."
            : $"Too few moulds ran twice to tell whether speed goes with the mould. To be safe, simulate with --draws {draws}.");
    }

    private static string[] RowOf(LearntMould mould)
    {
        var (nominal, learnt) = (mould.Nominal, mould.Learnt);
        return
        [
            nominal.Id,
            Time(nominal.UnitTime?.Likely),
            Time(learnt.UnitTime?.Best),
            Time(learnt.UnitTime?.Likely),
            Time(learnt.UnitTime?.Worst),
            Change($"{nominal.Cavities}", $"{learnt.Cavities}"),
            Change(Percent(nominal.Scrap), Percent(learnt.Scrap)),
            $"{mould.Factor.Likely - 1:+0%;-0%;0%}",
            $"{mould.Runs}",
            $"{mould.Observed.TotalHours:N0}",
            $"{mould.OwnWeight:0%}",
        ];
    }

    private static string Time(double? time) => time is { } known ? TextTable.Figure(known) : "-";

    private static string Percent(double share) => share.ToString("0.0%", CultureInfo.InvariantCulture);

    private static string Change(string from, string to) => from == to ? from : $"{from} -> {to}";
}

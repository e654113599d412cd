using System.Globalization;
using static System.FormattableString;

namespace FpspMm;

/// <summary>A budget in words, without loss. Studies store this text, so its forms must stay readable.</summary>
internal static class BudgetText
{
    public static string Write(Budget budget)
    {
        string?[] limits =
        [
            budget.MostEvaluations is { } evaluations ? Invariant($"{evaluations} evaluations") : null,
            budget.MostIterations is { } iterations ? Invariant($"{iterations} iterations") : null,
            budget.MostTime is { } time ? Invariant($"{(decimal)time.Ticks / TimeSpan.TicksPerSecond} s") : null,
            budget.StagnationRule is var (window, tolerance) ? Invariant($"{window} evaluations without an advance of {tolerance}") : null,
            .. budget.Targets.Select(target => $"the target [{string.Join(", ", target.Select(value => Invariant($"{value}")))}]"),
        ];
        return string.Join(" or ", limits.OfType<string>());
    }

    public static Budget Read(string text)
    {
        try
        {
            return text.Split(" or ").Select(Limit).Aggregate((first, second) => first.Or(second));
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException)
        {
            throw new FormatException($"{UserText.Quote(text)} is no budget. Write it as '20000 evaluations', '400 iterations' or '5 s', or join such limits with 'or'.", error);
        }
    }

    private static Budget Limit(string text) => text.Split([' ', ',', '[', ']'], StringSplitOptions.RemoveEmptyEntries) switch
    {
        [var count, "evaluations"] => Budget.Evaluations(Number<long>(count)),
        [var count, "iterations"] => Budget.Iterations(Number<long>(count)),
        [var seconds, "s"] => Budget.Time(TimeSpan.FromTicks((long)(Number<decimal>(seconds) * TimeSpan.TicksPerSecond))),
        [var count, "evaluations", "without", "an", "advance", "of", var tolerance] => Budget.Stagnation(Number<long>(count), Number<double>(tolerance)),
        ["the", "target", .. var values] => Budget.Target(Array.ConvertAll(values, Number<double>)),
        _ => throw new FormatException(),
    };

    private static T Number<T>(string word)
        where T : IParsable<T> => T.Parse(word, CultureInfo.InvariantCulture);
}

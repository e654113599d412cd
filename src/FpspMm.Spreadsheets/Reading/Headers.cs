using System.Text.RegularExpressions;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>What a column holds.</summary>
internal enum Field
{
    Id, Job, Mould, Machine, Batch, UnitTime, Spread, Cavities, SetupTime, Release, Due, Weight, Family, Mounted, AvailableFrom, Age, Maintenance,
    From, To, Date, Time, Policy, AgeIn, MaxAge, UpTo, Fixed, PerAge, Setting, Value,
}

/// <summary>Which case of a fuzzy time a column holds.</summary>
internal enum Case { Likely, Best, Worst }

internal sealed record Meaning(Field Field, Case Case, TimeUnit? Unit);

/// <summary>The usual headers. The first of each field is the one that is written.</summary>
internal static partial class Headers
{
    private static readonly Dictionary<Field, string[]> s_names = new()
    {
        [Field.Id] = ["Id", "no", "code"],
        [Field.Job] = ["Job", "order", "work order", "po"],
        [Field.Mould] = ["Mould", "mold", "tool"],
        [Field.Machine] = ["Machine", "press", "presses", "eligible machine", "allowed machine"],
        [Field.Batch] = ["Batch", "quantity", "qty", "batch size", "order quantity", "order qty", "pieces"],
        [Field.UnitTime] = ["Unit time", "cycle time", "cycle"],
        [Field.Spread] = ["Spread %", "spread percent", "cycle spread", "cycle time spread"],
        [Field.Cavities] = ["Cavities", "cavity"],
        [Field.SetupTime] = ["Set-up time", "set-up"],
        [Field.Release] = ["Release", "release date", "earliest start"],
        [Field.Due] = ["Due", "due date", "deadline", "delivery date"],
        [Field.Weight] = ["Lateness weight", "weight"],
        [Field.Family] = ["Family", "colour", "color"],
        [Field.Mounted] = ["Mounted"],
        [Field.AvailableFrom] = ["Available from"],
        [Field.Age] = ["Age"],
        [Field.Maintenance] = ["Maintenance"],
        [Field.From] = ["From"],
        [Field.To] = ["To", "until"],
        [Field.Date] = ["Date", "day"],
        [Field.Time] = ["Time", "duration"],
        [Field.Policy] = ["Policy"],
        [Field.AgeIn] = ["Age in"],
        [Field.MaxAge] = ["Max age"],
        [Field.UpTo] = ["Up to"],
        [Field.Fixed] = ["Fixed time", "fixed"],
        [Field.PerAge] = ["Per age"],
        [Field.Setting] = ["Setting"],
        [Field.Value] = ["Value"],
    };

    private static readonly Dictionary<string, Field> s_fields = s_names
        .SelectMany(pair => pair.Value.SelectMany(name => Endings(pair.Key).Select(ending => (Name: Plain(name + ending), pair.Key)))).DistinctBy(each => each.Name).ToDictionary();

    private static readonly (string Word, Case Case)[] s_cases =
    [
        ("best", Case.Best), ("min", Case.Best), ("optimistic", Case.Best), ("likely", Case.Likely), ("mostlikely", Case.Likely),
        ("worst", Case.Worst), ("max", Case.Worst), ("pessimistic", Case.Worst),
    ];

    public static IEnumerable<string> Usual => s_names.Values.Select(names => names[0].ToLowerInvariant());

    public static string Of(Field field, Case? which = null) => which is null ? s_names[field][0] : $"{which} {s_names[field][0].ToLowerInvariant()}";

    /// <summary>A name without its case, spaces and punctuation.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsKnown(string header, SpreadsheetOptions options) => MeaningOf(header, options) is not null;

    public static bool IsMapped(string header, SpreadsheetOptions options) => options.Columns.Keys.Any(key => Plain(key) == Plain(header));

    public static Meaning? MeaningOf(string header, SpreadsheetOptions options)
    {
        if (header.Length > 200)
            return null;
        var mapped = options.Columns.FirstOrDefault(pair => Plain(pair.Key) == Plain(header)).Value;
        return mapped is null ? MeaningOf(header) : MeaningOf(mapped) is { } meaning ? meaning with { Unit = meaning.Unit ?? Split(header).Unit } : null;
    }

    public static Meaning? MeaningOf(string header)
    {
        var (name, unit) = Split(header);
        if (s_fields.TryGetValue(name, out var field))
            return new Meaning(field, Case.Likely, unit);
        foreach (var (word, which) in s_cases)
        {
            var rest = name.StartsWith(word, StringComparison.Ordinal) ? name[word.Length..] : name.EndsWith(word, StringComparison.Ordinal) ? name[..^word.Length] : null;
            if (rest is "" && word.Length > 3)
                return new Meaning(Field.UnitTime, which, unit);
            if (rest is not null && s_fields.TryGetValue(rest, out field) && field is Field.UnitTime or Field.SetupTime or Field.Release or Field.AvailableFrom or Field.Age or Field.Time or Field.Fixed)
                return new Meaning(field, which, unit);
        }
        return null;
    }

    public static TimeUnit? UnitOf(string word) => Plain(word) switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => TimeUnit.Seconds,
        "min" or "mins" or "minute" or "minutes" => TimeUnit.Minutes,
        "h" or "hr" or "hrs" or "hour" or "hours" => TimeUnit.Hours,
        "d" or "day" or "days" => TimeUnit.Days,
        _ => null,
    };

    private static string[] Endings(Field field) => field is Field.Job or Field.Mould or Field.Machine ? ["", "s", "id", "no", "nr", "number", "code"] : [""];

    /// <summary>Takes a unit in brackets off a header. Any other bracket stays, so that "Weight (g)" is no weight of lateness.</summary>
    private static (string Name, TimeUnit? Unit) Split(string header) => Bracket().Match(header) switch
    {
        { Success: true } bracket when UnitOf(bracket.Groups[1].Value) is { } unit => (Plain(header[..bracket.Index]), unit),
        { Success: true } bracket when Plain(bracket.Groups[1].Value) is "pcs" or "pieces" => (Plain(header[..bracket.Index]), null),
        _ => (Plain(header), null),
    };

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]]\s*$")]
    private static partial Regex Bracket();
}

using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Finds the unit in a header, in brackets or at its end.</summary>
internal static partial class HeaderText
{
    // As in "s per shot".
    private const int MostWordsInUnit = 3;

    // Before a header's end, a short word such as Std or min more often means something else.
    private const int ShortestUnitWithin = 4;

    // Words in brackets that say which number is meant, and nothing of its unit.
    private static readonly HashSet<string> s_qualifiers =
    [
        "best", "likely", "worst", "max", "open", "plan", "planned", "actual", "standard", "nominal", "target", "total", "net", "good",
        "avg", "average", "remaining", "confirmed", "requested", "ordered", "soll", "ist", "offen", "real", "réel", "标准", "標準",
    ];

    /// <summary>The header without its first bracket that holds a known unit, and that unit.</summary>
    public static (string Name, Unit Unit)? KnownBracket(string header)
    {
        foreach (Match bracket in Bracket().Matches(header))
        {
            if (Units.Of(bracket.Groups[1].Value) is { Kind: not UnitKind.Unknown } unit)
                return (header.Remove(bracket.Index, bracket.Length), unit);
        }
        return null;
    }

    /// <summary>The header without its last bracket, and what that holds, whatever it is.</summary>
    public static (string Name, Unit Unit)? LastBracket(string header) => Bracket().Matches(header) is [.., var bracket]
        ? (header.Remove(bracket.Index, bracket.Length), Units.Of(bracket.Groups[1].Value))
        : null;

    /// <summary>The ways to part a header into a name and its last few words, the longest ending first.</summary>
    public static IEnumerable<(string Name, Unit Unit)> Endings(string header) => WordStart().Matches(header)
        .TakeLast(MostWordsInUnit)
        .Select(start => (header[..start.Index], Units.Of(header[start.Index..].Replace('_', ' '))));

    /// <summary>What a header is called without its last bracket, or without a unit at its end.</summary>
    public static IEnumerable<string> NamesWithoutUnit(string header) => header.Length > Headers.LongestHeader ? []
        : LastBracket(header) is var (name, _) ? [name]
        : Endings(header).Where(ending => ending.Unit.Kind != UnitKind.Unknown).Select(ending => ending.Name);

    /// <summary>The unit of a header in any words, once a mapping has said what it holds.</summary>
    public static Unit? UnitOfMapped(string header, Field field, Case which)
    {
        if (KnownBracket(header) is var (_, known))
            return known;
        if (LastBracket(header) is var (_, unknown) && !s_qualifiers.Contains(Folding.Plain(unknown.Text)))
            return unknown;
        // "Delivery day" names no unit, and neither does the "min" of a best case.
        bool Fits(Unit unit) => unit.Kind == UnitKind.Time && (field.HoldsLengths() || unit.Seconds < Units.Day)
            && Folding.Plain(unit.Text) is not ("m" or "d" or "j" or "時間" or "時") && !(which == Case.Best && IsMin(unit));
        if (!field.HoldsLengths() && !field.HoldsMoments() && field is not (Field.Age or Field.MaxAge or Field.UpTo))
            return OtherMeasure().Match(header) is { Success: true } other ? Units.Of(other.Groups[1].Value) : null;
        var words = Word().Matches(header).Select(word => Units.Of(word.Value)).Where(unit => unit.Text.Length >= ShortestUnitWithin);
        // A rate, such as shots per hour, is no time.
        return Rate().Match(header) is { Success: true } rate && Units.Of(rate.Groups[1].Value).Kind == UnitKind.Time && IsCount(header[..rate.Index])
            ? Units.Of(header)
            : Endings(header).Select(ending => ending.Unit).Concat(words).FirstOrDefault(Fits);
    }

    public static bool IsMin(Unit unit) => Folding.Plain(unit.Text) == "min";

    private static bool IsCount(string words) =>
        Word().Matches(words) is [.., var last] && Units.Of(last.Value).Kind is UnitKind.Pieces or UnitKind.Shots
        && Folding.Plain(last.Value) is not ("cycle" or "zyklus" or "ciclo" or "周期");

    [GeneratedRegex(@"[(\[{<（［｛＜【〔〈《「]([^(\[{<（［｛＜【〔〈《「)\]}>）］｝＞】〕〉》」]*)[)\]}>）］｝＞】〕〉》」]")]
    private static partial Regex Bracket();

    // After a gap or a sign, at a capital within a word, and at the units that East Asian headers end in without a gap.
    [GeneratedRegex(@"(?<![\p{L}\p{M}\p{N}])(?=[\p{L}%])|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=(?:秒|分|分钟|分鐘|小时|小時|天)$)")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{M}]+|\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?:/|[ _](?:per|pro|je|por|par)[ _]|(?<=\p{Ll})Per)\s*(\p{L}+)\.?$")]
    private static partial Regex Rate();

    [GeneratedRegex(@"(?:[ _]|(?<=\p{Ll})(?=\p{Lu}))((?i:kg|lbs?|tons?|kpcs|tsd|thousands?|cartons?|boxes|pallets?|shots))\.?$", RegexOptions.CultureInvariant)]
    private static partial Regex OtherMeasure();
}

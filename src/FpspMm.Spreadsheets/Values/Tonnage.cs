using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>What a cell says of clamping force, in tonnes: 80, 80+, 50-130 or 50/100/130.</summary>
/// <param name="Ranges">The sizes that it allows, each with both its ends.</param>
internal readonly partial record struct Tonnage((double Least, double Most)[] Ranges)
{
    // As presses are sold: one of 1000 kN is a 100 t press.
    private const double KilonewtonsInTonne = 10;
    private const int LongestText = 200;

    /// <summary>The number, if the cell has nothing else.</summary>
    public double? Lone => Ranges is [var only] && only.Least == only.Most ? only.Least : null;

    /// <exception cref="FormatException">It is none of those forms.</exception>
    public static Tonnage Of(object cell, string header)
    {
        var text = Folding.Key(cell is Measure measure ? $"{IdText.Of(measure.Value)} {measure.Unit}" : IdText.Of(cell) ?? "");
        var isInKilonewtons = Kilonewtons().IsMatch(UnitWord().IsMatch(text) ? text : Folding.Key(header));
        var numbers = Thousands().Replace(UnitWord().Replace(text.Length <= LongestText ? text : "", ""), "");
        return new([.. Separator().Split(numbers).Select(item => RangeOf(item.Trim(), isInKilonewtons ? KilonewtonsInTonne : 1))]);
    }

    public bool Allows(double tonnes) => Array.Exists(Ranges, range => range.Least <= tonnes && tonnes <= range.Most);

    private static (double, double) RangeOf(string item, double perTonne)
    {
        var match = Range().Match(item);
        double? Part(string name) => match.Groups[name] is { Success: true } part
            ? double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) / perTonne
            : null;
        var least = Part("only") ?? Part("least") ?? 0;
        var most = Part("only") ?? Part("most") ?? double.PositiveInfinity;
        return match.Success && least <= most && most > 0
            ? (least, most)
            : throw new FormatException("is no tonnage. Write it as 100; or for a mould also as 100+, 50-130 or 50/100/130.");
    }

    [GeneratedRegex(@"(?<=[0-9] ?)(?:tonnes?|tons?|tf|t|kn|吨|噸|トン|tấn)(?!\p{L})")]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"(?<!\p{L})kn(?!\p{L})|(?:force|tonnage)kn$")]
    private static partial Regex Kilonewtons();

    // No press has 50,100 tonnes, so that is a list; and none has 1.300.
    [GeneratedRegex("(?<=(?<![0-9.,])[1-9])[.,](?=[0-9]{3}(?![0-9]))|(?<=(?<![0-9.,])[1-9][0-9])[.,](?=000(?![0-9]))")]
    private static partial Regex Thousands();

    // A comma before a lone digit is a decimal mark.
    [GeneratedRegex("[/;|、]|,(?![0-9](?![0-9]))| (?:or|and) ")]
    private static partial Regex Separator();

    [GeneratedRegex("""
        ^(?: (?<only>[0-9]+(?:[.,][0-9]{1,2})?)
           | (?<least>[0-9]+(?:[.,][0-9]{1,2})?)\ *(?:\+|(?:[-~〜]|\.\.|to|bis)\ *(?<most>[0-9]+(?:[.,][0-9]{1,2})?))
           | (?:>=|≥|min\.?|from|at\ least)\ *(?<least>[0-9]+(?:[.,][0-9]{1,2})?)
           | (?:<=|≤|max\.?|up\ to|at\ most)\ *(?<most>[0-9]+(?:[.,][0-9]{1,2})?))$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Range();
}

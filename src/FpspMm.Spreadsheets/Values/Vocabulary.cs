using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Words that people type in place of a value, in the languages of <see cref="Units"/>.</summary>
internal static partial class Vocabulary
{
    private static readonly HashSet<string> s_any = SetOf(
        "all|any|all machines|all presses|any machine|any press|either|both|alle|alle maschinen|beliebig|egal|todas|todos|cualquiera|" +
        "toutes|tous|全部|所有|任意|不限|すべて|全て|全機|tất cả|bất kỳ");

    private static readonly HashSet<string> s_nothing = SetOf(
        "n/a|none|null|nil|tbd|tba|unknown|k.A.|keine|offen|n/d|ninguna|ninguno|aucun|aucune|无|無|待定|未定|なし|không|chưa có");

    private static readonly HashSet<string> s_unitsLabels = SetOf("unit|units|uom|text|id|einheit|unidad|unité|单位|單位|単位|đơn vị");

    private static readonly HashSet<string> s_ditto = SetOf(
        "ditto|same|same as above|as above|see above|dito|dto|desgl|wie oben|idem|ídem|igual|同上|同前|上に同じ|仝|như trên");

    private static readonly HashSet<string> s_others = SetOf(
        "any other|other|others|all other|all others|andere|sonstige|otro|otros|autre|autres|其他|其它|その他|khác");

    private static readonly HashSet<string> s_nobody = SetOf("none|nothing|nobody|no|nil|keine|niemand|ninguno|nadie|aucun|无|無|なし|不要|không");

    public static bool MeansAnyOther(string text) => MeansAny(text) || (text.Length < 20 && s_others.Contains(Folding.Plain(text)));

    public static bool MeansNobody(string text) => text == "0" || (text.Length < 20 && s_nobody.Contains(Folding.Plain(text)));

    public static bool MeansNoMould(string text) => Folding.Plain(text) is "nomould" or "nomold" or "notool";

    public static bool? YesOrNo(string text) => IsDash(text) ? false : Folding.Plain(text) switch
    {
        "yes" or "y" or "true" or "x" or "1" or "ja" or "wahr" or "sí" or "oui" or "是" or "はい" or "có" => true,
        "no" or "n" or "false" or "0" or "nein" or "falsch" or "non" or "否" or "いいえ" or "không" => false,
        _ => null,
    };

    public static bool IsDitto(string text) =>
        text.Length < 20 && (s_ditto.Contains(Folding.Plain(text)) || (!IsDash(text) && text.All("〃\"＂”“„″'’↑-– ".Contains)));

    public static bool MeansAny(string text) => text == "*" || (text.Length < 20 && s_any.Contains(Folding.Plain(text)));

    public static bool IsDash(string text) => text.All("-‐–—―－ー".Contains);

    public static bool MeansNothing(string text) => IsDash(text) || text.All(c => c == '?') || (text.Length < 20 && s_nothing.Contains(Folding.Plain(text)));

    public static bool IsUnitsLabel(string text) => s_unitsLabels.Contains(Folding.Plain(text));

    public static bool IsTotalInEnglish(string text) => text.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "grand total" or "sum";

    /// <summary>Whether a label says nothing but that its row is a total. Printed lists mark those with stars.</summary>
    public static bool IsTotal(string text) => text.All(c => c == '*') || (MentionsTotal(text) && !TotalWord().Replace(Folding.Key(text), "").Any(char.IsLetterOrDigit));

    public static bool MentionsTotal(string text) =>
        text.Length <= 2 * IdText.LongestId && (text.All(c => c == '*') || TotalWord().IsMatch(Folding.Key(text)));

    private static HashSet<string> SetOf(string words) => [.. words.Split('|').Select(Folding.Plain)];

    [GeneratedRegex(@"\b(?:(?:grand |sub[- ]?|sous[- ])?totals?(?: general| général)?|totaux|totales|sum|suma|somme|(?:zwischen|gesamt|end)?summe|" +
        @"(?:teil|gesamt)?ergebnis|gesamt|insgesamt|tổng(?: cộng)?|cộng)\b|[合小总總総集][计計]|[汇匯][总總]")]
    private static partial Regex TotalWord();
}

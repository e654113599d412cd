using System.Runtime.CompilerServices;
using System.Text;

namespace FpspMm.Spreadsheets;

/// <summary>Evens out the ways to type one text: letter case, kinds of space, full width, and accents stored apart from their letters.</summary>
/// <remarks><see cref="string.Normalize()"/> does nothing where globalization is invariant, as it is in the tool.</remarks>
internal static class Folding
{
    // For each accent, pairs of a small letter and that letter with the accent.
    private static readonly (char Accent, string Pairs)[] s_accents =
    [
        ('\u0300', "aàeèiìnǹoòuùwẁyỳ¨῭âầêềôồüǜăằēḕōṑơờưừαὰεὲηὴιὶοὸυὺωὼеѐиѝ"),
        ('\u0301', "aácćeégǵiíkḱlĺmḿnńoópṕrŕsśuúwẃyýzź¨΅âấåǻæǽçḉêếïḯôốõṍøǿüǘăắēḗōṓũṹơớưứαάεέηήιίοόυύωώгѓкќ"),
        ('\u0302', "aâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷzẑạậẹệọộ"),
        ('\u0303', "aãeẽiĩnñoõuũvṽyỹâẫêễôỗăẵơỡưữ"),
        ('\u0304', "aāeēgḡiīoōuūyȳäǟæǣõȭöȫüǖαᾱιῑυῡиӣуӯḷḹṛṝ"),
        ('\u0306', "aăeĕgğiĭoŏuŭαᾰιῐυῠаӑеӗжӂийуўạặ"),
        ('\u0307', "aȧbḃcċdḋeėfḟgġhḣmṁnṅoȯpṗrṙsṡtṫwẇxẋyẏzżśṥšṧſẛṣṩ"),
        ('\u0308', "aäeëhḧiïoötẗuüwẅxẍyÿõṏūṻιϊυϋаӓеёжӝзӟиӥоӧуӱчӵыӹэӭії"),
        ('\u0309', "aảeẻiỉoỏuủyỷâẩêểôổăẳơởưử"),
        ('\u030A', "aåuůwẘyẙ"),
        ('\u030B', "oőuűуӳ"),
        ('\u030C', "aǎcčdďeěgǧhȟiǐjǰkǩlľnňoǒrřsštťuǔzžüǚ"),
        ('\u031B', "oơuưòờóớõỡùừúứũữọợỏởụựủử"),
        ('\u0323', "aạbḅdḍeẹhḥiịkḳlḷmṃnṇoọrṛsṣtṭuụvṿwẉyỵzẓâậêệôộăặơợưựṡṩ"),
        ('\u0326', "sștț"),
        ('\u0327', "cçdḑeȩgģhḩkķlļnņrŗsştţćḉĕḝ"),
        ('\u0328', "aąeęiįoǫuųōǭ"),
        ('\u3099', "うゔかがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべほぼゝゞウヴカガキギクグケゲコゴサザシジスズセゼソゾタダチヂツヅテデトドハバヒビフブヘベホボワヷヰヸヱヹヲヺヽヾ"),
        ('\u309A', "はぱひぴふぷへぺほぽハパヒピフプヘペホポ"),
    ];

    private static readonly Dictionary<(char Letter, char Accent), char> s_composed = s_accents
        .SelectMany(each => each.Pairs.Chunk(2), (each, pair) => ((pair[0], each.Accent), pair[1]))
        .ToDictionary();

    // A workbook stores a text once, however many rows have it, so a small file may repeat a vast one.
    private static readonly ConditionalWeakTable<string, string> s_keysOfLongTexts = [];

    /// <summary>Texts that a reader cannot tell apart, or only by letter case, have one key.</summary>
    public static string Key(string text) => text.Length > IdText.LongestId ? s_keysOfLongTexts.GetValue(text, NewKey) : NewKey(text);

    private static string NewKey(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var character in Narrow(text).ToUpperInvariant().ToLowerInvariant())
        {
            var last = key.Length > 0 ? key[^1] : ' ';
            if (IsInvisible(character) || (char.IsWhiteSpace(character) && last == ' '))
                continue;
            if (!char.IsAscii(character) && s_composed.TryGetValue((last, character), out var composed))
                key[^1] = composed;
            else
                key.Append(char.IsWhiteSpace(character) ? ' ' : character is >= '\u2010' and <= '\u2013' ? '-' : character);
        }
        return key.ToString().TrimEnd();
    }

    /// <summary>East Asian keyboards type digits, letters and signs at full width.</summary>
    public static string Narrow(string text) => text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
        ? string.Concat(text.Select(c => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - '\uFF01' + '!') : c))
        : text;

    /// <summary>A key without spaces and punctuation.</summary>
    public static string Plain(string text) => string.Concat(Key(text).Where(char.IsLetterOrDigit));

    /// <summary>The pattern of an id, in which a run of letters is a and one of digits is 0: P1 and Press12 share one.</summary>
    public static string Shape(string text)
    {
        var shape = new StringBuilder();
        foreach (var character in Key(text).Take(IdText.LongestId))
        {
            var kind = char.IsDigit(character) ? '0' : char.IsLetter(character) ? 'a' : character;
            if (shape.Length == 0 || shape[^1] != kind)
                shape.Append(kind);
        }
        return shape.ToString();
    }

    private static bool IsInvisible(char character) => character is '\u00AD' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF';
}

using System.Text.RegularExpressions;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

internal enum UnitKind { Unknown, Time, Pieces, Shots, Percent, Date }

/// <summary>A unit, with its text as it was written.</summary>
internal sealed record Unit(UnitKind Kind, string Text)
{
    /// <summary>The length of a unit of time.</summary>
    public double Seconds { get; init; }

    /// <summary>Whether it is a pattern such as h:mm, whose first part has that length.</summary>
    public bool IsClock { get; init; }

    public bool IsPerPiece { get; init; }

    /// <summary>The order that a pattern such as dd/mm/yyyy shows.</summary>
    public DateOrder? Order { get; init; }

    /// <summary>The nearest unit that an instance can have, if this is one of time.</summary>
    public TimeUnit? AsTimeUnit => Kind != UnitKind.Time ? null : Seconds switch
    {
        <= 1 => TimeUnit.Seconds,
        <= Units.Minute => TimeUnit.Minutes,
        <= Units.Hour => TimeUnit.Hours,
        _ => TimeUnit.Days,
    };

    public bool IsSameAs(Unit other) => Kind == other.Kind && Seconds == other.Seconds;
}

/// <summary>The one table of units, for headers, rows of units, cells and number formats.</summary>
internal static partial class Units
{
    public const double Minute = 60, Hour = 3600, Day = 86_400;

    private const int LongestText = 40;

    // English, German, Spanish, French, Chinese, Japanese and Vietnamese. Case, spaces and dots do not count.
    private static readonly (UnitKind Kind, double Seconds, string Spellings)[] s_table =
    [
        (UnitKind.Time, 0.001, "ms msec millisecond milliseconds millisekunden milisegundos millisecondes 毫秒 ミリ秒"),
        (UnitKind.Time, 1, "s sec secs second seconds sek sekunde sekunden seg segs segundo segundos seconde secondes 秒 秒钟 秒鐘 秒間 giây giay"),
        (UnitKind.Time, Minute, "m min mins minute minutes minuten minuto minutos mn 分 分钟 分鐘 分間 phút phut"),
        (UnitKind.Time, Hour, "h hr hrs hour hours std stunde stunden hs hora horas heure heures 小时 小時 时 時 時間 giờ gio tiếng"),
        (UnitKind.Time, Day, "d day days tg tag tage tagen día días dia dias j jour jours 天 日 日間 ngày ngay"),
        (UnitKind.Pieces, 0, "pc pcs pce pces piece pieces ea each part parts unit units nos x st stk stck stück stueck teil teile"),
        (UnitKind.Pieces, 0, "pz pza pzas pzs pieza piezas u ud uds un und unidad unidades pièce pièces unité unités"),
        (UnitKind.Pieces, 0, "个 個 件 只 支 本 枚 点 ヶ 個取り 取り cái cai chiếc chiec sp sảnphẩm cav cavity cavities fach 穴 腔"),
        (UnitKind.Shots, 0, "shot shots cycle cycles schuss schuß schüsse zyklus zyklen disparo disparos ciclo ciclos inyección inyecciones"),
        (UnitKind.Shots, 0, "moulée moulées injection injections 模 模次 啤 次 周期 回 ショット サイクル lần chukỳ"),
        (UnitKind.Percent, 0, "percent pct prozent porciento pourcent 百分比 パーセント phầntrăm"),
        (UnitKind.Date, 0, "date datum fecha 日期 日付"),
    ];

    private static readonly Dictionary<string, (UnitKind Kind, double Seconds)> s_bySpelling = s_table
        .SelectMany(row => row.Spellings.Split(' '), (row, spelling) => (Folding.Plain(spelling), (row.Kind, row.Seconds)))
        .ToDictionary();

    /// <summary>What a text such as <c>s</c>, <c>[Std.]</c>, <c>in minutes</c> or <c>s/shot</c> means.</summary>
    public static Unit Of(string text)
    {
        var unknown = new Unit(UnitKind.Unknown, text);
        if (text.Length > LongestText)
            return unknown;
        var key = Padding().Replace(Folding.Key(text), "");
        if (key is "%" or "±%" or "+/-%")
            return unknown with { Kind = UnitKind.Percent };
        if (ClockPattern().IsMatch(key))
            return unknown with { Kind = UnitKind.Time, Seconds = key[0] == 'h' ? Hour : Minute, IsClock = true };
        if (DatePattern().Match(key) is { Success: true } date)
            return unknown with { Kind = UnitKind.Date, Order = OrderOf(date) };
        return Per().Split(key) switch
        {
            [var word] when Word(word) is var (kind, seconds) => unknown with { Kind = kind, Seconds = seconds },
            [var time, var each] when Word(time) is (UnitKind.Time, var seconds) && Word(each)?.Kind is UnitKind.Shots or UnitKind.Pieces =>
                unknown with { Kind = UnitKind.Time, Seconds = seconds, IsPerPiece = Word(each)?.Kind == UnitKind.Pieces },
            _ => unknown,
        };
    }

    public static double SecondsIn(TimeUnit unit) => new Clock(default, unit).DurationOf(1).TotalSeconds;

    private static (UnitKind Kind, double Seconds)? Word(string word) =>
        word.All(c => char.IsLetter(c) || c is '.' or ' ' or '-') && s_bySpelling.TryGetValue(Folding.Plain(word), out var unit) ? unit : null;

    // German has J for the year, and French for the day.
    private static DateOrder OrderOf(Match date) => date.Groups["first"].Value switch
    {
        ['m', ..] => DateOrder.MonthFirst,
        ['y' or 'a', ..] => DateOrder.YearFirst,
        ['j', ..] when date.Groups["last"].Value[0] == 't' => DateOrder.YearFirst,
        _ => DateOrder.DayFirst,
    };

    [GeneratedRegex(@"^[(\[{<【〔〈《「\s]*(?:(?:in|en|unit:|单位:|單位:|単位:|đơn vị:)(?:\s+|(?<=:)))?|[)\]}>】〕〉》」\s]+$")]
    private static partial Regex Padding();

    [GeneratedRegex(@"\s*/\s*|\s+(?:per|pro|je|por|par|mỗi)\s+")]
    private static partial Regex Per();

    [GeneratedRegex("^(?:hh?:(?:mm?|min)(?::ss?)?|(?:mm?|min):(?:ss?|sec))$")]
    private static partial Regex ClockPattern();

    [GeneratedRegex("^(?<first>[dtjmya]{1,4})[-./][dm]{1,3}[-./](?<last>[dtjya]{1,4})(?: hh?:mm(?::ss)?)?$")]
    private static partial Regex DatePattern();
}

using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>The names of the days of the week, in the languages of <see cref="Units"/> and in Korean.</summary>
internal static partial class Weekdays
{
    public const int Count = 7;

    private const int LongestList = 100;

    // From Sunday on, as DayOfWeek counts.
    private static readonly string[] s_spellings =
    [
        "sunday|sun|su|sonntag|so|domingo|dom|dimanche|dim|星期日|星期天|周日|週日|日曜日|日曜|日|일요일|일|chủ nhật|cn",
        "monday|mon|montag|mo|lunes|lundi|lun|星期一|周一|週一|一|月曜日|月曜|月|월요일|월|thứ hai|thứ 2|t2",
        "tuesday|tues|tue|tu|dienstag|di|martes|mardi|mar|星期二|周二|週二|二|火曜日|火曜|火|화요일|화|thứ ba|thứ 3|t3",
        "wednesday|wed|we|mittwoch|mi|miércoles|miercoles|mié|mercredi|mer|星期三|周三|週三|三|水曜日|水曜|水|수요일|수|thứ tư|thứ 4|t4",
        "thursday|thurs|thur|thu|th|donnerstag|do|jueves|jue|jeudi|jeu|星期四|周四|週四|四|木曜日|木曜|木|목요일|목|thứ năm|thứ 5|t5",
        "friday|fri|freitag|fr|viernes|vie|vendredi|ven|星期五|周五|週五|五|金曜日|金曜|金|금요일|금|thứ sáu|thứ 6|t6",
        "saturday|sat|samstag|sonnabend|sa|sábado|sabado|sáb|samedi|sam|星期六|周六|週六|六|土曜日|土曜|土|토요일|토|thứ bảy|thứ 7|t7",
    ];

    private static readonly ILookup<char, (string Name, DayOfWeek Day)> s_byInitial = s_spellings
        .SelectMany((names, index) => names.Split('|').Select(name => (Name: name, Day: (DayOfWeek)index)))
        .OrderByDescending(each => each.Name.Length)
        .ToLookup(each => each.Name[0]);

    /// <summary>The day that a text names, if it says nothing else.</summary>
    public static DayOfWeek? Of(string text) => Leading(text) is (var day, "") ? day : null;

    /// <summary>The day that a text starts with, and the <see cref="Folding.Key"/> of what follows.</summary>
    public static (DayOfWeek Day, string After)? Leading(string text)
    {
        var key = Folding.Key(text).TrimStart(' ', ',', '(');
        foreach (var (name, day) in s_byInitial[key.FirstOrDefault()])
        {
            if (key.StartsWith(name, StringComparison.Ordinal) && EndsWord(name[^1], key[name.Length..]))
                return (day, key[name.Length..].TrimStart(' ', ',', '.', ')'));
        }
        return null;
    }

    /// <summary>The days in a cell such as "Sat / Sun", "Mon-Fri" or "daily"; null if it says anything else.</summary>
    public static DayOfWeek[]? ListIn(object? cell)
    {
        // By itself, Mar is more likely the month than a Spanish Tuesday.
        if (cell is not string { Length: <= LongestList } text || Folding.Plain(text) == "mar")
            return null;
        var runs = Array.ConvertAll(Separator().Split(Folding.Key(text)), RunIn);
        return runs.Contains(null) ? null : [.. runs.SelectMany(run => run ?? []).Distinct()];
    }

    private static IEnumerable<DayOfWeek>? RunIn(string text)
    {
        if (Repeats.IsDaily(text))
            return Run(DayOfWeek.Monday, DayOfWeek.Sunday);
        if (text is "weekdays" or "werktags" or "平日" or "工作日")
            return Run(DayOfWeek.Monday, DayOfWeek.Friday);
        if (text is "weekend" or "weekends" or "wochenende" or "土日" or "週末" or "周末")
            return Run(DayOfWeek.Saturday, DayOfWeek.Sunday);
        DayOfWeek?[] ends = [.. Range().Split(text).Select(end => Of(end) ?? Of(EveryOrPlural().Replace(end, "")))];
        return ends switch
        {
            [{ } day] => [day],
            [{ } first, { } last] => Run(first, last),
            _ => null,
        };
    }

    private static IEnumerable<DayOfWeek> Run(DayOfWeek first, DayOfWeek last) =>
        Enumerable.Range((int)first, (last - first + Count) % Count + 1).Select(day => (DayOfWeek)(day % Count));

    [GeneratedRegex(" ?[/,;|&+、・] ?| (?:and|und|y|et|và) ")]
    private static partial Regex Separator();

    [GeneratedRegex(" ?[-~〜至到] ?| (?:to|bis|a|à|au|đến) ")]
    private static partial Regex Range();

    [GeneratedRegex("^(?:every|each) |s$")]
    private static partial Regex EveryOrPlural();

    // East Asian words have no gaps between them.
    private static bool EndsWord(char last, string after) => last >= '\u3040' || after is [] or [' ' or ',' or '.' or ')', ..];
}

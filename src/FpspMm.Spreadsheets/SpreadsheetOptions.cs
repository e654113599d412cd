using System.Text.Json.Serialization;
using FpspMm.Problems.Moulding;

namespace FpspMm.Spreadsheets;

/// <summary>Which number in a typed date comes first.</summary>
public enum DateOrder
{
    /// <summary>03/04/2027 is 3 April.</summary>
    DayFirst,

    /// <summary>03/04/2027 is 4 March.</summary>
    MonthFirst,

    /// <summary>27/03/04 is 4 March 2027.</summary>
    YearFirst,
}

/// <summary>What a spreadsheet does not say of itself. An error names the option that would settle it. Immutable.</summary>
[JsonConverter(typeof(ValueJsonConverter<SpreadsheetOptions>))]
public sealed record SpreadsheetOptions
{
    /// <summary>For headers that are not usual ones, the usual header that each stands for, such as <c>["poNo"] = "job"</c>; or <c>"ignore"</c>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init => field = value.ToDictionary(); } = new Dictionary<string, string>();

    /// <summary>
    /// For sheets or files whose names are not usual ones, the usual sheet that each stands for, such as <c>["moldInfo"] = "moulds"</c>;
    /// or <c>"ignore"</c>. A name may hold <c>*</c>, and tables that stand for one sheet are read together. In a folder, a name is the
    /// path from there of a CSV file, a workbook or a folder of those.
    /// </summary>
    public IReadOnlyDictionary<string, string> Sheets { get; init => field = value.ToDictionary(); } = new Dictionary<string, string>();

    /// <summary>
    /// The time of day at which a due date without one falls; 24 hours is the end of that day. The default, null, takes it from the
    /// Settings sheet, or else is 00:00.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative, or above 24 hours.</exception>
    public TimeSpan? DueTime
    {
        get;
        init => field = value is null or { Ticks: >= 0 and <= TimeSpan.TicksPerDay } ? value
            : throw new ArgumentOutOfRangeException(nameof(DueTime), $"The due time is {value}. Give 0 to 24 hours.");
    }

    /// <summary>
    /// The capacities of pools by their ids, such as <c>["operators"] = 3</c> for a table with a column of Operators. They add to those
    /// of a Pools sheet, or replace them.
    /// </summary>
    public IReadOnlyDictionary<string, double> Pools { get; init => field = value.ToDictionary(); } = new Dictionary<string, double>();

    /// <summary>By how many percent a single cycle time may be shorter and longer. The default keeps it crisp.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A share is negative, or the first is above 100.</exception>
    public (double Below, double Above) SpreadPercent
    {
        get;
        init => field = value is ( >= 0 and <= 100, >= 0 and <= 1e6) ? value
            : throw new ArgumentOutOfRangeException(nameof(SpreadPercent), $"The spread is {UserText.Numbers([value.Below, value.Above])}. Give 0 to 100 percent below, and 0 or more above.");
    }

    /// <summary>The unit of times whose header names none. The default, null, takes it from the Settings sheet or a header.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>The date of time 0, needed if there are dates. The default, null, takes it from the Settings sheet.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The decimal mark of numbers typed as text, a point or a comma. The default, null, goes by the table's other numbers.</summary>
    public char? DecimalMark { get; init => field = value is null or '.' or ',' ? value : throw new ArgumentOutOfRangeException(nameof(DecimalMark), "Give a point or a comma."); }

    /// <summary>The order in typed dates. The default, null, goes by the table's other dates.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Whether a number such as 46450 or 20270304 among dates is a date, not a time. The default, null, refuses it.</summary>
    public bool? NumbersAreDates { get; init; }

    /// <summary>The Windows code page of a CSV file that is not Unicode. The default, null, takes 1252 and says so.</summary>
    public int? CodePage { get; init; }

    /// <summary>
    /// Whether quantities are what is still open; see <see cref="MouldingInstance.HasOpenQuantities"/>. A row with nothing open is then
    /// left out. The default, null, takes it from the Settings sheet, or else is false.
    /// </summary>
    public bool? HasOpenQuantities { get; init; }

    /// <summary>Whether every warning is a fault, for when nobody is there to read it. The default is false.</summary>
    public bool Strict { get; init; }
}

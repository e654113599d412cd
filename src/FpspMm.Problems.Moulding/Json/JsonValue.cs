using System.Globalization;
using System.Text.Json;
using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>A field's value. Each conversion gives null, and adds a fault, if the value is not of its kind; reading then goes on.</summary>
internal readonly record struct JsonValue(JsonElement Element, string Place, string Name, Faults Faults)
{
    private const double LargestWhole = 9e18;

    public string? AsText()
    {
        if (Element.ValueKind != JsonValueKind.String)
            return Refuse<string>("Give text in quotes.");
        try
        {
            return Element.GetString();
        }
        catch (InvalidOperationException)
        {
            return Refuse<string>("It holds half of a character. Remove that escape.");
        }
    }

    /// <summary>An id typed as a number means its digits.</summary>
    public string? AsId() => Element.ValueKind == JsonValueKind.Number ? Element.GetRawText() : AsText();

    /// <summary>An id, if it is one, without reporting anything.</summary>
    public string? Peek() => (this with { Faults = new Faults("") }).AsId();

    public double? AsNumber() =>
        Element.ValueKind != JsonValueKind.Number ? Refuse<double?>("Give a number, without quotes.")
        : Element.TryGetDouble(out var number) && double.IsFinite(number) ? number
        : Refuse<double?>("That overflows. Check it, or use a larger unit.");

    public long? AsWhole() =>
        Element.ValueKind == JsonValueKind.Number && Element.TryGetInt64(out var whole) ? whole
        : AsNumber() is not { } number ? null
        : Math.Abs(number) > LargestWhole ? Refuse<long?>("That overflows. Check it.")
        : double.IsInteger(number) ? (long)number
        : Refuse<long?>("Give a whole number.");

    /// <summary>A whole number, of which one that is too large becomes the largest.</summary>
    public int? AsCount() => AsWhole() is { } whole ? (int)Math.Clamp(whole, int.MinValue, int.MaxValue) : null;

    public FuzzyNumber? AsTime()
    {
        if (Element.ValueKind == JsonValueKind.Number)
            return AsNumber() is { } crisp ? new FuzzyNumber(crisp, crisp, crisp) : default(FuzzyNumber?);
        if (Element.ValueKind != JsonValueKind.Array || Element.GetArrayLength() != 3)
            return Refuse<FuzzyNumber?>("Give one number, or three as [best, likely, worst].");
        if ((Item(0).AsNumber(), Item(1).AsNumber(), Item(2).AsNumber()) is not ({ } best, { } likely, { } worst))
            return null;
        return best <= likely && likely <= worst
            ? new FuzzyNumber(best, likely, worst)
            : Refuse<FuzzyNumber?>("That is out of order. Give [best, likely, worst], from least to greatest.");
    }

    /// <summary>An ISO 8601 date, read as it stands on the wall: any offset is dropped.</summary>
    public DateTime? AsDate() => AsText() is null ? null
        : Element.TryGetDateTimeOffset(out var date) ? date.DateTime
        : DateTime.TryParseExact(Element.GetString(), ["yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var spaced) ? spaced
        : Refuse<DateTime?>("Give a date as 2027-03-01 or 2027-03-01T06:00:00.");

    /// <summary>A number, or with a clock also a date.</summary>
    public double? AsMoment(Clock? clock) =>
        Element.ValueKind != JsonValueKind.String ? AsNumber()
        : clock is null ? Refuse<double?>("Give a number without quotes, or give the instance a clock to use dates.")
        : AsDate() is { } date ? clock.TimeOf(date)
        : null;

    /// <summary>A time, or with a clock also a date, of which one before the origin means 0.</summary>
    public FuzzyNumber? AsFuzzyMoment(Clock? clock) => Element.ValueKind != JsonValueKind.String ? AsTime()
        : AsMoment(clock) is { } moment ? Math.Max(0, moment)
        : default(FuzzyNumber?);

    public bool? AsFlag() =>
        Element.ValueKind is JsonValueKind.True or JsonValueKind.False ? Element.GetBoolean() : Refuse<bool?>("Give true or false, without quotes.");

    public TimeWindow[] AsWindows(Clock? clock) => [.. (AsList() ?? []).Select(item => item.AsWindow(clock)).OfType<TimeWindow>()];

    /// <summary>The meaning of one of a few words, in any letter case. A fault also suggests the other words that the caller takes.</summary>
    public T? AsChoice<T>(IReadOnlyDictionary<string, T> choices, params IEnumerable<string> otherWords)
        where T : struct
    {
        if (AsText() is not { } word)
            return null;
        foreach (var (known, meaning) in choices)
        {
            if (known.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase))
                return meaning;
        }
        Faults.AddUnknown(Place, $"{Name} has the unknown value {Quote(word)}.", word, choices.Keys.Concat(otherWords));
        return null;
    }

    public IEnumerable<JsonValue>? AsList()
    {
        var list = this;
        return Element.ValueKind == JsonValueKind.Array
            ? Element.EnumerateArray().TakeWhile(_ => !list.Faults.IsFull).Select(item => list with { Element = item })
            : Refuse<IEnumerable<JsonValue>>("Give a list in square brackets.");
    }

    /// <summary>A list of ids; null if any is faulty, so that the gap is not reported as a second fault.</summary>
    public string[]? AsIds() => AsList()?.Select(item => item.AsId()).ToArray() is { } ids && !ids.Contains(null) ? [.. ids.OfType<string>()] : null;

    /// <summary>The value's fields, which messages will put at the given place.</summary>
    public JsonFields? AsObject(string place) =>
        Element.ValueKind == JsonValueKind.Object ? new JsonFields(Element, place, Faults) : Refuse<JsonFields>("Give an object in curly brackets.");

    /// <summary>Each object of a list, placed by its id where it has one.</summary>
    public IEnumerable<JsonFields> AsObjects(string kind, string idField)
    {
        var (index, prefix) = (0, Place.Length == 0 ? "" : Place + ", ");
        foreach (var item in AsList() ?? [])
        {
            var numbered = prefix + InstanceChecks.Place(kind, null, index);
            if ((item with { Place = numbered, Name = "it" }).AsObject(numbered) is { } fields)
            {
                fields.Place = prefix + InstanceChecks.Place(kind, fields.Peek(idField), index);
                yield return fields;
            }
            index++;
        }
    }

    public T? Refuse<T>(string mend)
    {
        Faults.Add(Place, $"{Name} is {Printable(Shorten(string.Join(' ', Shorten(Element.GetRawText(), 400).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))))}. {mend}");
        return default;
    }

    private TimeWindow? AsWindow(Clock? clock)
    {
        var length = Element.ValueKind == JsonValueKind.Array ? Element.GetArrayLength() : 0;
        if (length is not (2 or 3))
            return Refuse<TimeWindow?>("Give each window as [from, to], or as [from, to, every] if it repeats.");
        var from = Item(0).AsMoment(clock);
        var to = Item(1).AsMoment(clock);
        var every = length == 3 ? (Item(2) with { Name = $"the time after which a window of {Name} repeats" }).AsNumber() : null;
        return from is null || to is null ? null : new TimeWindow(from.Value, to.Value) { Every = every };
    }

    private JsonValue Item(int index) => this with { Element = Element[index] };
}

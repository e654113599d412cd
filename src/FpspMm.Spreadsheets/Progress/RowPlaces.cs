namespace FpspMm.Spreadsheets;

/// <summary>Where in a workbook the things stand that faults of news begin with, such as <c>job 'A'</c>.</summary>
internal sealed class RowPlaces
{
    private readonly Dictionary<string, string> _places = [];

    public static string OfJob(string id) => $"job {UserText.Quote(id)}";

    /// <summary>A row in which something was typed goes before one in which nothing was.</summary>
    public void Add(string subject, string place, bool isTyped = true)
    {
        if (isTyped)
            _places[subject] = place;
        else
            _places.TryAdd(subject, place);
    }

    public string Locate(string fault)
    {
        var subject = _places.Keys.Where(each => fault.StartsWith(each, StringComparison.Ordinal)).MaxBy(each => each.Length);
        return subject is null ? fault : $"{_places[subject]}, {fault}";
    }
}

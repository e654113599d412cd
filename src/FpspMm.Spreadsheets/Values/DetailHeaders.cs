namespace FpspMm.Spreadsheets;

/// <summary>The headers of jobs' details. One that could be taken for a column of ours is written after a mark, which reading takes off.</summary>
internal static class DetailHeaders
{
    private const string Mark = "Info: ";

    /// <summary>Whether a column is surely for people, and no misspelling of one that is read.</summary>
    public static bool IsUsual(string header) => IsMarked(header) || TellsOrder(header) || Folding.Plain(header) is "remark" or "remarks" or "note" or "notes";

    /// <summary>Whether it says what is made, or for whom.</summary>
    public static bool TellsOrder(string name) => IsItem(name) || IsCustomer(name) || Folding.Plain(name) is "itemname" or "partname";

    public static bool IsItem(string name) => Headers.MeaningOf(name)?.Field == Field.Item;

    public static bool IsCustomer(string name) => Folding.Plain(name) is "customer" or "customername";

    public static string NameIn(string header) => IsMarked(header) && IdText.Of(header[Mark.Length..]) is [_, ..] name ? name : header;

    /// <param name="name">The detail's name.</param>
    /// <param name="own">The sheet's own headers, beyond the usual ones.</param>
    public static string Write(string name, IEnumerable<string> own)
    {
        var isUsual = (Headers.MeaningOf(name) is not null && !Headers.IsCommonElsewhere(name)) || Lookalikes.FieldOf(name) is not null;
        var isOwn = own.Any(header => Headers.AreAlike(name, header) || Headers.IsAlikeButForUnit(name, header));
        var written = IdText.Write(name);
        // A usual header is in quotes only so that it is not taken for one, which the mark sees to.
        var needsNoQuotes = name.All(character => char.IsLetterOrDigit(character) || character is ' ' or '-' or '(' or ')') && name.Trim() == name;
        return isUsual || isOwn || IsMarked(name) || written != name ? Mark + (needsNoQuotes ? name : written) : name;
    }

    private static bool IsMarked(string header) => header.StartsWith(Mark, StringComparison.Ordinal);
}

using System.Globalization;
using System.Text;

namespace FpspMm;

/// <summary>Puts users' text and numbers into messages.</summary>
internal static class UserText
{
    private const int LongestQuote = 80;

    public static string Quote(string text) => $"'{Printable(Shorten(text))}'";

    public static string Shorten(string text, int longest = LongestQuote) => text.Length <= longest ? text : Cut(text, longest) + "...";

    /// <summary>The start of a text, of at most so many chars. It never ends within what a reader sees as one character.</summary>
    public static string Cut(string text, int longest)
    {
        if (text.Length <= longest)
            return text;
        // One more character shows whether the last goes on.
        var start = text.AsSpan(0, Math.Min(text.Length, longest + 2));
        var end = 0;
        while (end + StringInfo.GetNextTextElementLength(start[end..]) is var next && next <= longest)
            end = next;
        return text[..end];
    }

    public static string Number(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Numbers(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Number))}]";

    /// <summary>Spells out the characters that a terminal would obey instead of showing, and those that no file can hold.</summary>
    public static string Printable(string text)
    {
        if (!text.Any(character => IsCommand(character) || char.IsSurrogate(character)))
            return text;
        var printable = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (IsCommand(text[i]) || IsHalfOfCharacter(text, i))
                printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)text[i]:x4}");
            else
                printable.Append(text[i]);
        }
        return printable.ToString();
    }

    private static bool IsHalfOfCharacter(string text, int index) =>
        char.IsSurrogate(text[index]) && !char.IsSurrogatePair(text, index) && !(index > 0 && char.IsSurrogatePair(text, index - 1));

    private static bool IsCommand(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069') or >= '\ufffe';
}

using System.Globalization;
using System.Text;

namespace FpspMm;

/// <summary>Puts users' text and numbers into messages.</summary>
internal static class UserText
{
    private const int LongestQuote = 80;

    public static string Quote(string text) => $"'{Printable(Shorten(text))}'";

    public static string Shorten(string text, int longest = LongestQuote) => text.Length <= longest ? text : text[..longest] + "...";

    public static string Number(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Numbers(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Number))}]";

    /// <summary>Spells out the characters that a terminal would obey instead of showing.</summary>
    public static string Printable(string text)
    {
        if (!text.Any(IsCommand))
            return text;
        var printable = new StringBuilder();
        foreach (var character in text)
        {
            if (IsCommand(character))
                printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            else
                printable.Append(character);
        }
        return printable.ToString();
    }

    private static bool IsCommand(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}

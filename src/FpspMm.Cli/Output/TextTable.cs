using System.Globalization;

namespace FpspMm.Cli;

/// <summary>Plain aligned text, which reads the same on a terminal and in a log.</summary>
internal static class TextTable
{
    /// <summary>A number to about five digits, never with an exponent above one.</summary>
    public static string Figure(double value) => value.ToString(Math.Abs(value) switch
    {
        >= 100_000 => "N0",
        >= 100 or 0 => "0.0",
        >= 1 => "0.00",
        _ => "G3",
    }, CultureInfo.InvariantCulture);

    /// <summary>Prints a header and at most so many rows, and says how many are left out.</summary>
    public static void Print(string[] header, IEnumerable<string[]> rows, Range numeric, int most)
    {
        string[][] all = [.. rows];
        Print([header, .. all.Take(most)], numeric);
        if (all.Length > most)
            Console.WriteLine($"  ... and {all.Length - most:N0} more");
    }

    /// <summary>Prints rows of equal length. The columns in the range go to the right, as numbers do.</summary>
    public static void Print(IEnumerable<string[]> rows, Range numeric)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, UserText.Printable))];
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
        var (first, count) = numeric.GetOffsetAndLength(widths.Length);
        foreach (var row in cells)
        {
            var padded = row.Select((cell, column) => column >= first && column < first + count ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            Console.WriteLine(("  " + string.Join("  ", padded)).TrimEnd());
        }
    }
}

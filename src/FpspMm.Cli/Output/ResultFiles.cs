using FpspMm.Problems.Moulding;
using FpspMm.Reports;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

/// <summary>Writes a result in the formats that the outputs' extensions ask for.</summary>
internal static class ResultFiles
{
    public const string HelpName = "FILE";
    public const string Description = "Write the result as .json, .html, .xlsx or .csv; may be repeated.";

    private static readonly string[] s_extensions = [".json", ".html", ".xlsx", ".csv"];

    public static bool HasReport(string[] outputs) => Array.Exists(outputs, output => Is(output, ".html"));

    public static void Check(string[] outputs, params string?[] inputs)
    {
        foreach (var output in outputs)
        {
            Syntax.CheckOutput(output, s_extensions, inputs);
            foreach (var beside in Is(output, ".csv") ? [".front.csv", ".maintenance.csv"] : Array.Empty<string>())
                Syntax.CheckOutput(Path.ChangeExtension(output, beside), s_extensions, inputs);
        }
    }

    /// <summary>Returns every file written. JSON goes first, as all the others can be made from it.</summary>
    public static List<string> Write(MouldingResult result, string[] outputs, Schedule? schedule = null)
    {
        var written = new List<string>();
        foreach (var output in outputs.OrderBy(output => !Is(output, ".json")))
        {
            if (Is(output, ".json"))
                result.Save(output);
            else if (Is(output, ".html"))
                Report.Of(result, schedule).Save(output);
            written.AddRange(Is(output, ".json") || Is(output, ".html") ? [output] : result.Export(output, schedule));
        }
        return written;
    }

    private static bool Is(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}

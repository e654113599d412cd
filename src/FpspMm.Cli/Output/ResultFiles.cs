using FpspMm.Problems.Moulding;
using FpspMm.Reports;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

/// <summary>Writes a result in the formats that the outputs' extensions ask for.</summary>
internal static class ResultFiles
{
    public const string JsonContent = ".json";
    public const string InstanceEnding = ".instance.json";

    public static bool HasReport(string[] outputs) => Array.Exists(outputs, output => Is(output, ".html"));

    public static bool IsJson(string output) => Is(output, ".json");

    /// <summary>Where the instance of a result goes if it is in no file yet.</summary>
    public static string InstanceBeside(string result) => Path.ChangeExtension(result, InstanceEnding);

    public static void Claim(FileClaims claims, string[] outputs)
    {
        foreach (var output in outputs)
        {
            Syntax.CheckExtension(output, ".json", ".html", ".xlsx", ".csv");
            claims.Claim(new Target("--output", output));
            WorkbookGuard.Claim(output, WorkbookContent.Plan);
            if (!Is(output, ".csv"))
                continue;
            claims.Claim(Target.Beside(output, ".front.csv"));
            claims.Claim(Target.Beside(output, ".maintenance.csv"));
            claims.Claim(Target.Beside(output, ".pools.csv"));
        }
    }

    /// <summary>For a result whose instance is in no file yet.</summary>
    public static void ClaimWithInstance(FileClaims claims, string[] outputs)
    {
        Claim(claims, outputs);
        foreach (var output in outputs.Where(IsJson))
            claims.Claim(Target.Beside(output, InstanceEnding));
    }

    /// <summary>Tries every output. JSON goes first, as all the others can be made from it.</summary>
    public static void Write(Saves saves, MouldingResult result, string[] outputs, Schedule? schedule = null, Replan? replan = null)
    {
        foreach (var output in outputs.OrderBy(output => !IsJson(output)))
        {
            if (IsJson(output))
                saves.Try(output, result.Save);
            else if (Is(output, ".html"))
                saves.Try(output, path => Report.Of(result, schedule).Save(path));
            else
                saves.TrySeveral(output, path => Export(result, path, schedule, replan));
        }
    }

    /// <summary>Whether every output was written, or else can be made from one that was.</summary>
    public static bool IsKept(Saves saves, string[] outputs)
    {
        var hasJson = outputs.Where(IsJson).Any(saves.HasWritten);
        return hasJson || (outputs.Length > 0 && outputs.All(saves.HasWritten));
    }

    private static IReadOnlyList<string> Export(MouldingResult result, string path, Schedule? schedule, Replan? replan)
    {
        WorkbookGuard.CheckAgain(path, WorkbookContent.Plan);
        return replan?.Export(path) ?? result.Export(path, schedule);
    }

    private static bool Is(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}

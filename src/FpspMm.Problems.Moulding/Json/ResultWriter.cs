using System.Text.Json;

namespace FpspMm.Problems.Moulding;

/// <summary>Writes the result format, one schedule at a time, so that a large front never stands in memory as text.</summary>
internal static class ResultWriter
{
    // Enough for any unit of time, and it drops the noise of binary fractions.
    private const int Decimals = 9;

    public static void Write(MouldingResult result, Stream stream)
    {
        using var file = new RowWriter(stream, ResultReader.Format, FormatVersion.OfRules(result.Instance, result.Objectives));
        file.Json.WriteString("instance", result.Instance.Name);
        file.Line("objectives", json => json.WriteTexts(result.ObjectiveNames));
        InstanceWriter.WriteRules(file, result.Instance.Rules);
        if (result.Instance.History is { Now: > 0 and var now })
            file.Json.WriteNumber("replannedAt", now);
        WriteRun(file.Json, result);
        file.Json.WriteNumber("lowerBound", Math.Round(result.Instance.MakespanLowerBound, Decimals, MidpointRounding.ToZero));
        file.Json.WriteNumber("gap", result.Gap);
        file.Line("lowerBounds", json => WriteValues(json, result.Goals.Select(goal => goal.Objective is { } known ? Round(result.Instance.LowerBoundOf(known)) : double.NaN)));
        file.Json.WriteNumber("recommended", result.RecommendedIndex);
        file.Json.WriteStartArray("solutions");
        var limits = Array.FindAll(result.Instance.Shop.Rules.Own, goal => goal.IsLimit);
        foreach (var schedule in result.Front)
        {
            var (totals, timetable) = (schedule.Totals, schedule.NewTimetable());
            file.Json.WriteStartObject();
            file.Line("objectives", json => WriteValues(json, result.Goals.Select(goal => goal.Objective is null ? totals[goal] : Round(totals[goal]))));
            if (limits.Length > 0)
                file.Line("limits", json => WriteValues(json, limits.Select(goal => totals[goal])));
            if (schedule.Overrun > 0)
                file.Json.WriteNumber(RuleChecks.OverrunName, Round(schedule.Overrun));
            file.Line("makespan", json => WriteTime(json, totals.Makespan));
            file.Rows("operations", timetable.Operations, WriteOperation);
            file.Rows("maintenance", timetable.Maintenance, WriteMaintenance);
            file.Json.WriteEndObject();
        }
        file.Json.WriteEndArray();
        SolvedPlant.Write(file, result.Instance);
        file.Finish(stream);
    }

    private static void WriteRun(Utf8JsonWriter json, MouldingResult result)
    {
        if (result.Optimizer is not null)
            json.WriteString("optimizer", result.Optimizer);
        if (result.Seed is { } seed)
            json.WriteNumber("seed", seed);
        json.WriteNumber("evaluations", result.Evaluations);
        json.WriteNumber("seconds", Math.Round(result.Elapsed.TotalSeconds, 3));
        json.WriteString("stopReason", Words.Of(result.StopReason));
    }

    private static void WriteOperation(Utf8JsonWriter json, Operation operation)
    {
        json.WriteString("job"u8, operation.Job);
        json.WriteString("machine"u8, operation.Machine);
        if (operation.Mould != Job.NoMould)
            json.WriteString("mould"u8, operation.Mould);
        if (operation.Pieces is { } pieces)
        {
            json.WriteNumber("lot"u8, operation.Lot);
            json.WriteNumber("pieces"u8, pieces);
        }
        if (operation.SetupStart != operation.Start)
        {
            json.WritePropertyName("setupStart"u8);
            WriteTime(json, operation.SetupStart);
        }
        if (operation.SetupEnd != operation.Start)
        {
            json.WritePropertyName("setupEnd"u8);
            WriteTime(json, operation.SetupEnd);
        }
        WritePeriod(json, operation.Start, operation.End);
    }

    private static void WriteMaintenance(Utf8JsonWriter json, Maintenance maintenance)
    {
        json.WriteString(maintenance.Kind == ResourceKind.Machine ? "machine"u8 : "mould"u8, maintenance.Resource);
        json.WriteString("after"u8, maintenance.After);
        if (maintenance.Lot > 1)
            json.WriteNumber("lot"u8, maintenance.Lot);
        WritePeriod(json, maintenance.Start, maintenance.End);
    }

    private static void WritePeriod(Utf8JsonWriter json, FuzzyNumber start, FuzzyNumber end)
    {
        json.WritePropertyName("start"u8);
        WriteTime(json, start);
        json.WritePropertyName("end"u8);
        WriteTime(json, end);
    }

    /// <summary>One that is unknown is null.</summary>
    private static void WriteValues(Utf8JsonWriter json, IEnumerable<double> values)
    {
        json.WriteStartArray();
        foreach (var value in values)
        {
            if (double.IsNaN(value))
                json.WriteNullValue();
            else
                json.WriteNumberValue(value);
        }
        json.WriteEndArray();
    }

    private static void WriteTime(Utf8JsonWriter json, FuzzyNumber time) => json.WriteNumbers(Round(time.Best), Round(time.Likely), Round(time.Worst));

    private static double Round(double value) => Math.Round(value, Decimals);
}

using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace FpspMm.Studies;

/// <summary>A study on disk. study.json and runs/ are the record; the fronts and tables are made from it, for people and other tools.</summary>
internal sealed class StudyFolder(string folder, StudyPlan plan)
{
    private const string PlanFile = StudyFiles.Plan;
    private const int MostMegabytes = 256;
    private const int LongestFilePart = 80;

    /// <summary>A name as it stands in file names. Dots part the names, so none may hold one.</summary>
    public static string FilePart(string name) =>
        string.Concat(name.Take(LongestFilePart).Select(c => char.IsLetterOrDigit(c) || c is '-' or '_' ? c : '_'));

    public static StudyFolder Open(string folder, StudyPlan plan)
    {
        var path = Path.Combine(folder, PlanFile);
        if (File.Exists(path))
        {
            var wanted = plan.Identity().ToLookup(each => each.Key, each => each.Value);
            var earlier = ReadPlan(folder);
            if (earlier.Seeds > plan.Seeds)
                throw new InvalidInputException(folder, $"it holds another study, with {earlier.Seeds} seeds instead of {plan.Seeds}. Choose another folder, or ask for at least as many.");
            if (earlier.Identity().FirstOrDefault(each => !wanted[each.Key].Contains(each.Value)) is ({ } name, var stored))
            {
                throw new InvalidInputException(folder, $"it holds another study, with {UserText.Printable(name)} {UserText.Quote(stored)} instead of " +
                    $"{UserText.Quote(wanted[name].FirstOrDefault() ?? "")}. Choose another folder, or ask for the same study.");
            }
        }
        else if (Array.Find([StudyFiles.Runs, StudyFiles.Fronts, .. StudyFiles.Tables, StudyFiles.Report], name => Path.Exists(Path.Combine(folder, name))) is { } taken)
        {
            throw new InvalidInputException(folder, $"it has no {PlanFile}, but has {taken}, which a study would overwrite. Choose another folder.");
        }
        Directory.CreateDirectory(folder);
        WholeFile.Write(path, stream => JsonSerializer.Serialize(stream, plan, StudyJson.Default.StudyPlan));
        Directory.CreateDirectory(Path.Combine(folder, "runs"));
        Directory.CreateDirectory(Path.Combine(folder, "fronts"));
        foreach (var table in StudyFiles.Tables)
            WholeFile.EnsureWritable(Path.Combine(folder, table));
        return new StudyFolder(folder, plan);
    }

    public static StudyResult Load(string folder)
    {
        var plan = ReadPlan(folder);
        var (store, total) = (new StudyFolder(folder, plan), (long)plan.Problems.Length * plan.Optimizers.Length * plan.Seeds);
        // Counting the files first keeps a false number of seeds from starting an endless search.
        var runsFolder = new DirectoryInfo(Path.Combine(folder, "runs"));
        return runsFolder.Exists && runsFolder.GetFiles("*.json").Length >= total && store.ReadRuns() is var runs && runs.Count == total
            ? new StudyResult(plan, runs)
            : throw new InvalidInputException(folder, $"some of the study's {total} runs are missing. Run the study again to finish it.");
    }

    public List<StudyRun> ReadRuns() =>
    [
        .. from problem in plan.Problems
           from optimizer in plan.Optimizers
           from seed in Enumerable.Range(1, plan.Seeds)
           let path = PathOf("runs", problem.Name, optimizer.Name, seed, "json")
           where File.Exists(path)
           let run = Read(path, RunEntry.CurrentFormat, StudyJson.Default.RunEntry, "Delete it, and that run is made again.",
               run => run is { Seconds: >= 0 and < 1e10, Points: not null } && Array.TrueForAll(run.Points, problem.Fits))
           select new StudyRun(problem.Name, optimizer.Name, seed, run.Evaluations, TimeSpan.FromSeconds(run.Seconds), [.. run.Points.Select(Array.AsReadOnly)]) { FailedEvaluations = run.FailedEvaluations },
    ];

    public void Write(StudyRun run)
    {
        var header = plan.Problems.Single(problem => problem.Name == run.Problem).Objectives.Select(objective => objective.Name);
        WriteText(PathOf("fronts", run.Problem, run.Optimizer, run.Seed, "csv"), new StudyTable("", header, run.Points.Select(point => point.Cast<object>())).ToCsv());
        // Last, since this file is what says that the run is done.
        var entry = new RunEntry(RunEntry.CurrentFormat, StudyPlan.CurrentVersion, run.Evaluations, run.FailedEvaluations, run.Elapsed.TotalSeconds, [.. run.Points.Select(point => point.ToArray())]);
        WholeFile.Write(PathOf("runs", run.Problem, run.Optimizer, run.Seed, "json"), stream => JsonSerializer.Serialize(stream, entry, StudyJson.Default.RunEntry));
    }

    public void WriteTables(StudyResult result)
    {
        StudyTable[] forPapers = [.. Enum.GetValues<Indicator>().Select(result.Comparison), result.References()];
        // In the order of their names.
        string[] texts =
        [
            TableLayouts.Runs(result).ToCsv(),
            result.Summary().ToCsv(),
            result.Tests().ToCsv(),
            result.References().ToCsv(),
            string.Join('\n', forPapers.Select(table => table.ToMarkdown())),
            string.Join('\n', forPapers.Select(table => table.ToLatex())),
        ];
        string[] paths = [.. StudyFiles.Tables.Select(name => Path.Combine(folder, name))];
        WholeFile.WriteEach(paths, i => WriteText(paths[i], texts[i]));
    }

    private static void WriteText(string path, string text) => WholeFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private static StudyPlan ReadPlan(string folder) =>
        Read(Path.Combine(folder, PlanFile), StudyPlan.CurrentFormat, StudyJson.Default.StudyPlan, "Restore a copy, or choose another folder.", plan => plan.IsWhole());

    private static T Read<T>(string path, string format, JsonTypeInfo<T> type, string mend, Func<T, bool> isWhole)
    {
        using var text = new StreamReader(new MemoryStream(InputFile.Read(path, MostMegabytes).ToArray()));
        var (json, place) = (text.ReadToEnd(), "");
        try
        {
            var header = JsonSerializer.Deserialize(json, StudyJson.Default.FileHeader);
            if (header?.Format == format && header.Version > StudyPlan.CurrentVersion)
                throw new InvalidInputException(path, $"its version is {header.Version}, but this release reads up to version {StudyPlan.CurrentVersion}. Upgrade FpspMm.");
            if (header?.Format == format && JsonSerializer.Deserialize(json, type) is { } content && isWhole(content))
                return content;
        }
        catch (JsonException error)
        {
            place = $" at line {error.LineNumber + 1}";
        }
        throw new InvalidInputException(path, $"it is damaged{place}, or is not a file of a study. {mend}");
    }

    private string PathOf(string subfolder, string problem, string optimizer, long seed, string extension) =>
        Path.Combine(folder, subfolder, $"{FilePart(problem)}.{FilePart(optimizer)}.{seed}.{extension}");
}

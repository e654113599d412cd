using System.Collections;
using System.Reflection;
using FpspMm.Reports;

namespace FpspMm.App.Tests;

/// <summary>A value of any public type. Plain data is filled by reflection, so that no property, however new, keeps its default.</summary>
internal static class Samples
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Lazy<object[]> s_made = new(() => [.. Make()]);

    public static MouldingInstance Plant { get; } = MouldingInstance.Load(Places.SampleInstance("plant"));

    public static IEnumerable<Type> PublicTypes => Directory.GetDirectories(Places.InRepository("src"), "FpspMm.*")
        .Select(Path.GetFileName).Where(name => name != "FpspMm.Cli").SelectMany(name => Assembly.Load(name).GetExportedTypes());

    public static object Of(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum)
            return Enum.GetValues(type).GetValue(1);
        if (Array.Find(s_made.Value, made => made.GetType() == type || (type.IsAbstract && !IsList(type) && type.IsInstanceOfType(made))) is { } sample)
            return sample;
        if (type.IsInterface || type.IsArray || type.IsSubclassOf(typeof(Delegate)))
            return IsList(type) ? Collection(type) : null;
        var constructor = type.GetConstructors(AnyInstance).Where(each => each.GetParameters().All(parameter => parameter.ParameterType != type))
            .OrderBy(each => each.IsAssembly).FirstOrDefault();
        var value = constructor?.Invoke([.. constructor.GetParameters().Select(parameter => Of(parameter.ParameterType))]) ?? Activator.CreateInstance(type);
        foreach (var property in type.GetProperties().Where(property => property.CanWrite && property.Name is not ("WarmStarts" or "ScoredStarts")))
            property.SetValue(value, property.GetValue(value) is true ? false : Of(property.PropertyType));
        return value;
    }

    private static bool IsList(Type type) => type.IsAssignableTo(typeof(IEnumerable));

    private static object Collection(Type type)
    {
        var parts = type.IsArray ? [type.GetElementType()] : type.GetGenericArguments();
        if (parts is [var key, var item])
        {
            var map = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(parts));
            map[Of(key)] = Of(item);
            return map;
        }
        var list = Array.CreateInstance(parts[0], 1);
        list.SetValue(Of(parts[0]), 0);
        return list;
    }

    private static IEnumerable<object> Make()
    {
        var problem = Problem.Real([(0, 1)], x => [x[0], 1 - x[0]]);
        var run = new Nsga2().Minimize(problem, Budget.Evaluations(3), new RunOptions { KeepHistory = true });
        var result = Plant.Solve(Budget.Evaluations(200));
        var replan = result.Recommended.Replan(new News(30) { AsPlanned = true }, Budget.Evaluations(50));
        var board = new PlanningBoard(result.Recommended);
        var study = new Study { Problems = [StudyProblem.Of(problem)], Optimizers = [new Nsga2(), new Mopso()], Budget = Budget.Evaluations(5), SeedCount = 2 };
        var studied = study.Run();
        var table = SheetTable.Load(Places.InRepository("samples/instances/20x2x4.csv"));
        object[] shown = [];
        var peek = OwnRule.PerSchedule("peek", view => (shown = [view, view.Operations[0], view.Orders[0], view.Begun[0]]).Length);
        _ = replan.Result.Instance.WithRules(peek).CreateSchedule(replan.Result.Recommended.Decisions)["peek"];
        return
        [
            .. shown,
            true, 7, 7L, 0.375, ',', "Text <é>", TimeSpan.FromMinutes(90), new DateTime(2027, 3, 1, 6, 0, 0), new DateOnly(2027, 3, 3), new TimeOnly(6, 30), (5.0, 20.0),
            new FuzzyNumber(0.1, 0.2, 0.7), Budget.Parse("9 evaluations or 8 iterations or 1.5 s or 7 evaluations without an advance of 0.25 or the target [1, Infinity]"),
            new Moead { PopulationSize = 12, NeighbourhoodSize = 3, MostReplacements = 1, NeighbourhoodProbability = 0.5, Variation = new() { CrossoverIndex = 3 } },
            new Machine("M") { Family = "red", Mounted = "cap", Age = 3, AvailableFrom = 2, Closed = [new(1, 2) { Every = 24 }], Maintenance = MaintenancePolicy.Wong2012Machine },
            new Variables(), new Assignment(new Variables()), new RandomSource(1), run, run.Front[0], new Nsga2().AskAndTell(problem, Budget.Evaluations(1)).Ask()[0],
            replan.Result.Instance, replan.Result.Instance.History, replan.Result.Instance.History.Runs[0], result, result.Recommended, replan, board,
            board.Promise(Plant.Jobs[0] with { Id = "rush" }, Budget.Evaluations(20), new SimulationOptions { Runs = 5 }),
            study, study.Problems[0], new StudyTask(study.Problems[0], new Nsga2(), study.Budget, 1), studied, studied.Summary(),
            table, table.Rows[0], PlanWorkbook.Load(Places.InRepository("tests/Fixtures/version-2/plan.xlsx")), Charts.Front(run), new Report("Title"),
        ];
    }
}

using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using FpspMm.Orleans;
using FpspMm.Problems.Standard;
using NUnit.Framework.Constraints;

namespace FpspMm.App.Tests;

/// <summary>Every public value survives System.Text.Json whole, or throws with what to do instead.</summary>
public class JsonConventionTests
{
    // Code and the parts of a live run. Any other public type counts as a value, and needs a line in Generated.
    private static readonly Type[] s_machinery =
    [
        typeof(Aim), typeof(AskTellRun<>), typeof(Breeder), typeof(Candidate), typeof(Cluster), typeof(FunctionProblem<>), typeof(ParetoArchive),
        typeof(ProblemOperators), typeof(RealSpace), typeof(Scorecard), typeof(SearchContext), typeof(SearchMemory), typeof(StandardProblem),
        typeof(Variable<>), typeof(Walk), typeof(WorkerOptions),
        typeof(Combiner), typeof(ListProblem), typeof(MovePicker), typeof(MoveWalker<>), typeof(WalkerCheck),
    ];

    // These cannot be made from their properties. All others must come back.
    private static readonly string[] s_refused =
    [
        "Assignment", "Chart", "IOptimizer", "MouldingResult", "PlanningBoard", "PlanWorkbook", "PlantHistory", "ProductionRun", "Promise", "RandomSource",
        "Replan", "Report", "Resource", "RunResult", "RunResult`1", "Schedule", "SheetRow", "SheetTable", "Solution`1", "Study", "StudyProblem", "StudyResult",
        "StudyTable", "StudyTask", "Trial`1", "Variables", "BegunRun", "OperationView", "OrderView", "ScheduleView",
    ];

    private static readonly string[] s_notWritten =
        ["Chart", "OperationView", "OrderView", "RandomSource", "Report", "ScheduleView", "SheetRow", "SheetTable", "Variables"];

    private static IEnumerable<Type> Values() =>
        from type in Samples.PublicTypes.Except(s_machinery)
        where !(type.IsEnum || (type.IsAbstract && type.IsSealed) || (type.IsInterface && type != typeof(IOptimizer)))
        where !new[] { typeof(Exception), typeof(Delegate), typeof(Attribute), typeof(JsonConverter) }.Any(type.IsSubclassOf)
        select type.IsGenericTypeDefinition ? type.MakeGenericType(typeof(double[])) : type;

    private static IEnumerable<Type> Survivors() => Values().Where(type => !s_refused.Contains(type.Name));

    // A generic type can have no converter.
    private static IEnumerable<Type> PlainSurvivors() => Survivors().Where(type => !type.IsGenericType);

    private static IEnumerable<Type> Refused() => Values().Except(Survivors());

    [Test]
    public void A_value_comes_back_whole([ValueSource(nameof(Survivors))] Type type)
    {
        foreach (var serializer in Enum.GetValues<Serializer>())
            Assert.That(LostIn(Samples.Of(type), serializer.For(type)), Is.Empty, $"{serializer}");
    }

    [Test]
    public void Any_other_throws_with_the_way_to_do_it([ValueSource(nameof(Refused))] Type type)
    {
        var saysTheWay = new ReusableConstraint(
            Throws.TypeOf<NotSupportedException>().With.Message.Match(@"cannot be (read|written) [^.]+\. (?!Path)[A-Z]\w+ [^|]+\."));
        foreach (var options in Enum.GetValues<Serializer>().Select(serializer => serializer.For(type)))
        {
            if (s_notWritten.Contains(type.Name))
            {
                Assert.That(() => JsonSerializer.Serialize(Samples.Of(type), type, options), saysTheWay);
                Assert.That(() => JsonSerializer.Deserialize("{}", type, options), saysTheWay);
                continue;
            }
            var json = JsonSerializer.Serialize(Samples.Of(type), type, options);
            Assert.That(() => JsonSerializer.Deserialize(json, type, options), saysTheWay);
        }
    }

    [Test]
    public void A_property_that_is_left_out_keeps_its_default([ValueSource(nameof(PlainSurvivors))] Type type, [Values(Serializer.Default, Serializer.Generated)] Serializer serializer)
    {
        var options = serializer.For(type);
        var hasDefaults = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Any(each => each.GetParameters() is []);
        if (hasDefaults && type != typeof(Budget))
            Assert.That(Differences(Activator.CreateInstance(type, nonPublic: true), JsonSerializer.Deserialize("{}", type, options), type.Name), Is.Empty);
        else
            Assert.That(() => JsonSerializer.Deserialize("{}", type, options), Throws.TypeOf<JsonException>().With.Message.Match("is missing|has no limit"));
    }

    [Test]
    public void A_value_that_loses_a_property_or_hidden_state_is_found()
    {
        var lost = LostIn(new Forgetful { Count = 3, Secret = 4 }, new JsonSerializerOptions());

        Assert.That(lost, Has.Exactly(2).Items.And.Some.Contains("Count").And.Some.Contains("Secret"));
    }

    private static string[] LostIn(object value, JsonSerializerOptions options)
    {
        var type = value.GetType();
        var copy = JsonSerializer.Deserialize(JsonSerializer.Serialize(value, type, options), type, options);
        return [.. Differences(value, copy, type.Name)];
    }

    /// <summary>By fields, public or not, so that what the serializer does not see is compared too.</summary>
    private static IEnumerable<string> Differences(object expected, object actual, string path) => (expected, actual) switch
    {
        (MouldingInstance first, MouldingInstance second) => Differences(first.ToJson(), second.ToJson(), path),
        (IEnumerable first and not string, IEnumerable second) => first.Cast<object>().Append("end").Zip(second.Cast<object>().Append("end"))
            .SelectMany((pair, i) => Differences(pair.First, pair.Second, $"{path}[{i}]")),
        (not (null or string or ValueType), not null) when expected.GetType() == actual.GetType() =>
            FieldsOf(expected.GetType()).SelectMany(field => Differences(field.GetValue(expected), field.GetValue(actual), $"{path}.{field.Name}")),
        _ => Equals(expected, actual) ? [] : [$"{path}: {expected} came back as {actual}"],
    };

    private static IEnumerable<FieldInfo> FieldsOf(Type type) => type is null
        ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Concat(FieldsOf(type.BaseType));

    private sealed class Forgetful
    {
        public int Count { get; internal init; }

        internal int Secret { get; init; }
    }
}

using System.Text.Json;
using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>What a result file was made with: built-in objectives, and the plant's own objectives and limits.</summary>
internal sealed class StatedGoals
{
    private readonly List<OwnRule> _rules;
    private readonly string[] _names;
    private readonly string[] _limits;
    private readonly bool _isBeforeVersion3;

    private StatedGoals(List<OwnRule> rules, string[] names, bool isBeforeVersion3)
    {
        _isBeforeVersion3 = isBeforeVersion3;
        _rules = rules;
        _names = names;
        _limits = [.. rules.Where(rule => rule.IsLimit).Select(rule => rule.Name)];
        Objectives = [.. names.Where(Words<MouldingObjective>.All.ContainsKey).Select(name => Words<MouldingObjective>.All[name])];
    }

    public MouldingObjective[] Objectives { get; }

    /// <summary>Null after a fault.</summary>
    public static StatedGoals? Read(JsonFields root)
    {
        // Before version 3, fields named rules, limits or overrun are another tool's.
        var isBeforeVersion3 = root.Peek("version") is "1" or "2";
        var rules = isBeforeVersion3 ? [] : InstanceReader.ReadRules(root);
        foreach (var repeated in rules.GroupBy(rule => rule.Name).Where(group => group.Count() > 1))
            root.Fault($"rules names {Quote(repeated.Key)} twice. Name it once.");
        var ownNames = rules.Where(rule => !rule.IsLimit).Select(rule => rule.Name);
        string? NameOf(JsonValue item) => InstanceReader.RuleNamedBy(item, rules) switch
        {
            { IsLimit: true } => item.Refuse<string>("That rule is a limit. Take it out of objectives, and give its values in limits."),
            { } rule => rule.Name,
            null => item.AsChoice(Words<MouldingObjective>.All, ownNames) is { } objective ? Words.Of(objective) : null,
        };
        if (root.Required("objectives")?.AsList()?.Select(NameOf).ToArray() is not { } names || names.Contains(null))
            return null;
        if (names.Length == 0 || names.Distinct().Count() < names.Length)
            root.Fault("objectives must name one or more objectives, each once.");
        return new StatedGoals(rules, [.. names.OfType<string>()], isBeforeVersion3);
    }

    /// <summary>The instance with the file's rules that it lacks, without their code, so that no later plan drops them.</summary>
    public MouldingInstance AddRulesTo(MouldingInstance instance) =>
        _rules.ExceptBy(instance.Rules.Select(rule => rule.Name), rule => rule.Name).ToArray() is [_, ..] lacking ? instance.WithRules(lacking) : instance;

    public double[] CostsOf(Schedule schedule) => [.. _names.Select(name => schedule[name]).Select(value => double.IsNaN(value) ? 0 : value)];

    /// <summary>Reads a solution's values, and returns what makes its steps a schedule and compares those values with the true ones.</summary>
    public Func<MouldingInstance, Step[], Schedule> ReadValues(JsonFields solution)
    {
        double[] objectives = ValuesIn(solution.Required("objectives"), _names);
        double[] limits = ValuesIn(_limits.Length > 0 ? solution.Required("limits") : null, _limits);
        if (!_isBeforeVersion3 && _limits.Length == 0 && solution["limits"] is { } unnamed && unnamed.AsList()?.Any() is true)
            unnamed.Refuse<string>("But no rule is a limit. List each in rules, with \"limit\": true.");
        var overrun = _isBeforeVersion3 ? null : solution[RuleChecks.OverrunName]?.AsNumber();
        var stated = _names.Zip(objectives).Concat(_limits.Zip(limits)).ToLookup(each => each.First, each => (double?)each.Second);
        return (instance, steps) =>
        {
            var schedule = new Schedule(instance, steps, name => stated[name].FirstOrDefault());
            Compare(solution, "the objectives", _names, objectives, schedule);
            Compare(solution, "the limits", _limits, limits, schedule);
            CompareOverrun(solution, overrun, schedule.Overrun);
            return schedule;
        };
    }

    /// <summary>Only an own rule's value may be unknown.</summary>
    private double[] ValuesIn(JsonValue? list, string[] names) =>
    [
        .. (list?.AsList() ?? []).Select((value, i) =>
            value.Element.ValueKind == JsonValueKind.Null && IsOwn(names.ElementAtOrDefault(i)) ? double.NaN : value.AsNumber() ?? 0),
    ];

    private void CompareOverrun(JsonFields solution, double? stated, double actual)
    {
        if (ScheduleCheck.Agree(stated ?? 0, actual))
            return;
        solution.Fault(stated is { } value
            ? $"the overrun of deadlines is stated as {Number(value)}, but is {Number(actual)}."
            : $"it passes deadlines by {Number(actual)}, but does not say so. State that as its overrun{(_isBeforeVersion3 ? ", in version 3" : "")}.");
    }

    private bool IsOwn(string? name) => _rules.Exists(rule => rule.Name == name);

    private void Compare(JsonFields solution, string subject, string[] names, double[] stated, Schedule schedule)
    {
        var actual = Array.ConvertAll(names, name => schedule[name]);
        if (stated.Length == actual.Length && stated.Zip(actual).All(each => double.IsNaN(each.First) || ScheduleCheck.Agree(each.First, each.Second)))
            return;
        var named = Array.Exists(names, IsOwn) ? $" ({string.Join(", ", names.Select(Quote))})" : "";
        solution.Fault($"{subject}{named} are stated as {Shorten(Numbers(stated))}, but are {Numbers(actual)}.");
    }
}

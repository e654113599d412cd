using System.Text.Json;
using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>What a result file was made with: built-in objectives, and the plant's own objectives and limits.</summary>
internal sealed class StatedGoals
{
    private readonly List<OwnRule> _rules;
    private readonly string[] _names;
    private readonly string[] _limits;

    private StatedGoals(List<OwnRule> rules, string[] names)
    {
        _rules = rules;
        _names = names;
        _limits = [.. rules.Where(rule => rule.IsLimit).Select(rule => rule.Name)];
        Objectives = [.. names.Where(Words<MouldingObjective>.All.ContainsKey).Select(name => Words<MouldingObjective>.All[name])];
    }

    public MouldingObjective[] Objectives { get; }

    /// <summary>Null after a fault.</summary>
    public static StatedGoals? Read(JsonFields root)
    {
        var rules = InstanceReader.ReadRules(root);
        string? NameOf(JsonValue item) => rules.Find(rule => item.Element.ValueKind == JsonValueKind.String && item.AsText() == rule.Name && !rule.IsLimit)?.Name
            ?? (item.AsChoice(Words<MouldingObjective>.All) is { } objective ? Words.Of(objective) : null);
        if (root.Required("objectives")?.AsList()?.Select(NameOf).ToArray() is not { } names || names.Contains(null))
            return null;
        if (names.Length == 0 || names.Distinct().Count() < names.Length)
            root.Fault("objectives must name one or more objectives, each once.");
        return new StatedGoals(rules, [.. names.OfType<string>()]);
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
        var overrun = solution[RuleChecks.OverrunName]?.AsNumber() ?? 0;
        var stated = _names.Zip(objectives).Concat(_limits.Zip(limits)).ToLookup(each => each.First, each => (double?)each.Second);
        return (instance, steps) =>
        {
            var schedule = new Schedule(instance, steps, name => stated[name].FirstOrDefault());
            Compare(solution, "the objectives", _names, objectives, schedule);
            Compare(solution, "the limits", _limits, limits, schedule);
            if (!ScheduleCheck.Agree(overrun, schedule.Overrun))
                solution.Fault($"the overrun of deadlines is stated as {Number(overrun)}, but is {Number(schedule.Overrun)}.");
            return schedule;
        };
    }

    /// <summary>Only an own rule's value may be unknown.</summary>
    private double[] ValuesIn(JsonValue? list, string[] names) =>
    [
        .. (list?.AsList() ?? []).Select((value, i) =>
            value.Element.ValueKind == JsonValueKind.Null && IsOwn(names.ElementAtOrDefault(i)) ? double.NaN : value.AsNumber() ?? 0),
    ];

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

using System.CommandLine;
using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

/// <summary>The instance that a command works on, and the options that change it.</summary>
internal sealed class InstanceArguments
{
    private const string UnusedDueDates = "Jobs have due dates, but no objectives are named, so the plan is made short and not punctual. "
        + "To plan for the due dates, add --objectives expectedTardiness,expectedSetupTime, or name those in the file.";

    private static readonly Dictionary<string, (MaintenancePolicy Machines, MaintenancePolicy Moulds)> s_policies = new()
    {
        ["wong2012"] = (MaintenancePolicy.Wong2012Machine, MaintenancePolicy.Wong2012Mould),
        ["none"] = (MaintenancePolicy.None, MaintenancePolicy.None),
    };

    private readonly Argument<string> _path = Syntax.File("INSTANCE", "The plant and its orders: JSON, one CSV table, a workbook, or a folder of CSV files.");
    private readonly Option<string> _maintenance = new("--maintenance")
    {
        Description = "The maintenance of machines and moulds, instead of the instance's.",
        HelpName = string.Join('|', s_policies.Keys),
    };

    private readonly Option<string> _rates = Syntax.FileOption("--rates", "FILE", "Take unit times, cavities and scrap from this file, which learn wrote.");
    private readonly Option<string>? _objectives;
    private readonly TableArguments _tables;

    public InstanceArguments(Command command, bool takesObjectives, bool isOptional = false)
    {
        _path.Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.Add(_path);
        command.Add(_maintenance);
        command.Add(_rates);
        if (takesObjectives)
        {
            command.Add(_objectives = new("--objectives")
            {
                Description = $"What to minimise, of {string.Join(", ", Words<MouldingObjective>.All.Keys)}. [default: the instance's]",
                HelpName = "a,b",
            });
        }
        _tables = new TableArguments(command);
    }

    public string PathOf(ParseResult call) => call.GetRequiredValue(_path);

    public string? PathIfAny(ParseResult call) => call.GetValue(_path);

    /// <summary>The first option that is given to change the instance, if any.</summary>
    public string? ChangingOption(ParseResult call) => new[] { _maintenance, _rates }.FirstOrDefault(option => call.GetValue(option) is not null)?.Name;

    public SpreadsheetOptions TableOptions(ParseResult call) => _tables.OptionsOf(call);

    /// <param name="call">The call.</param>
    /// <param name="isForSolving">Whether to warn of due dates that no objective counts, since none was chosen.</param>
    public MouldingInstance Load(ParseResult call, bool isForSolving = false) => Load(call, PathOf(call), isForSolving);

    /// <summary>Reads any plant with the options that are given for the instance.</summary>
    public MouldingInstance Load(ParseResult call, string path, bool isForSolving = false) => Load(call, path, out _, isForSolving);

    /// <summary>Also gives how its tables were read, unless it is JSON.</summary>
    public MouldingInstance Load(ParseResult call, string path, out SpreadsheetImport? import, bool isForSolving = false)
    {
        var policies = call.GetValue(_maintenance) is { } word ? Syntax.Choose(_maintenance.Name, word, s_policies) : default;
        var objectives = _objectives is not null && call.GetValue(_objectives) is { } words ? Syntax.ChooseAll(_objectives.Name, words, Words<MouldingObjective>.All) : null;
        import = _tables.Import(call, path);
        var instance = import?.Instance ?? MouldingInstance.Load(path);
        if (isForSolving && objectives is null && ResultWords.HasDueDates(instance) && !(import?.NamesObjectives ?? NamesObjectives(path)))
            TableArguments.Tell([], [UnusedDueDates]);
        if (call.GetValue(_rates) is { } rates)
        {
            TableArguments.ProtectFromOutputs(call, [rates]);
            instance = instance.WithRatesOf(TableArguments.IsTables(rates) ? Spreadsheet.Read(rates).Instance : MouldingInstance.Load(rates));
        }
        if (policies == default && objectives is null)
            return instance;
        var changed = instance.ToBuilder();
        changed.Objectives = objectives ?? changed.Objectives;
        if (policies != default)
        {
            (changed.MachineMaintenance, changed.MouldMaintenance) = policies;
            for (var i = 0; i < changed.Machines.Count; i++)
                changed.Machines[i] = changed.Machines[i] with { Maintenance = null };
            for (var i = 0; i < changed.Moulds.Count; i++)
                changed.Moulds[i] = changed.Moulds[i] with { Maintenance = null };
        }
        return changed.Build();
    }

    /// <summary>An instance does not tell named objectives from the default ones. A pipe has no length, and cannot be read again.</summary>
    private static bool NamesObjectives(string json) =>
        new FileInfo(json).Length == 0 || File.ReadAllText(json).Contains("\"objectives\"", StringComparison.Ordinal);
}

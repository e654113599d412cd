namespace FpspMm.Spreadsheets.Tests;

/// <summary>Pools, and what work needs of them.</summary>
[Parallelizable(ParallelScope.All)]
public class PoolTests
{
    private const string Header = "Job\tMould\tQty\tPress\tCycle (s)";
    private const string Row = "A\tF\t1\tM\t1";

    private static readonly (string, string) s_pools = ("Pools", "Pool,Capacity\nsetters,2\noperators,1.5\ncrane,1\ncrane 2,1");

    private static string Text(IReadOnlyDictionary<string, double> needs) =>
        needs is null ? "inherits" : string.Join(' ', needs.Select(need => FormattableString.Invariant($"{need.Key}={need.Value}")));

    private static SpreadsheetImport WithCell(string column, string cell) => Tables.ReadSheets(("Jobs", $"{Header}\t{column}\n{Row}\t{cell}"), s_pools);

    [TestCase("Setters", "setters=1")]
    [TestCase("2 setters, crane", "setters=2 crane=1")]
    [TestCase("1 setter and 1 crane", "setters=1 crane=1")]
    [TestCase("setters: 2; operators = 0,5", "setters=2 operators=0.5")]
    [TestCase("0,5 operators + 2 x setter", "operators=0.5 setters=2")]
    [TestCase("setters (2) / crane 2", "setters=2 crane 2=1")]
    [TestCase("setters x2", "setters=2")]
    [TestCase("none", "")]
    [TestCase("0", "")]
    [TestCase("", "inherits")]
    public void Needs_are_typed_in_one_cell(string cell, string needs)
    {
        var import = WithCell("Set-up needs", cell);

        Assert.That(Text(import.Instance.Jobs[0].SetupNeeds), Is.EqualTo(needs));
        Assert.That(import.Warnings, Is.Empty);
    }

    [Test]
    public void A_dash_inherits_with_a_warning()
    {
        var import = WithCell("Run needs", "-");

        Assert.That(import.Instance.Jobs[0].RunNeeds, Is.Null);
        Assert.That(import.Warnings, Has.One.Contains("write none if nothing is needed"));
    }

    [TestCase("Run needs", "2 seters", "names the unknown pool 'seters'. Correct it, or add it to a sheet named Pools. Did you mean 'setters'?")]
    [TestCase("Run needs", "3 setters", "asks for 3 of the pool 'setters', whose capacity is 2. Ask for less")]
    [TestCase("Run needs", "0.333 operators", "asks for 0.333 of the pool 'operators'. Give 0 or more, with at most two decimals")]
    [TestCase("Run needs", "crane, crane", "asks for 1 of the pool 'crane', which its row already needs")]
    [TestCase("Run needs", "1/2 operator", "has '1', which names no pool")]
    [TestCase("Operators", "2", "asks for 2 of the pool 'operators', whose capacity is 1.5")]
    [TestCase("Min lot", "0", "is no lot. Give 1 or more pieces")]
    [TestCase("Scrap", "3", "is no share from 0 to under 100%. Write three bad pieces in a hundred as 3% or 0.03")]
    [TestCase("Scrap", "100%", "is no share")]
    public void A_fault_names_its_cell_and_its_mend(string column, string cell, string problem) =>
        Assert.That(Tables.FaultOf(() => WithCell(column, cell)), Does.Contain($"sheet 'Jobs', row 2, column '{column}': '{cell}' {problem}"));

    [TestCase("setters,0", "row 2, column 'Capacity': '0' is no capacity")]
    [TestCase("setters,1\nsetters,2", "row 3, column 'Pool': 'setters' is in row 2 too")]
    public void So_does_one_of_a_pool(string rows, string fault) =>
        Assert.That(Tables.FaultOf(() => Tables.ReadSheets(("Jobs", $"{Header}\n{Row}"), ("Pools", $"Pool,Capacity\n{rows}"))), Does.Contain(fault));

    [Test]
    public void A_column_of_operators_keeps_what_is_inherited_of_other_pools()
    {
        var plant = Tables.ReadSheets(
            ("Jobs", "Job,Mould,Qty,Press,Operators\nA,F,1,M,0\nB,F,1,M,"),
            ("Moulds", "Mould,Cycle (s),Operators,Setters\nF,9,0.5,2\nG,9,,"),
            ("Settings", "Setting,Value\nSet-up needs,setter\nProduction needs,crane + operator"),
            s_pools).Instance;

        Assert.That(new[] { plant.SetupNeeds, plant.RunNeeds }.Select(Text), Is.EqualTo(new[] { "setters=1", "crane=1 operators=1" }));
        Assert.That(plant.Moulds.Select(mould => Text(mould.SetupNeeds)), Is.EqualTo(new[] { "setters=2", "inherits" }));
        Assert.That(plant.Moulds.Select(mould => Text(mould.RunNeeds)), Is.EqualTo(new[] { "crane=1 operators=0.5", "inherits" }));
        Assert.That(plant.Jobs.Select(job => Text(job.RunNeeds)), Is.EqualTo(new[] { "crane=1 operators=0", "inherits" }));
    }

    [Test]
    public void One_table_takes_lots_scrap_and_operators()
    {
        var options = new SpreadsheetOptions { Pools = new Dictionary<string, double> { ["operators"] = 3 }, Strict = true };

        var plant = Tables.Read("Job,Mould,Qty,Press,Cycle (s),Minimum lot,Scrap,Operators\nA,F,900,M,9,200,3%,0.5", options).Instance;

        Assert.That(plant.Pools, Is.EqualTo(new[] { new Pool("operators", 3) }));
        Assert.That((plant.Jobs[0].MinLot, plant.Jobs[0].Scrap, Text(plant.Jobs[0].RunNeeds)), Is.EqualTo((200, 0.03, "operators=0.5")));
    }

    [Test]
    public void A_stated_pool_that_nothing_needs_has_a_warning() => Assert.That(
        Tables.Read($"{Header}\n{Row}", new() { Pools = new Dictionary<string, double> { ["seters"] = 1 } }).Warnings,
        Has.One.Contains("No work needs the pools 'seters'"));

    [Test]
    public void A_policy_may_be_strict_and_need_a_pool()
    {
        static SpreadsheetImport Read(string bands) => Tables.ReadSheets(
            ("Jobs", $"{Header}\n{Row}"),
            ("Maintenance", $"Policy,Age in,Max age,Up to,Fixed,Strict,Needs\n{bands}"),
            ("Settings", "Setting,Value\nMould maintenance,clean"),
            s_pools);

        var policy = Read("clean,shots,500,100,1,yes,crane\nclean,,,,2,,").Instance.MouldMaintenance;

        Assert.That((policy.IsStrict, Text(policy.Needs)), Is.EqualTo((true, "crane=1")));
        Assert.That(Tables.FaultOf(() => Read("clean,shots,,,1,yes,")), Does.Contain("row 2, column 'Strict': 'yes' needs a max age"));
        Assert.That(Tables.FaultOf(() => Read("clean,shots,500,100,1,yes,crane\nclean,,,,2,no,setter")),
            Does.Contain("row 3, column 'Strict': 'no' is not what row 2").And.Contain("row 3, column 'Needs': 'setter' is not what"));
    }
}

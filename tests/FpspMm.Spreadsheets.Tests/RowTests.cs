using System.Globalization;
using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets.Tests;

/// <summary>Each row is read, or is named in a note, a warning or a fault.</summary>
[Parallelizable(ParallelScope.All)]
public partial class RowTests
{
    private const string Header = "Job,Mould,Qty,Press,Cycle (s),Remark";

    private static readonly string[] s_idStarts = ["", "#", "//", ";", "--", "'", "*", "SO-", "\u0001", "Totalizer", "sep="];

    private static readonly string[] s_noItems =
    [
        Header, "-----------", "Page 2", "Total,,999,,,", "Summe,,999,,,", "小计,,999,,,", ",,,,,ask sales", "* rush orders are bold", "```", ",,-,,-,",
    ];

    private static readonly string[] s_faulty = ["#N/A,F,1,M,1,", "77,,5,M,1,", ",F,5,M,1,", "78,F,many,M,1,", "79,F,1,M,1,a,b", "80,F,1,M,1,\"urgent"];

    private static IEnumerable<int> RowsNamedIn(IEnumerable<string> messages) =>
        from message in messages
        from list in RowList().Matches(message)
        from run in list.Groups[1].Value.Split(", ")
        let ends = run.Split(" to ").Select(end => int.Parse(end, CultureInfo.InvariantCulture)).ToArray()
        from number in Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
        select number;

    /// <summary>A job's batch is a thousand times its row's number, so that it tells where it came from.</summary>
    private static (List<string> Lines, List<int> JobRows) Table(Random random)
    {
        List<string> lines = [.. random.GetItems(["Orders", "# exported today", ""], random.Next(3)), Header];
        var jobRows = new List<int>();
        for (var left = random.Next(2, 12); left > 0; left--)
        {
            jobRows.Add(lines.Count + 1);
            lines.Add($"{random.Pick(s_idStarts)}{random.Next(1, 6)},F,{1000 * jobRows[^1]},M,1,{random.Pick("", "2\" cap", "\"a, b\"")}");
            lines.AddRange(random.GetItems([.. s_noItems, "", ",,,,,"], random.Next(3)));
        }
        return (lines, jobRows);
    }

    [SeededProperty(MaxTest = 300)]
    public void Every_job_is_read_and_every_other_row_is_named(int seed)
    {
        var (lines, jobRows) = Table(new Random(seed));
        var filledRows = Enumerable.Range(1, lines.Count).Where(number => lines[number - 1].Trim(',').Length > 0);
        var otherRows = filledRows.Except(jobRows).Except([lines.IndexOf(Header) + 1]);

        var import = Tables.Read(string.Join('\n', lines));

        Assert.That(import.Instance.Jobs.Select(job => job.Batch / 1000), Is.EqualTo(jobRows));
        Assert.That(RowsNamedIn(import.Notes.Where(note => note.StartsWith("Ignored", StringComparison.Ordinal))), Is.EquivalentTo(otherRows));
    }

    [SeededProperty(MaxTest = 200)]
    public void A_row_that_is_half_a_job_is_a_fault_that_names_it(int seed)
    {
        var random = new Random(seed);
        var (lines, jobRows) = Table(random);
        var number = random.Pick(jobRows[1..]);
        lines.Insert(number - 1, random.Pick(s_faulty));

        IReadOnlyList<string> messages;
        try
        {
            // A later quote may close a stray one, and leave a file that is well formed.
            messages = Tables.Read(string.Join('\n', lines), new() { Strict = true }).Warnings;
        }
        catch (InvalidInputException error)
        {
            messages = error.Faults;
        }

        Assert.That(RowsNamedIn(messages), Does.Contain(number));
    }

    [TestCase("A1,F,2,M,1,\nA2,F,3,M,1,\nF Ergebnis,F,5,,,\nA3,G,4,M,1,\nG Ergebnis,G,4,,,\nGesamtergebnis,,9,,,")]
    [TestCase("A1,F,2,M,1,\nA2,F,3,M,1,\n,F 汇总,5,,,\nA3,G,4,M,1,\n,,9,,,")]
    [TestCase("March,,9,,,\nWeek 9 (2),,5,,,\nA1,F,2,M,1,\nA2,F,3,M,1,\nWeek 10 (1),,4,,,\nA3,G,4,M,1,")]
    [TestCase("Rush\nA1,F,2,M,1,\nStock\nA2,F,3,M,1,\nA3,G,4,M,1,\n**,,9,,,")]
    public void Sums_and_headings_are_no_jobs(string rows) =>
        Assert.That(Tables.Read($"{Header}\n{rows}", new() { Strict = true }).Instance.Jobs.Select(job => job.Id), Is.EqualTo(new[] { "A1", "A2", "A3" }));

    [TestCase("A1,,3,,,\nA2,F,3,M,1,")]
    [TestCase("A1\nA2,F,3,M,1,")]
    [TestCase("Total-7,,3,,,\nA2,F,4,M,1,")]
    public void An_order_without_its_mould_is_no_heading(string rows) =>
        Assert.That(Tables.FaultOf(() => Tables.Read($"{Header}\n{rows}")), Does.Contain("row 2, column 'Mould'"));

    [TestCase("Prepared by:,J. Smith,,Approved by:,K. Lee")]
    [TestCase("Note: call Bob, ext 12")]
    [TestCase("Printed 01/03/2027,,,,Page 1 of 1")]
    public void A_footer_is_left_out_with_a_note(string footer)
    {
        var import = Tables.Read($"{Header}\nA1,F,2,M,1,\n\n{footer}", new() { Strict = true });

        Assert.That(import.Instance.Jobs.Select(job => job.Id), Is.EqualTo(new[] { "A1" }));
        Assert.That(import.Notes, Has.One.Contains("the footer in row 4"));
    }

    [Test]
    public void A_footer_that_might_be_an_order_has_a_warning() =>
        Assert.That(Tables.Read($"{Header}\nA1,F,2,M,1,\n\nAcme Ltd,Leeds").Warnings, Has.One.Contains("row 4: it has no quantity, and was left out"));

    [TestCase("A2,G,,M,1,")]
    [TestCase("Rush: Acme,F,,M,1,")]
    [TestCase("Rush: Acme,,5,M,1,")]
    public void An_order_after_a_blank_row_is_no_footer(string row) =>
        Assert.That(Tables.FaultOf(() => Tables.Read($"{Header}\nA1,F,2,M,1,\n\n{row}")), Does.Contain("row 4, column"));

    [Test]
    public void A_footer_is_no_machine()
    {
        var import = Tables.ReadSheets(("Jobs", $"{Header}\nA,F,1,,1,"), ("Machines", "Machine,Hall\nP1,east\n\nChecked by:,Kim"));

        Assert.That(import.Instance.Machines.Select(machine => machine.Id), Is.EqualTo(new[] { "P1" }));
    }

    [Test]
    public void A_customer_called_Total_keeps_its_order()
    {
        var import = Tables.Read($"{Header}\nA1,F,2,M,1,\nTotal 4711,F,7,M,1,");
        Assert.That(import.Instance.Jobs.Select(job => job.Id), Is.EqualTo(new[] { "A1", "Total 4711" }));
        Assert.That(import.Warnings, Has.One.Contains("looks like a total"));
    }

    [TestCase("P1\nP2\n* P2 is for sale", "P1", "P2")]
    [TestCase("P1\nP2\n\n3月1日に生産管理課が更新しました", "P1", "P2")]
    [TestCase("P1\nP2\nTotal", "P1", "P2")]
    [TestCase("Engel Victory 200\n\nArburg Allrounder 370 S", "Engel Victory 200", "Arburg Allrounder 370 S")]
    [TestCase("P1\n\nThe old one in hall 2", "P1", "The old one in hall 2")]
    public void A_footnote_is_no_machine_unless_a_job_names_it(string machines, params string[] ids)
    {
        var import = Tables.ReadSheets(("Jobs", $"{Header}\nA,F,1,{ids[^1]},1,"), ("Machines", $"Machine\n{machines}"));
        Assert.That(import.Instance.Machines.Select(machine => machine.Id), Is.EqualTo(ids));
    }

    [Test]
    public void Two_stray_quotes_that_pair_up_get_a_warning() =>
        Assert.That(Tables.Read($"{Header}\nA1,F,2,M,1,\"urgent\nA2,F,3,M,1,cap 2\"\nA3,F,3,M,1,\"two\nlines\"").Warnings, Has.One.Contains("row 2: a quoted cell runs over"));

    [GeneratedRegex(@"rows? ([0-9]+(?:(?:, | to )[0-9]+)*)")]
    private static partial Regex RowList();
}

using System.Diagnostics;
using System.Globalization;

namespace FpspMm.Docs.Tests;

public class SampleTests
{
    private static Outcome Run(string sample, params string[] arguments) => Command.Run("dotnet", [Path.Combine(AppContext.BaseDirectory, sample + ".dll"), .. arguments]);

    private static double LastNumber(Outcome outcome) => double.Parse(outcome.Output.TrimEnd().Split(' ')[^1], CultureInfo.InvariantCulture);

    [TestCase("fuzzy/S6.1", 79.75)]
    [TestCase("fuzzy/FT06_L", 56.25)]
    [TestCase("flexible/k3", 7)]
    [TestCase("flexible/mk01", 40)]
    public void The_job_shop_reaches_a_published_optimum(string file, double optimum) =>
        Assert.That(LastNumber(Run("JobShop", Places.Reference($"data/job-shop/{file}.txt"), "3000000")), Is.EqualTo(optimum));

    [Test]
    public void The_job_shop_solves_a_case_worked_by_hand_and_names_a_fault_s_line()
    {
        // Both jobs are fastest on machine 0, but the second takes only 4 on machine 1.
        using var folder = new TemporaryFolder();
        Assert.That(LastNumber(Run("JobShop", folder.Write("a.txt", "2 2\n1 2 0 3 1 9\n1 2 0 2 1 4\n"), "2000")), Is.EqualTo(4));
        Assert.That(Run("JobShop", folder.Write("b.txt", "2 2\n1 2 0 3 1 9\n1 2 0 2 7 4\n")), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("line 3: a machine is 7"));
        Assert.That(Run("JobShop", Places.InRepository("samples/JobShop/example.txt"), "2000").Status, Is.Zero);
    }

    [Test]
    public void The_routes_serve_every_stop_and_are_within_two_percent_of_the_best_known()
    {
        var gaps = Directory.GetFiles(Places.Reference("data/routing"), "*.vrp").Select(file =>
        {
            var solution = Run("Routing", file, "20000000 evaluations");
            Assert.That(LastNumber(solution), Is.EqualTo(LengthOfValidRoutes(file, solution.Output)));
            return LastNumber(solution) / LengthOfValidRoutes(file, File.ReadAllText(Path.ChangeExtension(file, "sol"))) - 1;
        });

        Assert.That(gaps.Average(), Is.InRange(0, 0.02));
    }

    [Test]
    public void The_routing_model_is_short_solves_a_case_worked_by_hand_and_names_a_fault_s_line()
    {
        // Each vehicle is just filled by the three corners of one 30 by 40 rectangle.
        var example = Places.InRepository("samples/Routing/example.vrp");
        using var folder = new TemporaryFolder();
        var tooHeavy = folder.Write("a.vrp", File.ReadAllText(example).Replace("6 5", "6 11"));

        Assert.That(File.ReadAllLines(Places.InRepository("samples/Routing/Deliveries.cs")), Has.Length.AtMost(40));
        Assert.That(LengthOfValidRoutes(example, Run("Routing", example, "5000 evaluations").Output), Is.EqualTo(280));
        Assert.That(Run("Routing", tooHeavy, "1"), Has.Property("Status").EqualTo(1).And.Property("Error").Contains("line 20: a demand is 11"));
        Assert.That(Run("Routing", example, "-1").Status, Is.EqualTo(2));
    }

    private static double LengthOfValidRoutes(string file, string solution)
    {
        int[] Numbers(string line) => [.. line.Split((char[])null, StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)];
        var lines = File.ReadAllLines(file);
        int[][] Section(string name) =>
            [.. lines.SkipWhile(line => !line.StartsWith(name, StringComparison.Ordinal)).Skip(1).TakeWhile(line => char.IsDigit(line[0])).Select(Numbers)];
        var (points, demands) = (Section("NODE_COORD"), Section("DEMAND"));
        var capacity = Numbers(lines.Single(line => line.StartsWith("CAPACITY", StringComparison.Ordinal)).Split(':')[1])[0];
        int[][] routes = [.. solution.Split('\n').Where(line => line.StartsWith("Route #", StringComparison.Ordinal)).Select(line => Numbers(line.Split(':')[1]))];
        double Leg(int from, int to) => Math.Round(double.Hypot(points[from][1] - points[to][1], points[from][2] - points[to][2]));

        Assert.That(routes.SelectMany(route => route).Order(), Is.EqualTo(Enumerable.Range(1, points.Length - 1)));
        Assert.That(routes.Select(route => route.Sum(stop => demands[stop][1])), Has.All.AtMost(capacity));
        return routes.Sum(route => route.Prepend(0).Zip(route.Append(0), Leg).Sum());
    }

    [Test]
    public void The_press_is_tuned_on_an_invented_part()
    {
        var lines = Run("PressTuning").Output.Split('\n');

        Assert.That(lines.Count(line => line.StartsWith("Trial ", StringComparison.Ordinal)), Is.EqualTo(40));
        Assert.That(lines.Count(line => line.Contains(" mm  melt")), Is.GreaterThan(5));
    }

    [Test]
    public void Typed_readings_of_the_press_outlive_the_program()
    {
        using var folder = new TemporaryFolder();
        string Type(string input)
        {
            string[] arguments = [Path.Combine(AppContext.BaseDirectory, "PressTuning.dll"), folder["press"]];
            var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true });
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            return Command.Finish(process).Output;
        }

        var first = Type("18,5 0.42 24.03\nwhat?\nshort\n\n");
        var second = Type("");

        Assert.That(first, Does.Contain("not three numbers"));
        Assert.That(second, Does.StartWith("Trial 3: ").And.Contain("18.5 s  0.42 mm"));
    }

    [Test]
    public void The_custom_optimizer_is_short_and_solves_zdt1()
    {
        Assert.That(File.ReadAllLines(Places.InRepository("samples/CustomOptimizer/DifferentialEvolution.cs")), Has.Length.LessThan(60));
        Assert.That(LastNumber(Run("CustomOptimizer")), Is.GreaterThan(0.86));
    }

    [Test]
    public void The_own_rules_are_short_and_are_kept_through_a_replan()
    {
        var lines = Run("OwnRules", Places.InRepository("samples/instances/plant.json")).Output.TrimEnd().Split('\n');
        double StockIn(string line) => double.Parse(line.Split("stock: ")[1].Split(',')[0], CultureInfo.InvariantCulture);

        Assert.That(Directory.GetFiles(Places.InRepository("samples/OwnRules")).Sum(file => File.ReadAllLines(file).Length), Is.AtMost(120));
        Assert.That(StockIn(lines[1]), Is.LessThan(StockIn(lines[0])));
        Assert.That(lines[1..].Select(line => line.TrimEnd()), Has.Exactly(2).EndsWith("mould changes: 0"));
    }
}

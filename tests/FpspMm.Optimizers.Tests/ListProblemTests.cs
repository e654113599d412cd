namespace FpspMm.Optimizers.Tests;

public class ListProblemTests
{
    private static readonly (Combiner Combiner, Func<double[], double> Plain)[] s_combiners =
    [
        (Combiner.Sum, scores => scores.Sum()),
        (Combiner.Max, scores => scores.Max()),
        (Combiner.Min, scores => scores.Min()),
        (Combiner.Count, scores => scores.Count(score => score != 0)),
        (Combiner.Of(scores => scores[0] - scores[^1] * scores[^1]), scores => scores[0] - scores[^1] * scores[^1]),
    ];

    /// <summary>Unlike lists with random costs of any sign and limits on both sides, and the same scores worked out plainly.</summary>
    private static (ListProblem Problem, Func<int[][], double[]> Scores) AnyProblem(Random random, int mostItems, int mostLists)
    {
        var items = random.Next(1, mostItems + 1);
        var lists = random.Next(1, mostLists + 1);
        var isOrdered = random.Next(3) > 0;
        var combiners = random.GetItems(s_combiners, random.Next(1, 4));
        double[] table = [.. Enumerable.Range(0, 101).Select(_ => random.Next(-8, 40) / 4.0)];
        var (least, most) = (random.Next(2), random.Next(items / lists, items + 1));
        double ScoreOf(int objective, int list, int[] content) =>
            content.Select((item, place) => table[(objective + 3 * list + 7 * item + (isOrdered && place > 0 ? 13 * content[place - 1] : 0)) % 101]).Sum();

        Objective[] objectives = [.. combiners.Select((_, i) => random.Next(3) == 0 ? Objective.Maximize($"f{i}") : Objective.Minimize($"f{i}"))];
        var problem = new ListProblem(items, lists, objectives, (list, content, card) =>
        {
            for (var i = 0; i < combiners.Length; i++)
                card[i] += ScoreOf(i, list, content.ToArray());
            card.RequireAtLeast(content.Length, least);
            card.RequireAtMost(content.Length, most);
        })
        {
            Combine = [.. combiners.Select(each => each.Combiner)],
            OrderMatters = isOrdered,
            Distance = random.Next(2) == 0 ? null : (from, to) => table[(7 * to + 13 * from) % 101],
            IsThreadSafe = true,
        };
        return (problem, solution =>
        [
            .. combiners.Select((each, i) => each.Plain([.. solution.Select((content, list) => ScoreOf(i, list, content))])),
            solution.Sum(content => Math.Max(0, least - content.Length) + Math.Max(0, content.Length - most)),
        ]);
    }

    private static ListProblem Loads(int[] sizes, int lists, Combiner combiner, int capacity = int.MaxValue) => new(sizes.Length, lists, ["f"], (_, items, card) =>
    {
        foreach (var item in items)
            card[0] += sizes[item];
        card.RequireAtMost(card[0], capacity);
    })
    { Combine = [combiner], OrderMatters = false };

    /// <summary>Sizes that fill so many lists exactly.</summary>
    private static int[] Pieces(Random random, int lists, int each, int whole)
    {
        IEnumerable<int> Cut()
        {
            int[] cuts = [0, .. Enumerable.Range(1, whole - 1).OrderBy(_ => random.Next()).Take(each - 1).Order(), whole];
            return cuts.Zip(cuts.Skip(1), (from, to) => to - from);
        }

        return [.. Enumerable.Range(0, lists).SelectMany(_ => Cut()).OrderBy(_ => random.Next())];
    }

    private static IEnumerable<int[][]> Everything(int items, int lists) => items == 0
        ? [[.. Enumerable.Repeat<int[]>([], lists)]]
        : from rest in Everything(items - 1, lists)
          from list in Enumerable.Range(0, lists)
          from place in Enumerable.Range(0, rest[list].Length + 1)
          select rest.Select((content, i) => i == list ? [.. content[..place], items - 1, .. content[place..]] : content).ToArray();

    private static ListProblem Vans(int stops = 40, Action onScore = null) => new(stops, 5, ["distance", "longest"], (_, route, card) =>
    {
        onScore?.Invoke();
        var here = 0;
        foreach (var stop in route)
        {
            card[0] += Math.Sqrt(Math.Abs(stop * stop % 97 - here));
            here = stop * stop % 97;
        }
        card[1] = card[0];
        card.RequireAtMost(route.Length, 12);
    })
    { Combine = [Combiner.Sum, Combiner.Max], Distance = (from, to) => Math.Abs(from * from % 97 - to * to % 97), IsThreadSafe = true };

    [SeededProperty(MaxTest = 200)]
    public void The_walker_passes_the_check(int seed, byte more)
    {
        var (problem, _) = AnyProblem(new Random(seed + 1000 * more), mostItems: more % 8 == 0 ? 90 : 20, mostLists: 9);

        var compared = new WalkerCheck { Seed = seed, Walks = 2, Moves = 100, Tolerance = 0 }.Run(problem);

        Assert.That(compared, Is.AtLeast(problem.ItemCount > 12 && problem.OrderMatters ? 1 : 0));
    }

    [SeededProperty(MaxTest = 300)]
    public void Starts_and_children_hold_each_item_once_leave_their_parents_alone_and_score_as_worked_out_plainly(int seed, byte more)
    {
        var (problem, scores) = AnyProblem(new Random(seed + 1000 * more), mostItems: 30, mostLists: 9);
        var random = new RandomSource(seed);
        int[][][] parents = [problem.Create(random), problem.Create(random)];
        var before = parents.Select(parent => parent.Select(list => list.ToArray()).ToArray()).ToArray();

        int[][][] children = [problem.Mutate(parents[0], random), problem.Cross(parents[0], parents[1], random)];

        Assert.That(parents, Is.EqualTo(before));
        foreach (var solution in parents.Concat(children))
        {
            var scored = problem.Evaluate(solution);
            Assert.That(solution.SelectMany(list => list).Order(), Is.EqualTo(Enumerable.Range(0, problem.ItemCount)));
            Assert.That(scored.Objectives.Append(scored.Violation), Is.EqualTo(scores(solution)));
        }
    }

    [SeededProperty(MaxTest = 60)]
    public void A_tiny_problem_gets_the_best_of_all_its_solutions(int seed, byte more)
    {
        var (problem, scores) = AnyProblem(new Random(seed + 1000 * more), mostItems: 5, mostLists: 3);
        var sign = problem.Objectives[0].IsMaximized ? -1 : 1;
        (double, double) Standing(int[][] solution) => (scores(solution)[^1], sign * scores(solution)[0]);

        var result = problem.Minimize(Budget.Evaluations(20_000), new RunOptions { Seed = seed, Threads = 1 });

        Assert.That(result.Front.Min(solution => Standing(solution.Value)), Is.EqualTo(Everything(problem.ItemCount, problem.ListCount).Min(Standing)));
    }

    [Test]
    public void Bins_that_can_be_filled_exactly_are([Values(1, 2, 3)] int seed)
    {
        var bins = Loads(Pieces(new Random(seed), lists: 30, each: 3, whole: 150), lists: 90, Combiner.Count, capacity: 150);

        var result = bins.Minimize(Budget.Evaluations(1_000_000), seed);

        Assert.That((result.IsFeasible, result.Front[0]["f"]), Is.EqualTo((true, 30)));
    }

    [Test]
    public void Machines_that_can_end_together_do([Values(1, 2, 3)] int seed)
    {
        var machines = Loads(Pieces(new Random(seed), lists: 12, each: 5, whole: 300), lists: 12, Combiner.Max);

        Assert.That(machines.Minimize(Budget.Evaluations(1_000_000), seed).Front[0]["f"], Is.EqualTo(300));
    }

    [Test]
    public void A_tour_of_a_grid_takes_no_diagonal()
    {
        static double Between(int from, int to) => double.Hypot(from / 8 - to / 8, from % 8 - to % 8);
        var tour = new ListProblem(64, 1, ["length"], (_, stops, card) =>
        {
            for (var i = 0; i < stops.Length; i++)
                card[0] += Between(stops[i], stops[(i + 1) % stops.Length]);
        })
        { Distance = Between };

        Assert.That(tour.Minimize(Budget.Evaluations(100_000)).Front[0]["length"], Is.EqualTo(64));
    }

    [Test]
    public void A_move_scores_only_the_lists_that_it_could_change()
    {
        var calls = 0;
        var problem = new ListProblem(2000, 1000, ["f"], (list, items, card) => (card[0], calls) = (items.Length * items.Length, calls + 1));
        var random = new RandomSource(1);
        var walker = problem.CreateWalker();
        walker.Start(problem.Create(random), new Aim([1], [0], 0));

        calls = 0;
        for (var move = 0; move < 1000; move++)
        {
            walker.Move(random, double.PositiveInfinity, new Scorecard(new double[2]));
            walker.Reject();
        }

        Assert.That(calls / 1000.0, Is.InRange(1, 20));
    }

    [TestCase("auto", 40_000)]
    [TestCase("nsga2", 1_000)]
    [TestCase("moead", 1_000)]
    public void A_seed_gives_one_result_on_any_threads_and_through_a_checkpoint(string name, int evaluations)
    {
        IOptimizer optimizer = name switch { "auto" => new Auto(), "nsga2" => new Nsga2(), _ => new Moead() };
        var budget = Budget.Evaluations(evaluations);
        using var folder = new TemporaryFolder();
        using var stop = new CancellationTokenSource();
        var saving = new RunOptions { Threads = 2, Checkpoint = new Checkpoint(folder["run"]) };
        var calls = 0;
        var whole = optimizer.Minimize(Vans(onScore: () => calls++), budget, new RunOptions { Threads = 1 });
        calls /= 2;
        void StopHalfWay()
        {
            if (Interlocked.Decrement(ref calls) == 0)
                stop.Cancel();
        }

        var stopped = optimizer.Minimize(Vans(onScore: StopHalfWay), budget, saving, cancellationToken: stop.Token);
        var resumed = optimizer.Minimize(Vans(), budget, saving);

        Assert.That(stopped.Evaluations, Is.LessThan(evaluations));
        Assert.That(whole.IsFeasible);
        Assert.That(resumed.Front.Select(solution => solution.Value), Is.EqualTo(whole.Front.Select(solution => solution.Value)));
        Assert.That(() => optimizer.Minimize(Vans(41), budget, saving), Throws.TypeOf<InvalidInputException>());
    }

    [Test]
    public void A_warm_start_may_leave_out_empty_lists_but_no_item()
    {
        var bins = Loads([3, 4, 5], lists: 3, Combiner.Count, capacity: 7);

        Assert.That(bins.Minimize(Budget.Evaluations(500), warmStarts: [[[0, 1], [2]]]).Front[0]["f"], Is.EqualTo(2));
        Assert.That(() => bins.Evaluate([[0, 1]]), Throws.ArgumentException.With.Message.Contains("Item 2 is in no list"));
        Assert.That(() => bins.Evaluate([[0, 1], [1, 2]]), Throws.ArgumentException.With.Message.Contains("List 1 repeats item 1"));
        Assert.That(() => bins.Evaluate([[0, 1, 2, 3]]), Throws.ArgumentException.With.Message.Contains("unknown item 3"));
    }

    [Test]
    public void A_problem_that_makes_no_sense_is_refused()
    {
        Assert.That(() => Loads([], lists: 1, Combiner.Sum), Throws.InstanceOf<ArgumentException>().With.Message.Contains("items is 0"));
        Assert.That(
            () => new ListProblem(2, 2, ["a", "b"], (_, _, _) => { }) { Combine = [Combiner.Max] },
            Throws.ArgumentException.With.Message.Contains("1 combiners for 2 objectives"));
    }
}

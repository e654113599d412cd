// dotnet run --project samples/OwnRules -- samples/instances/plant.json
using FpspMm;
using FpspMm.Problems.Moulding;
using OwnRules;

if (args is not [var path] || MouldingInstance.Load(path) is not { Clock: { } clock } plant)
{
    Console.Error.WriteLine("Give an instance file that has a clock.");
    return 1;
}

// A euro counts as much as two minutes of lateness.
var perEuro = clock.TimeOf(TimeSpan.FromMinutes(2));
var rules = new PlantRules(clock);
var ruled = plant.WithRules(rules.Energy.WithWeight(perEuro), rules.Stock.WithWeight(perEuro), rules.MouldChanges(mostInADay: 3));

var budget = Budget.Evaluations(100_000);
var plan = ruled.Solve(budget).Recommended;
Print("Planned without the rules", ruled.CreateSchedule(plant.Solve(budget).Recommended.Decisions));
Print("Planned with them", plan);

// The rules belong to the instance, so they hold in a replan too.
var news = new News(clock.TimeOf(TimeSpan.FromHours(30))) { AsPlanned = true };
Print("What is left after 30 hours", plan.Replan(news, budget).Result.Recommended);
return 0;

static void Print(string title, Schedule schedule) =>
    Console.WriteLine($"{title}: {string.Join(", ", schedule.Explain().Rules)}");

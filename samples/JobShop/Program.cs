using System.Globalization;
using FpspMm;
using FpspMm.Optimizers;
using JobShop;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var evaluations = 0L;
var seed = 1L;
if (args.Length is not (1 or 2 or 3)
    || (args.Length >= 2 && !(long.TryParse(args[1], out evaluations) && evaluations > 0))
    || (args.Length == 3 && !long.TryParse(args[2], out seed)))
{
    Console.Error.WriteLine("Usage: JobShop FILE [EVALUATIONS [SEED]]. Without a count it searches for 4 seconds.");
    return 2;
}

Shop shop;
try
{
    shop = new ShopFile(args[0]).Read();
}
catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}

var result = new Anneal().Minimize(shop, evaluations > 0 ? Budget.Evaluations(evaluations) : Budget.Time(TimeSpan.FromSeconds(4)), seed);
var plan = result.Front[0].Value;
var ends = new FuzzyNumber[plan.Length];
var makespan = shop.Time(plan, new FuzzyNumber[shop.Jobs + shop.Machines], ends);
foreach (var machine in plan.Zip(ends).GroupBy(each => shop.OptionOf(each.First).Machine).OrderBy(machine => machine.Key))
    Console.WriteLine($"machine {machine.Key}: jobs {string.Join(' ', machine.Select(each => shop.Operations[each.First.Operation].Job))}, ends {machine.Last().Second}");
Console.WriteLine($"{result.Evaluations} evaluations; makespan {makespan}; expected {makespan.Expected}");
return 0;

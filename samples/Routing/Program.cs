using System.Globalization;
using FpspMm;
using FpspMm.Optimizers;
using Routing;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var seed = 1L;
if (args.Length is not (2 or 3)
    || !Budget.TryParse(double.TryParse(args[1], out _) ? $"{args[1]} s" : args[1], out var budget)
    || (args.Length == 3 && !long.TryParse(args[2], out seed)))
{
    Console.Error.WriteLine("Usage: Routing FILE SECONDS [SEED]. For a run that repeats, give \"5000000 evaluations\" instead of the seconds.");
    return 2;
}

Deliveries deliveries;
try
{
    deliveries = new DeliveryFile(args[0]).Read();
}
catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}

var best = deliveries.AsProblem().Minimize(budget, seed).Front[0];
foreach (var (index, route) in best.Value.Where(route => route.Length > 0).Index())
    Console.WriteLine($"Route #{index + 1}: {string.Join(' ', route.Select(stop => stop + 1))}");
Console.WriteLine($"Cost {best["distance"]}");
return 0;

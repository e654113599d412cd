using System.Globalization;
using System.Text.RegularExpressions;
using FpspMm;

namespace JobShop;

/// <summary>Reads the two usual formats, which README.md describes. Only a file's numbers count, so labels and spacing may vary.</summary>
internal sealed partial class ShopFile(string path)
{
    private const int MostItems = 100_000;

    private readonly Queue<(double Value, int Line)> _numbers = [];
    private int _line = 1;

    public Shop Read()
    {
        var lines = File.ReadAllLines(path);
        for (var i = 0; i < lines.Length; i++)
        {
            // A label or a comment is a line with no digit before its first letter.
            if (Label().IsMatch(lines[i]))
                continue;
            foreach (Match word in Word().Matches(lines[i]))
            {
                _line = i + 1;
                _numbers.Enqueue((double.TryParse(word.Value, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : throw Fault("a word is not a number. Remove it."), _line));
            }
        }
        var (jobs, machines) = (Whole("the number of jobs", 1, MostItems), Whole("the number of machines", 1, MostItems));
        return new Shop(jobs, machines, Array.Exists(lines, line => line.TrimStart().StartsWith('(')) ? ReadFuzzy(jobs, machines) : ReadFlexible(jobs, machines));
    }

    [GeneratedRegex(@"^[^\d]*\p{L}")]
    private static partial Regex Label();

    [GeneratedRegex(@"[^\s(),\x1a]+")]
    private static partial Regex Word();

    private Operation[] ReadFuzzy(int jobs, int machines)
    {
        int[] routes = [.. Enumerable.Range(0, jobs).SelectMany(_ => Enumerable.Range(0, machines)).Select(_ => Whole("a machine", 0, machines - 1))];
        return [.. routes.Select((machine, i) => new Operation(i / machines, [new Alternative(machine, Time(Number("a time"), Number("a time"), Number("a time")))]))];
    }

    private Operation[] ReadFlexible(int jobs, int machines)
    {
        // Some files give the mean number of machines for an operation as a third number.
        if (_numbers.TryPeek(out var next) && next.Line == _line)
            _numbers.Dequeue();
        Alternative ReadOption() => new(Whole("a machine", 0, machines - 1), Number("a time") is var time ? Time(time, time, time) : 0);
        Operation ReadOperation(int job) => new(job, [.. Enumerable.Range(0, Whole("a number of machines", 1, machines)).Select(_ => ReadOption())]);
        Operation[] operations = [.. Enumerable.Range(0, jobs).SelectMany(job => Enumerable.Range(0, Whole("a number of operations", 1, MostItems)).Select(_ => ReadOperation(job)))];
        if (_numbers.TryPeek(out next))
            throw new InvalidInputException(path, $"line {next.Line}: there are numbers beyond job {jobs}. Correct the counts.");
        return operations;
    }

    private FuzzyNumber Time(double best, double likely, double worst) => best >= 0 && best <= likely && likely <= worst
        ? (best, likely, worst)
        : throw Fault(FormattableString.Invariant($"the time ({best}, {likely}, {worst}) is negative or out of order. Give best, likely, worst."));

    private double Number(string what)
    {
        (var value, _line) = _numbers.Count > 0 ? _numbers.Dequeue() : throw Fault($"the file ends where {what} is expected. Complete it.");
        return value;
    }

    private int Whole(string what, int least, int most) => Number(what) is var value && double.IsInteger(value) && value >= least && value <= most
        ? (int)value
        : throw Fault(FormattableString.Invariant($"{what} is {value}. Give a whole number from {least} to {most}."));

    private InvalidInputException Fault(string problem) => new(path, $"line {_line}: {problem}");
}

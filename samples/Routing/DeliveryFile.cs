using System.Globalization;
using FpspMm;

namespace Routing;

/// <summary>Reads CVRPLIB's format, which README.md describes.</summary>
internal sealed class DeliveryFile(string path)
{
    private const int MostNodes = 10_000;
    private const int MostCoordinate = 100_000_000;

    private readonly string[][] _lines = [.. File.ReadLines(path).Select(line => line.Split([' ', '\t', ':'], StringSplitOptions.RemoveEmptyEntries))];

    public Deliveries Read()
    {
        var kind = LineOf("EDGE_WEIGHT_TYPE");
        if (_lines[kind] is not [_, "EUC_2D"])
            throw Fault(kind, "only EUC_2D is read. Give coordinates.");
        if (Array.FindIndex(_lines, words => words is ["DISTANCE" or "TIME_WINDOW_SECTION", ..]) is var rule and >= 0)
            throw Fault(rule, $"{_lines[rule][0]} is a rule that this sample lacks. Remove it, or add it to the model.");
        var nodes = Whole(LineOf("DIMENSION"), 1, "the number of nodes", 2, MostNodes);
        var capacity = Whole(LineOf("CAPACITY"), 1, "the capacity", 1, int.MaxValue);
        (double X, double Y)[] points = [.. Section("NODE_COORD_SECTION", nodes).Select(line => (Coordinate(line, 1), Coordinate(line, 2)))];
        int[] demands = [.. Section("DEMAND_SECTION", nodes).Select(line => Whole(line, 1, "a demand", 0, capacity))];
        Whole(LineOf("DEPOT_SECTION") + 1, 0, "the depot", 1, 1);

        int[] DistancesFrom((double X, double Y) from) => Array.ConvertAll(points, to => (int)(double.Hypot(from.X - to.X, from.Y - to.Y) + 0.5));
        return new Deliveries(Array.ConvertAll(points, DistancesFrom), demands, capacity);
    }

    private int LineOf(string key) => Array.FindIndex(_lines, words => words.FirstOrDefault() == key) is var line and >= 0
        ? line
        : throw new InvalidInputException(path, $"it has no {key}. Add that.");

    private IEnumerable<int> Section(string key, int nodes)
    {
        var heading = LineOf(key);
        return Enumerable.Range(1, nodes).Select(node => heading + Whole(heading + node, 0, "the node's number", node, node));
    }

    private double Coordinate(int line, int word) => Number(line, word, "a coordinate", -MostCoordinate, MostCoordinate, NumberStyles.Float);

    private int Whole(int line, int word, string what, int least, int most) => (int)Number(line, word, what, least, most, NumberStyles.Integer);

    private double Number(int line, int word, string what, int least, int most, NumberStyles style)
    {
        var text = _lines.ElementAtOrDefault(line)?.ElementAtOrDefault(word);
        if (double.TryParse(text, style, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
            return value;
        var mend = least == most ? $"{least}" : $"a {(style == NumberStyles.Integer ? "whole " : "")}number from {least} to {most}";
        throw Fault(line, $"{what} is {(text is null ? "missing" : string.Concat(text.Where(c => !char.IsControl(c))))}. Give {mend}.");
    }

    private InvalidInputException Fault(int line, string problem) => new(path, $"line {line + 1}: {problem}");
}

using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using FpspMm.Problems.Moulding;
using FpspMm.Spreadsheets;

namespace FpspMm.Cli;

/// <summary>The options for reading spreadsheets, and the reading of an instance of any kind.</summary>
internal sealed class TableArguments
{
    private readonly Option<string[]> _columns = new("--column") { Description = "Spreadsheets: read a column as a usual one, as in poNo=job, or not at all, as in Weight=ignore; may be repeated.", HelpName = "HEADER=USUAL" };
    private readonly Option<string[]> _sheets = new("--sheet")
    {
        Description = "Spreadsheets: read a sheet, or a folder's file or folder, as a usual sheet, as in 'week*=jobs'; may be repeated.",
        HelpName = "NAME=USUAL",
    };

    private readonly Option<string[]> _pools = new("--pool")
    {
        Description = "Spreadsheets: the capacity of a pool, as in operators=3; may be repeated.",
        HelpName = "NAME=CAPACITY",
    };

    private readonly Option<string> _spread = Text("--spread", "BELOW,ABOVE", "percent by which a single cycle time may vary; one number for both.");
    private readonly Option<string> _unit = Text("--unit", "seconds|minutes|hours|days", "the unit of times whose header names none.");
    private readonly Option<string> _start = Text("--start", "DATE", "when the plan starts, as 2027-03-01T06:00; needed with dates.");
    private readonly Option<string> _dueTime = Text("--due-time", "HH:MM", "when a due date without a time falls; 24:00 is the end of that day.");
    private readonly Option<string> _decimal = Text("--decimal", "point|comma", "the decimal mark, if the file leaves it open.");
    private readonly Option<string> _dateOrder = Text("--date-order", "day-first|month-first|year-first", "the order in dates, if the file leaves it open.");
    private readonly Option<string> _numbersAreDates = Text("--numbers-are-dates", "true|false", "whether 46450 among dates is Excel's number for one.");
    private readonly Option<string> _quantities = Text("--quantities", "ordered|open", "whether quantities are the orders in full, or what is still open.");
    private readonly Option<int?> _codePage = Syntax.Number("--code-page", "Spreadsheets: the code page of a CSV file that is not Unicode. [default: 1252]", 1, 65_535);
    private readonly Option<bool> _strict = new("--strict") { Description = "Spreadsheets: refuse a file that has warnings." };

    public TableArguments(Command command)
    {
        foreach (var option in All)
            command.Add(option);
    }

    private Option[] All =>
        [_columns, _sheets, _pools, _spread, _unit, _start, _dueTime, _decimal, _dateOrder, _numbersAreDates, _quantities, _codePage, _strict];

    public static bool IsTables(string path) =>
        Directory.Exists(path) || Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".xlsx" or ".xlsm" or ".xlsb" or ".xls" or ".ods";

    /// <summary>What was ignored or assumed goes to standard output with the results, and warnings to standard error.</summary>
    public static void Tell(IEnumerable<string> notes, IEnumerable<string> warnings)
    {
        foreach (var note in notes)
            Console.WriteLine(UserText.Printable(note));
        foreach (var warning in warnings)
            Console.Error.WriteLine($"warning: {UserText.Printable(warning)}");
    }

    /// <summary>Reads JSON or tables.</summary>
    public MouldingInstance Load(ParseResult call, string path) => Import(call, path)?.Instance ?? MouldingInstance.Load(path);

    /// <summary>Reads tables; null if the file is JSON.</summary>
    public SpreadsheetImport? Import(ParseResult call, string path)
    {
        if (!IsTables(path))
        {
            if (call.GetValue(_quantities) is not null)
                throw new WrongCallException("--quantities is for spreadsheets. In JSON, write \"openQuantities\": true.");

            // A plan that ignored it would seem to show that another setter does not help.
            return call.GetValue(_pools) is [_, ..]
                ? throw new WrongCallException("--pool is for spreadsheets. In JSON, change the capacity under \"pools\".")
                : null;
        }
        var import = Spreadsheet.Read(path, OptionsOf(call));
        ProtectFromOutputs(call, import.Files);
        Tell(import.Notes, import.Warnings);
        return import;
    }

    /// <summary>Which of a folder's workbooks are inputs is known only once they are read.</summary>
    public static void ProtectFromOutputs(ParseResult call, IReadOnlyList<string> inputs)
    {
        var claims = new FileClaims([.. inputs]);
        var outputs = call.CommandResult.Children
            .Where(given => given is OptionResult { Option.Name: "--output" } or ArgumentResult { Argument.Name: "OUTPUT" })
            .SelectMany(given => given.Tokens);
        foreach (var output in outputs)
            claims.ProtectInputs(new Target("--output", output.Value));
    }

    private static Dictionary<string, string> Mapping(ParseResult call, Option<string[]> option, string advice)
    {
        var mapping = new Dictionary<string, string>();
        foreach (var pair in call.GetValue(option) ?? [])
        {
            var split = pair.LastIndexOf('=');
            if (split < 1 || mapping.ContainsKey(pair[..split]))
                throw new WrongCallException($"{option.Name} is {UserText.Quote(pair)}. {advice}");
            mapping[pair[..split]] = pair[(split + 1)..];
        }
        return mapping;
    }

    private static TimeSpan DueTime(string text) =>
        text == "24:00" ? TimeSpan.FromDays(1)
        : TimeSpan.TryParseExact(text, @"h\:mm", CultureInfo.InvariantCulture, out var time) ? time
        : throw new WrongCallException($"--due-time is {UserText.Quote(text)}. Give a time such as 17:00, or 24:00 for the end of the day.");

    private static Option<string> Text(string name, string helpName, string description) => new(name) { Description = $"Spreadsheets: {description}", HelpName = helpName };

    private static T? Choice<T>(ParseResult call, Option<string> option, IReadOnlyDictionary<string, T> choices)
        where T : struct => call.GetValue(option) is { } word ? Syntax.Choose(option.Name, word, choices) : null;

    private static (double, double) Spread(string text) =>
        text.Split(',').Select(part => double.TryParse(part.TrimEnd('%'), CultureInfo.InvariantCulture, out var percent) ? percent : -1).ToArray() switch
        {
            [>= 0 and <= 100 and var both] => (both, both),
            [>= 0 and <= 100 and var below, >= 0 and <= 1e6 and var above] => (below, above),
            _ => throw new WrongCallException($"--spread is {UserText.Quote(text)}. Give a percentage such as 10, or two such as 5,15; at most 100 below."),
        };

    public static Dictionary<string, double> Capacities(ParseResult call, Option<string[]> option)
    {
        var pools = new Dictionary<string, double>();
        foreach (var pair in call.GetValue(option) ?? [])
        {
            var split = pair.LastIndexOf('=');
            var isNumber = double.TryParse(pair.AsSpan(split + 1), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var capacity);
            if (split < 1 || !isNumber || !(capacity > 0) || pools.ContainsKey(pair[..split]))
                throw new WrongCallException($"{option.Name} is {UserText.Quote(pair)}. Give each pool once, with a capacity above 0, such as operators=2.5.");
            pools[pair[..split]] = capacity;
        }
        return pools;
    }

    public SpreadsheetOptions OptionsOf(ParseResult call)
    {
        return new SpreadsheetOptions
        {
            Columns = Mapping(call, _columns, "Give each header once, as HEADER=USUAL, such as poNo=job."),
            Sheets = Mapping(call, _sheets, "Give each name once, as NAME=USUAL, such as moldInfo=moulds."),
            DueTime = call.GetValue(_dueTime) is { } dueTime ? DueTime(dueTime) : null,
            Pools = Capacities(call, _pools),
            SpreadPercent = call.GetValue(_spread) is { } spread ? Spread(spread) : default,
            Unit = Choice(call, _unit, Words<TimeUnit>.All),
            Start = call.GetValue(_start) is not { } start ? null : Dates.ParseDate(start) ?? throw new WrongCallException($"--start is {UserText.Quote(start)}. Give a date as 2027-03-01T06:00."),
            DecimalMark = Choice(call, _decimal, new Dictionary<string, char> { ["point"] = '.', ["comma"] = ',', ["."] = '.', [","] = ',' }),
            DateOrder = Choice(call, _dateOrder, Words<DateOrder>.All),
            NumbersAreDates = Choice(call, _numbersAreDates, new Dictionary<string, bool> { ["true"] = true, ["false"] = false }),
            HasOpenQuantities = Choice(call, _quantities, new Dictionary<string, bool> { ["ordered"] = false, ["open"] = true }),
            CodePage = call.GetValue(_codePage),
            Strict = call.GetValue(_strict),
        };
    }
}

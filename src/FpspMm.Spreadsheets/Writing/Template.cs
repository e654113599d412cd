using static FpspMm.Spreadsheets.Entry;

namespace FpspMm.Spreadsheets;

/// <summary>A workbook to fill in: the usual sheets and columns, with a tiny plant that can be solved as it is.</summary>
internal static class Template
{
    private static readonly DropDown s_moulds = new DropDown.OfColumn("Moulds", "Mould");
    private static readonly DropDown s_machines = new DropDown.OfColumn("Machines", "Machine");
    private static readonly DropDown s_pools = new DropDown.OfColumn("Pools", "Pool");

    public static IEnumerable<Sheet> Sheets() =>
        [Jobs(), Moulds(), Machines(), Shifts(), Closed(), Overtime(), Changeovers(), Pools(), Settings(), TemplateHelp.Sheet()];

    private static Sheet Jobs() => Table("Jobs",
    [
        Column("Job", Text, "The order's number. Needed."),
        Column("Customer", Text, "Shown in the work list, as is any column that you add."),
        Column("Item", Text, "Shown in the work list. With a sheet Items, it also gives the moulds: see Help."),
        Column("Mould", Text, "One from the sheet Moulds; or several to choose from, as Cap / Cap 2. For a later step such as printing, write none. Needed.", Open(s_moulds)),
        Column("Quantity (pcs)", Count, "The good pieces to make. Needed."),
        Column("Due", Date, "A date, with a time if you like. Without one, the Due time in Settings holds."),
        Column("Release", Date, "The date before which it cannot start, as when material arrives. Empty is at once."),
        Column("Colour", Text, "Or its material: what Changeovers go by."),
        Column("Lateness weight", Number, "2 makes its lateness count double. Empty is 1."),
        Column("Hard deadline", Date, "When it must be finished, even in the worst case. This comes before all lateness, so give it to few."),
        Column("Follows", Text, "The jobs that must have ended before it is set up, as 1001 / 1003."),
        Column("Lag (h)", Number, "The hours that it must wait after those, as for cooling. Nights and weekends count."),
        Column("Made with", Text, "Another job that the same shots make, in a family mould. Give each its own Cavities."),
        Column("Cavities", Count, "Its own pieces in one shot. Empty is its mould's."),
        Column("Machines", Text, "Only if it must keep to some, as Press 1 / Press 2. Needed if it has no mould.", Open(s_machines)),
        Column("Cycle time (s)", Number, "The seconds for a shot or a piece, if not its mould's. Needed if it has no mould."),
    ],
    [
        ["1001", "Acme", "Cap, white", "Cap", 120_000, March(3), null, "white", null],
        ["1002", "Brightway", "Tub, black", "Tub", 20_000, March(4), null, "black", 2],
        ["1003", "Acme", "Cap, black", "Cap", 80_000, March(9), March(2), "black", null],
    ]);

    private static Sheet Moulds() => Table("Moulds",
    [
        Column("Mould", Text, "Its name or number. Needed."),
        Column("Cycle time (s)", Number, "The seconds that one shot likely takes. Needed."),
        Column("Spread", Percent, "By how much the cycle may be shorter or longer, as 10%."),
        Column("Cavities", Count, "The pieces in one shot. Empty is 1."),
        Column("Set-up time (h)", Number, "The hours to put it on a machine, as 1.5."),
        Column("Tonnage (t)", Text, "The machines that it fits: 100+ is 100 t or more, 100-180 a range, and 50/100 just those sizes. Empty is any."),
        Column("Machines", Text, "Only if it must keep to some, as Press 1 / Press 2. Empty is any that it fits.", Open(s_machines)),
        Column("Scrap", Percent, "The share of bad pieces, as 3%. More shots make up for them."),
        Column("Setters", Number, "How many of the setters in Pools its set-up takes. Empty is none."),
        Column("Operators", Number, "How many of the operators in Pools it takes while it runs, as 0.5. Empty is none."),
    ],
    [
        ["Cap", 9, new Percentage(10), 8, 1, "50+", null, new Percentage(3), 1, 0.5],
        ["Tub", 14, new Percentage(10), 2, 2, "100-180", null, null, 1, 1],
    ]);

    private static Sheet Machines() => Table("Machines",
    [
        Column("Machine", Text, "Its name or number. Needed."),
        Column("Tonnage (t)", Number, "Its clamping force. Needed if moulds have a tonnage."),
        Column("Mounted", Text, "The mould that is on it at the start.", s_moulds),
        Column("Colour", Text, "The colour that it ran last."),
        Column("Takes moulds", Text, "No for a printer or a bench, which runs only jobs without a mould. Empty is yes.", new DropDown.OfWords("yes", "no")),
    ],
    [
        ["Press 1", 80, "Cap", "white"],
        ["Press 2", 130, null, null],
    ]);

    private static Sheet Shifts() => Table("Shifts",
    [
        Column("Days", Text, "The weekdays on which the shift starts. All other time is closed; with no rows, none is.",
            Open(new DropDown.OfWords("Mon-Fri", "Mon-Sat", "daily", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"))),
        Column("From", TimeOfDay, "When it starts, as 06:00. For whole days, leave From and To empty."),
        Column("To", TimeOfDay, "When it ends. A time that is not after From is on the next day."),
        Column("Machine", Text, "Empty is the whole plant. A machine that is named works only its own rows.", Open(s_machines)),
        Column("Pool", Text, "A pool that is named works only its own rows.", Open(s_pools)),
    ],
    [
        ["Mon-Fri", Hour(6), Hour(14), null, null],
        ["Mon-Fri", Hour(14), Hour(22), null, null],
        ["Mon-Fri", Hour(22), Hour(6), null, null],
        ["Mon-Fri", Hour(6), Hour(22), null, "setters"],
    ]);

    private static Sheet Closed() => Table("Closed",
    [
        Column("From", DateAndTime, "When a holiday or a planned stop begins."),
        Column("To", DateAndTime, "When work goes on. A date without a time is 00:00, as that day starts."),
        Column("Machine", Text, "If only some machines stop. With no machine or mould, the whole plant does.", Open(s_machines)),
        Column("Mould", Text, "If only some moulds are away.", Open(s_moulds)),
    ],
    [
        [Morning(26), Morning(30), null, null],
    ]);

    private static Sheet Overtime() => Table("Overtime",
    [
        Column("Date", Date, "The day on which further work starts, be it a Saturday or a holiday."),
        Column("From", TimeOfDay, "When it starts, as 06:00. For the whole day, leave From and To empty."),
        Column("To", TimeOfDay, "When it ends. A time that is not after From is on the next day."),
        Column("Machine", Text, "If only some machines work. With no machine or pool, the whole plant does, with all its people.", Open(s_machines)),
        Column("Pool", Text, "The pools with shifts of their own that come in for those machines, as setters.", Open(s_pools)),
    ], []);

    private static Sheet Changeovers() => Table("Changeovers",
    [
        Column("From", Text, "The colour that ran before, or: any other.", Open(new DropDown.OfWords(ChangeoverSheet.AnyOther))),
        Column("To", Text, "The colour that comes next, or: any other.", Open(new DropDown.OfWords(ChangeoverSheet.AnyOther))),
        Column("Time (min)", Number, "The minutes that the change adds to the set-up."),
    ],
    [
        ["black", "white", 60],
        [ChangeoverSheet.AnyOther, ChangeoverSheet.AnyOther, 15],
    ]);

    private static Sheet Pools() => Table("Pools",
    [
        Column("Pool", Text, "People or equipment that work has to share. Moulds says how many each takes."),
        Column("Capacity", Number, "How many there are at a time."),
    ],
    [
        ["setters", 1],
        ["operators", 2],
    ]);

    // With no Unit, a column of times that is added without one is refused, not taken for seconds.
    private static Sheet Settings()
    {
        const string DueDates = "expectedTardiness / expectedLateJobs / expectedSetupTime";
        var objectives = new DropDown.OfWords(DueDates, "expectedTardiness / expectedSetupTime", "expectedMakespan / robustness");
        var quantities = new DropDown.OfWords(SettingsSheet.Ordered, SettingsSheet.Open);
        var dueTimes = new DropDown.OfWords(DueTime.EndOfDay, DueTime.StartOfDay);
        (string Key, object Value, Guide Guide)[] rows =
        [
            (SettingsSheet.NameKey, "my plant", Typed(Text, "The title of reports and lists.")),
            (SettingsSheet.StartKey, Morning(1), Typed(DateAndTime, "When the plan starts. Needed.")),
            (SettingsSheet.DueTimeKey, DueTime.EndOfDay, Typed(Text, "When a due date without a time falls. Or type one, as 17:00.", Open(dueTimes))),
            (SettingsSheet.ObjectivesKey, DueDates, Typed(Text, "What to keep small: lateness and set-ups, or the plan's length.", Open(objectives))),
            (SettingsSheet.QuantitiesKey, SettingsSheet.Ordered, Typed(Text, "For replans: ordered if Jobs keeps each order in full; open if it lists what is still to make.", quantities)),
            (SettingsSheet.VersionKey, 3, new Guide { Help = "Leave this as it is." }),
        ];
        return new Sheet("Settings", ["Setting", "Value"], [.. rows.Select(row => new object?[] { row.Key, row.Value })])
        {
            RowGuides = [.. rows.Select(row => row.Guide)],
            WrapsText = true,
        };
    }

    private static Sheet Table(string name, (string Header, Guide Guide)[] columns, object?[][] rows)
    {
        object?[] InFull(object?[] row) => [.. row, .. new object?[columns.Length - row.Length]];
        return new(name, Array.ConvertAll(columns, column => column.Header), Array.ConvertAll(rows, InFull))
        {
            Guides = Array.ConvertAll(columns, column => column.Guide),
        };
    }

    private static (string, Guide) Column(string header, Entry entry, string help, DropDown? dropDown = null) => (header, Typed(entry, help, dropDown));

    private static Guide Typed(Entry entry, string help, DropDown? dropDown = null) => new() { Entry = entry, Help = help, DropDown = dropDown };

    private static DropDown Open(DropDown dropDown) => dropDown with { IsOpen = true };

    private static DateOnly March(int day) => new(2027, 3, day);

    private static DateTime Morning(int day) => March(day).ToDateTime(new TimeOnly(6, 0));

    private static TimeSpan Hour(int hour) => TimeSpan.FromHours(hour);
}

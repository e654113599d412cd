namespace FpspMm.Spreadsheets;

/// <summary>The template's sheet of help, which also names the sheets and columns that the template leaves out.</summary>
internal static class TemplateHelp
{
    private const string Name = "Help";

    /// <summary>Reading passes over it without a word.</summary>
    public static bool Is(Grid grid) => grid is { Name: Name, Header.Length: 2 };

    public static Sheet Sheet() => new(Name, ["Help on", "What to do"],
    [
        ["Filling in", "Type over the examples in the tinted cells, on every sheet, and set the Start in Settings. Select a cell to see its help."],
        ["What is needed", "Jobs, Moulds, Machines and the Start. On the other sheets, delete the rows that you do not need."],
        ["Planning", "Save this file, and run: fpspmm solve plant.xlsx --output plan.xlsx"],
        ["Units", "A header names its unit, and you may change it: (s), (min), (h) or (d). Give one to each column of times that you add."],
        ["Your own columns", "Any other column of Jobs is carried to the work list."],
        ["A later step", "For printing or assembly, add its machine with Takes moulds no. In its job, write none under Mould, "
            + "and give Machines, Cycle time and the job that it Follows."],
        ["A family mould", "Give each part's order a row with that mould and its own Cavities. In one of them, name the other under Made with."],
        ["Overtime", "Give its date and hours on the sheet Overtime. It holds on holidays too."],
        ["More columns of Jobs", "Scrap, Minimum lot (lets a job be split), Set-up needs, Run needs"],
        ["More columns of Moulds", "Best cycle time, Worst cycle time, Available from, Age, Maintenance, Set-up needs, Run needs"],
        ["More columns of Machines", "Available from, Age, Maintenance"],
        ["More columns of Closed", "Date (a whole day), Every (such as 2 weeks), Pool"],
        ["More columns of Changeovers", "Machine"],
        ["A sheet Items", "Item, Moulds. A job with an item may then leave its mould empty."],
        ["A sheet Unit times", "Mould, Machine, Cycle time: for a mould that is faster or slower on some machine. For one job's time, name it under Job instead."],
        ["A sheet Maintenance", "Policy, Age in (shots or time), Max age, Up to, Fixed time, Per age, Strict, Needs. "
            + "Name the policy under Maintenance, or in Settings."],
        ["A sheet Running lots", "Job, Machine, Mould, Batch: what is on the machines at the start."],
        ["More Settings", "Machine maintenance, Mould maintenance, Set-up needs, Run needs, Unit, Numbers are dates"],
    ])
    {
        WrapsText = true,
        PrintTitle = Name,
    };
}

namespace FpspMm.Spreadsheets;

/// <summary>What a column holds.</summary>
internal enum Field
{
    Id, Job, Mould, Machine, Batch, UnitTime, Spread, Cavities, SetupTime, Release, Due, Weight, Family, Mounted, AvailableFrom, Age, Maintenance,
    From, To, Date, Time, Policy, AgeIn, MaxAge, UpTo, Fixed, PerAge, Setting, Value,
    Pool, Capacity, MinLot, Scrap, SetupNeeds, RunNeeds, Setters, Operators, Needs, Strict, Exempt, Every, Item, Tonnage,
    Shift, Hours, RunHours, Downtime, Shots, GoodPieces, BadPieces,
    Follows, Lag, MadeWith, HardDeadline, TakesMoulds, OwnRule, IsLimit,
}

/// <summary>Which case of a fuzzy time a column holds.</summary>
internal enum Case { Likely, Best, Worst }

internal static class Fields
{
    public static bool HoldsIds(this Field field) => field is Field.Job or Field.Mould or Field.Machine or Field.Family or Field.Mounted or Field.Pool or Field.Item
        or Field.Follows or Field.MadeWith or Field.OwnRule;

    /// <summary>Numbers or dates, and so perhaps a unit.</summary>
    public static bool HoldsNumbers(this Field field) =>
        !field.HoldsIds() && field is not (Field.Id or Field.Maintenance or Field.Policy or Field.AgeIn or Field.Setting or Field.Value)
        && field is not (Field.SetupNeeds or Field.RunNeeds or Field.Needs or Field.Strict or Field.Exempt or Field.Tonnage or Field.TakesMoulds or Field.IsLimit);

    public static bool HoldsLengths(this Field field) => field is Field.UnitTime or Field.SetupTime or Field.Time or Field.Fixed
        or Field.Hours or Field.RunHours or Field.Downtime or Field.Lag;

    public static bool HoldsMoments(this Field field) => field is Field.Release or Field.Due or Field.AvailableFrom or Field.From or Field.To or Field.Date
        or Field.HardDeadline;

    public static bool IsFuzzy(this Field field) => field.HoldsLengths() || field is Field.Release or Field.AvailableFrom or Field.Age;
}

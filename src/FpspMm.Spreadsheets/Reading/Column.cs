namespace FpspMm.Spreadsheets;

/// <summary>A column that is read, and what its header and its cells show of it.</summary>
internal sealed record Column(Field Field, int Index, Unit? Unit)
{
    /// <summary>The first unit of time that one of its cells names.</summary>
    public Unit? UnitInCells { get; init; }

    public bool HoldsDates { get; init; }

    public bool HoldsDurations { get; init; }

    /// <summary>Whether its header has this column's meaning only by a mapping.</summary>
    public bool IsMapped { get; init; }

    /// <summary>Whether it is one of the <see cref="LaterColumns"/>, which have no say in how the others are read.</summary>
    public bool IsLater { get; init; }
}

/// <summary>A filled cell on its way to a value. What cannot be read is refused by a <see cref="FormatException"/> whose message follows the value.</summary>
/// <param name="Value">The cell.</param>
/// <param name="Column">Its column.</param>
/// <param name="Notation">Its table's.</param>
/// <param name="Warn">Takes a problem, which follows the value, and advice.</param>
internal readonly record struct Cell(object Value, Column Column, Notation Notation, Action<string, string> Warn)
{
    private const double LargestUsualShare = 0.2;

    /// <summary>
    /// The one rule for units: a unit typed in the cell holds, and else the one that its format, a row of units or its header names.
    /// Those must agree, and must be understood.
    /// </summary>
    public (object Value, Unit? Unit) WithUnit()
    {
        var (value, own) = Notation.Split(Value);
        var header = Column.Unit;
        if (Value is Measure && own is { Kind: not UnitKind.Unknown } && header is { Kind: not UnitKind.Unknown } && !own.IsSameAs(header))
            throw new FormatException($"has another unit than its header, which says {UserText.Quote(header.Text)}. Make them agree.");
        if (own is { Kind: UnitKind.Unknown })
            throw new FormatException($"has the unit {UserText.Quote(own.Text)}, which is not understood. {Expected}");
        if (own is null && header is { Kind: UnitKind.Unknown })
        {
            throw new FormatException($"is in {UserText.Quote(header.Text)}, by its header, and that is no unit that is understood. {Expected} " +
                $"Or map the column to a header with its unit, or to {Headers.Ignore} (--column, Columns).");
        }
        return (value, own ?? header);
    }

    /// <summary>A number of things, or one without any unit.</summary>
    public double Count(bool isWhole, UnitKind counted = UnitKind.Pieces)
    {
        var (value, unit) = WithUnit();
        if (unit is { AsTimeUnit: { } time })
            throw new FormatException($"is a count, but {(unit == Column.Unit ? "its header says" : "is given in")} {Words.Of(time)}. Take the unit out.");
        if (unit?.Kind == UnitKind.Percent && !isWhole)
            return Notation.Number(value, isWhole: false) / 100;
        if (unit is not null && unit.Kind != UnitKind.Pieces && unit.Kind != counted)
            throw Misfit(unit);
        var count = Notation.Number(value, isWhole);
        if (isWhole && Notation.MayHaveThreeDecimals(value))
            Warn($"was read as {UserText.Number(count)}.", "If its zeros are decimals, set the decimal mark (--decimal, DecimalMark).");
        else if ((isWhole || counted == UnitKind.Shots) && Notation.MayHaveThousands(value, count))
            Warn($"was read as {UserText.Number(count)}.", "If it has a thousands separator, take that out, or set the decimal mark (--decimal, DecimalMark).");
        return count;
    }

    public double Percent()
    {
        var (value, unit) = (Value is string text ? this with { Value = text.Replace("+/-", "", StringComparison.Ordinal).Trim('±', ' ').TrimStart('%') } : this).WithUnit();
        if (unit is { Kind: not UnitKind.Percent })
            throw Misfit(unit);
        return Notation.Number(value, isWhole: false) is var percent and >= 0 and <= 100
            ? percent
            : throw new FormatException($"is no {Headers.Of(Column.Field).TrimEnd('%', ' ').ToLowerInvariant()}. Give a percentage from 0 to 100.");
    }

    /// <summary>A share from 0 to under 1, typed as 0.03 or as 3%.</summary>
    public double Share()
    {
        var (value, unit) = WithUnit();
        if (unit is { Kind: not UnitKind.Percent })
            throw Misfit(unit);
        var number = Notation.Number(value, isWhole: false);
        // In decimal, so that 7% is 0.07 to the last digit.
        var share = unit is null ? number : (double)((decimal)number / 100);
        if (share is not (>= 0 and < 1))
            throw new FormatException($"is no share from 0 to under 100%. {Expected}");
        var mayBePercent = unit is null && number > LargestUsualShare && Percentage.CanShow(number);
        var mayBeShare = unit is not null && Notation.Split(Value).Unit is null && number is > 0 and <= LargestUsualShare;
        if (mayBePercent || mayBeShare)
            Warn($"was read as {UserText.Number(100 * share)}%.", "Write it with a percent sign.");
        return share;
    }

    public FormatException Misfit(Unit unit) => new($"is in {UserText.Quote(unit.Text)}, which does not fit this column. {Expected}");

    private string Expected => Column.Field switch
    {
        Field.Batch or Field.MinLot or Field.BadPieces => "Give pieces, as pcs.",
        Field.Scrap => "Write three bad pieces in a hundred as 3% or 0.03.",
        Field.Spread => "Give percent.",
        Field.Cavities or Field.Weight or Field.PerAge or Field.Capacity or Field.Setters or Field.Operators => "Give a plain number.",
        Field.Age or Field.MaxAge or Field.UpTo => "Give shots, or s, min, h or d, as the policy counts.",
        var other when other.HoldsMoments() => "Give a date, or a time from the start in s, min, h or d.",
        _ => "Give s, min, h or d.",
    };
}

namespace FpspMm.Problems.Moulding;

/// <summary>Each mould's working cavities and scrap.</summary>
internal sealed class YieldFit
{
    // A blocked cavity stays so until it is mended, so only the latest records count; but enough of them to outvote a slip.
    private const int LatestRecords = 5;

    // What the plant's scrap counts for beside a mould's own, in records.
    private const double WeightOfPlant = 2;

    private const int ScrapDecimals = 4;

    private readonly ILookup<string, Tally> _making;
    private readonly double? _plantScrap;

    /// <param name="tallies">The records, in order of time.</param>
    public YieldFit(Tally[] tallies)
    {
        _making = tallies.Where(tally => tally is { Shots: > 0, NominalHoursPerShot: not null }).ToLookup(tally => tally.Mould);
        _plantScrap = 1 - _making.Average(Tally.GoodShareOf);
    }

    /// <summary>Whether the records show any of its shots.</summary>
    public bool Knows(Mould mould) => _making.Contains(mould.Id);

    public int CavitiesOf(Mould mould) => _making[mould.Id].TakeLast(LatestRecords).Reverse()
        .GroupBy(tally => tally.Cavities)
        .MaxBy(alike => alike.Count())?.Key ?? mould.Cavities;

    /// <summary>It leans on the scrap that the mould states, and else on the plant's.</summary>
    public double ScrapOf(Mould mould)
    {
        var usual = mould.Scrap > 0 ? mould.Scrap : _plantScrap ?? 0;
        var records = _making[mould.Id].Count(tally => tally.GoodShare is not null);
        if (records == 0 && usual == mould.Scrap)
            return mould.Scrap;
        var own = 1 - Tally.GoodShareOf(_making[mould.Id]) ?? 0;
        var scrap = (records * own + WeightOfPlant * usual) / (records + WeightOfPlant);
        return Math.Round(Math.Clamp(scrap, 0, 1 - Stint.LeastGoodShare), ScrapDecimals);
    }
}

using static FpspMm.UserText;

namespace FpspMm.Problems.Moulding;

/// <summary>Gives the machine and the mould of a running lot the ages with which it leaves them as old as it really will.</summary>
internal sealed class RemainingAges(Shop shop, Resource[] resources, List<string> warnings)
{
    // Keeps an age that is on a limit from passing it in exact arithmetic.
    private const double JustUnder = 1 - 1e-12;

    public void Fit(RemainingLot lot)
    {
        foreach (var resource in (ReadOnlySpan<int>)[lot.Step.Machine, lot.Step.Mould])
        {
            if (shop.WearOf[resource].Exists)
                resources[resource] = resources[resource] with { Age = AgeBefore(lot, resource) };
        }
    }

    /// <summary>Whether a lot at a pace would pass a strict maximum age even on a new machine and mould.</summary>
    public bool IsTooLong(RemainingLot lot, FuzzyNumber pace) =>
        Math.Min(shop.WearOf[lot.Step.Machine].ShotsLeft(0, pace.Worst), shop.WearOf[lot.Step.Mould].ShotsLeft(0, pace.Worst)) < lot.Shots;

    private FuzzyNumber AgeBefore(RemainingLot lot, int resource)
    {
        var wear = shop.WearOf[resource];
        FuzzyNumber added = wear.CountsShots ? lot.Shots : lot.Length;
        var age = WithUntimedWork(resources[resource].Age, real: wear.CountsShots ? lot.Real.Shots : lot.Real.Length, timed: added);
        var maxAge = shop.Plant.PolicyOf(resources[resource]).MaxAge.GetValueOrDefault();
        var passesLimit = wear.ShotsLeft(age.Worst, lot.UnitTime.Worst) < lot.Shots;
        if (!passesLimit && age.Worst <= wear.OldestUnforced)
            return age;

        // Under the rules a lot starts below the maximum age, and ends within a strict one. From there on maintenance is forced all the same.
        var oldest = passesLimit ? Math.Clamp(maxAge - added.Worst, 0, wear.OldestUnforced) : wear.OldestUnforced;
        var allowed = FuzzyNumber.Min(age, oldest * JustUnder);
        var maintenance = wear.Duration(age + added);
        var isAlike = ScheduleCheck.Agree(wear.Duration(allowed + added).Expected, maintenance.Expected);
        var name = $"{Words.Of(shop.KindOf(resource))} {Quote(resources[resource].Id)}";
        var fact = $"Job {Quote(lot.Real.Run.Job)} is running, and takes {name} to an age of up to {Number(Decimals.Tidy((age + added).Worst))}";
        if (passesLimit)
        {
            warnings.Add($"{fact}, past its strict maximum of {Number(maxAge)}. It is maintained next; to keep the limit, stop the job.");
            lot.IsExempt |= !isAlike || wear.ShotsLeft(0, lot.UnitTime.Worst) < lot.Shots;
        }
        else if (!isAlike && !lot.IsExempt)
        {
            warnings.Add($"{fact}. The maintenance after it is planned for an age of {Number(Math.Round((allowed + added).Worst, 2))}, and may take longer.");
        }
        return lot.IsExempt ? age : allowed;
    }

    private static FuzzyNumber WithUntimedWork(FuzzyNumber age, FuzzyNumber real, FuzzyNumber timed)
    {
        double InCase(Func<FuzzyNumber, double> inCase)
        {
            var untimed = inCase(real) - inCase(timed);
            return ScheduleCheck.Agree(inCase(real), inCase(timed)) ? inCase(age) : Decimals.Tidy(Math.Max(0, inCase(age) + untimed));
        }

        // Limits go by the worst age, so that is the one to get right.
        var worst = InCase(time => time.Worst);
        var likely = Math.Min(InCase(time => time.Likely), worst);
        return new FuzzyNumber(Math.Min(InCase(time => time.Best), likely), likely, worst);
    }
}

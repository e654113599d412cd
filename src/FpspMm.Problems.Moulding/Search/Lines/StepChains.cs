namespace FpspMm.Problems.Moulding;

/// <summary>Follows accepted lots back through their machines and the steps before them, to where a move can gain.</summary>
internal sealed class StepChains(LaterSteps steps, ExemptLots? exempt, Lineup lineup)
{
    /// <summary>Of the lot before a stretch on its machine and those that its first job follows, the one that ends last. It may be the machine's head.</summary>
    public Stretch LastBefore(Stretch stretch)
    {
        var last = new Stretch(stretch.Machine, stretch.First - 1, 1);
        if (stretch.First == 0 && exempt?.Hold(stretch.Machine) == true)
            return last;
        foreach (var job in steps.Before[lineup[stretch.Machine, stretch.First].Job])
        {
            var step = lineup.At(lineup.LastLotOf(job));
            if (lineup[step.Machine, step.First].LikelyEnd > lineup[last.Machine, last.First].LikelyEnd)
                last = step;
        }
        return last;
    }

    /// <summary>Any lot of the chain that ends with this one, each as likely as the next.</summary>
    public Stretch AnyLeadingTo(Stretch end, RandomSource random)
    {
        var chosen = end;
        var count = 1;
        for (var lot = LastBefore(end); lot.First >= 0; lot = LastBefore(lot))
        {
            count++;
            if (random.Next(count) == 0)
                chosen = lot;
        }
        return chosen;
    }
}

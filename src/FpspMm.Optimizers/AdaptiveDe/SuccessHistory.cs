namespace FpspMm.Optimizers;

/// <summary>SHADE's memory of the steps (F) and crossover rates (CR) that made better trials, around which new ones are drawn.</summary>
internal sealed class SuccessHistory
{
    // In generations, as in L-SHADE (Tanabe and Fukunaga 2014).
    private const int Length = 6;
    private const double FirstMean = 0.5;
    private const double Scatter = 0.1;

    private readonly double[] _meanSteps;
    private readonly double[] _meanRates;
    private readonly double[] _oldest;
    private readonly double[] _steps;
    private readonly double[] _rates;

    public SuccessHistory(SearchMemory memory, int size)
    {
        _meanSteps = memory.Numbers("mean steps", Length);
        _meanRates = memory.Numbers("mean rates", Length);
        _oldest = memory.Numbers("oldest means", 1);
        _steps = memory.Numbers("steps", size);
        _rates = memory.Numbers("rates", size);
        Array.Fill(_meanSteps, FirstMean);
        Array.Fill(_meanRates, FirstMean);
    }

    public (double Step, double Rate) DrawFor(int trial, RandomSource random)
    {
        var slot = random.Next(Length);
        var step = 0.0;
        while (step <= 0)
            step = _meanSteps[slot] + Scatter * random.Cauchy();
        _steps[trial] = Math.Min(step, 1);
        _rates[trial] = Math.Clamp(_meanRates[slot] + Scatter * random.Normal(), 0, 1);
        return (_steps[trial], _rates[trial]);
    }

    /// <summary>Replaces the oldest means by those of the last trials, each weighted by its gain over its parent.</summary>
    public void Learn(double[] gains)
    {
        var largest = gains.Max();
        if (largest == 0)
            return;
        double weights = 0, rates = 0, steps = 0, squaredSteps = 0;
        for (var i = 0; i < gains.Length; i++)
        {
            var weight = gains[i] / largest;
            weights += weight;
            rates += weight * _rates[i];
            steps += weight * _steps[i];
            squaredSteps += weight * _steps[i] * _steps[i];
        }
        var slot = (int)_oldest[0];
        // The Lehmer mean leans to long steps, which succeed less often but keep the population wide.
        _meanSteps[slot] = squaredSteps / steps;
        _meanRates[slot] = rates / weights;
        _oldest[0] = (slot + 1) % Length;
    }
}

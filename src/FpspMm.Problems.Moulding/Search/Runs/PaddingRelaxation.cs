namespace FpspMm.Problems.Moulding;

/// <summary>
/// Stands in for robustness. Robustness is low when a chain with little spread ends last, but such a chain earns nothing until it
/// does. So early in an episode the steadiest machine's spread counts, with only a light charge for the machines that end after it.
/// The charge grows until it is the true objective.
/// </summary>
internal sealed class PaddingRelaxation(Shop shop, MakespanBound bound)
{
    private const double ExactFrom = 0.8;
    private const double LooseRatio = 10;

    // Charges are units of robustness for a unit of time. Padding gives a unit of time for about 0.02.
    private const double FirstCharge = 0.05;
    private const double FirstLooseCharge = 0.01;
    private const double LastLooseCharge = 0.2;
    private const double ShortfallCharge = 0.06;
    private const double SlackSlope = 0.2;

    // In lower bounds: about the worst-case makespan of a good schedule.
    private const double WantedLength = 1.15;

    private bool _isLoose;
    private double _charge;

    /// <summary>The machine whose last job ends the chain that was last chosen.</summary>
    public int Steadiest { get; private set; }

    public void Begin(double robustnessWeight, double makespanWeight, double stage)
    {
        var hardening = Math.Min(1, stage / ExactFrom);
        // Where the makespan hardly counts it floats, so the chain is drawn to a fixed length instead.
        _isLoose = robustnessWeight > LooseRatio * makespanWeight && hardening < 1;
        _charge = _isLoose
            ? FirstLooseCharge * Math.Pow(LastLooseCharge / FirstLooseCharge, hardening) / Math.Sqrt(shop.MachineCount)
            : Math.Pow(FirstCharge, 1 - hardening);
    }

    public double Of(ReadOnlySpan<MachineState> machines, FuzzyNumber makespan)
    {
        var least = double.PositiveInfinity;
        for (var machine = 0; machine < machines.Length; machine++)
        {
            var end = machines[machine].End;
            var relaxed = end.Deviation + (_isLoose
                ? ShortfallCharge * Math.Max(0, WantedLength * bound.Value - end.Worst)
                : _charge * (makespan.Worst - end.Worst));
            if (_isLoose && relaxed < least)
                relaxed += _charge * Overrun(machines, end.Worst);
            if (relaxed < least)
                (least, Steadiest) = (relaxed, machine);
        }
        return _isLoose ? least : least + Crowding(machines, makespan);
    }

    private static double Overrun(ReadOnlySpan<MachineState> machines, double time)
    {
        var sum = 0.0;
        foreach (ref readonly var machine in machines)
            sum += machine.End.Worst > time ? machine.End.Worst - time : 0;
        return sum;
    }

    /// <summary>Presses the other machines away from the end, so that the chain has room to shorten.</summary>
    private double Crowding(ReadOnlySpan<MachineState> machines, FuzzyNumber makespan)
    {
        double reach = 2 * shop.MeanWork, sum = 0;
        foreach (ref readonly var machine in machines)
            sum += machine.End.Worst - makespan.Likely + reach is var over and > 0 ? over * over : 0;
        return reach > 0 ? SlackSlope * sum / (2 * reach * machines.Length) : 0;
    }
}

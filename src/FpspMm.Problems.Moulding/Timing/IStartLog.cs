namespace FpspMm.Problems.Moulding;

/// <summary>Told when each step starts. Timers take it as a struct type parameter, so that <see cref="NoLog"/> costs nothing.</summary>
internal interface IStartLog
{
    void Note(int index, FuzzyNumber machineFree, FuzzyNumber mouldFree, FuzzyNumber start);
}

internal readonly struct NoLog : IStartLog
{
    public void Note(int index, FuzzyNumber machineFree, FuzzyNumber mouldFree, FuzzyNumber start)
    {
    }
}

namespace FpspMm.Testing;

/// <summary>Progress that is delivered at once, on the reporting thread.</summary>
internal sealed class Listener<T>(Action<T> listen) : IProgress<T>
{
    public void Report(T value) => listen(value);
}

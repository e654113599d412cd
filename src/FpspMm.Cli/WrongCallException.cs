namespace FpspMm.Cli;

/// <summary>The command line makes no sense, as opposed to a fault in a file.</summary>
internal sealed class WrongCallException(string message) : Exception(message)
{
    /// <summary>For work whose arguments come from the command line: what the library refuses is then a wrong call.</summary>
    public static T IfRefused<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new WrongCallException(error.Message.Split(" (Parameter")[0]);
        }
    }
}

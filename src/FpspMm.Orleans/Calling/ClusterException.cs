namespace FpspMm.Orleans;

/// <summary>The cluster could not get work done. It reaches the caller inside a <see cref="RunFailedException"/> or a <see cref="Studies.StudyFailedException"/>.</summary>
public class ClusterException : Exception
{
    internal ClusterException(string message, Exception? cause)
        : base(message, cause)
    {
    }
}

/// <summary>An exception that was thrown on a worker, such as a problem's own. It travels as text, so its type is named and never loaded.</summary>
public sealed class WorkerException : ClusterException
{
    private readonly string _details;

    internal WorkerException(SiloAddress silo, Failure failure)
        : base($"On the silo {silo.Endpoint}: {failure.Message}", null) => (TypeName, _details) = (failure.TypeName, failure.Details);

    /// <summary>The full name of the original exception's type.</summary>
    public string TypeName { get; }

    /// <summary>This exception, then the original with its stack trace.</summary>
    public override string ToString() => $"{base.ToString()}{Environment.NewLine} ---> {_details}";
}

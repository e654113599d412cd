namespace FpspMm.Cli;

/// <summary>The command line makes no sense, as opposed to a fault in a file.</summary>
internal sealed class WrongCallException(string message) : Exception(message);

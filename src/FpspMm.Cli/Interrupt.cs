using System.Runtime.InteropServices;

namespace FpspMm.Cli;

/// <summary>Turns the first Ctrl+C or request to terminate into cancellation, so that the best so far is saved. A second ends the process.</summary>
internal sealed class Interrupt : IDisposable
{
    /// <summary>What shells expect of a program that was interrupted before its result.</summary>
    public const int ExitStatus = 130;

    // `dotnet run` and shells pass on a signal that the process has already had from its terminal.
    private const long EchoMilliseconds = 500;

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _firstSignalTime;

    public Interrupt() =>
        _registrations = [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration.Dispose();
        _source.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref _firstSignalTime, Environment.TickCount64, 0);
        signal.Cancel = Environment.TickCount64 - _firstSignalTime < EchoMilliseconds;
        _source.Cancel();
    }
}

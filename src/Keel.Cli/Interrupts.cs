using System.Runtime.InteropServices;

namespace Keel.Cli;

/// <summary>Turns Ctrl+C, a kill or a closed terminal into a cancellation, so that children are ended and the session is saved.</summary>
internal sealed class Interrupts : IDisposable
{
    // Longer than ending a child that ignores SIGTERM takes. A second Ctrl+C does not cut that short, as it would leave the child running.
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interrupts() =>
        _registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Handle),
        ];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        Task.Delay(Deadline).ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
        _source.CancelAsync();
    }
}

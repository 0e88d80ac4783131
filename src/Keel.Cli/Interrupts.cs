using System.Runtime.InteropServices;

namespace Keel.Cli;

/// <summary>
/// Turns Ctrl+C, a kill or a closed terminal into a cancellation, so that Keel can end its child processes and save the
/// session. If Keel has not exited by itself within a grace period, the exit is forced.
/// </summary>
internal sealed class Interrupts : IDisposable
{
    // This is longer than it takes to end a child that ignores SIGTERM. A second Ctrl+C does not cut it short,
    // because that would leave the child running.
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interrupts()
    {
        _registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal),
        ];
    }

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (var registration in _registrations)
        {
            registration.Dispose();
        }

        _source.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        // Without this, the runtime would end the process at once.
        context.Cancel = true;

        Task.Delay(GracePeriod).ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
        _source.CancelAsync();
    }
}

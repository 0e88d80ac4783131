using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <param name="Rounds">How often each model of the pool is tried.</param>
/// <param name="FirstDelay">The wait after the first round, which then doubles.</param>
public sealed record RetrySettings(int Rounds, TimeSpan FirstDelay)
{
    internal static RetrySettings Read(DataMap map) =>
        new(
            map["stream_retry_rounds"]?.AsInteger(1, 100) ?? 6,
            TimeSpan.FromMilliseconds(map["retry_delay_ms"]?.AsInteger(0, 60_000) ?? 500)
        );
}

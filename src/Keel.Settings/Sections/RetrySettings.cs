using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>Controls the retries of a failed model request. One round tries each model of the pool.</summary>
/// <param name="Rounds">How many rounds are made before the request fails.</param>
/// <param name="FirstDelay">The wait after the first round, which doubles after each further one.</param>
public sealed record RetrySettings(int Rounds, TimeSpan FirstDelay)
{
    // Together these wait about 15 seconds, which outlasts a short outage and still reports a long one soon.
    private const int DefaultRounds = 6;
    private const int DefaultDelayMilliseconds = 500;

    internal static RetrySettings Read(DataMap settings)
    {
        var rounds = settings["stream_retry_rounds"]?.AsInteger(min: 1, max: 100) ?? DefaultRounds;
        var delay = settings["retry_delay_ms"]?.AsInteger(min: 0, max: 60_000) ?? DefaultDelayMilliseconds;
        return new RetrySettings(rounds, TimeSpan.FromMilliseconds(delay));
    }
}

using Keel.Settings.Providers;
using Keel.Settings.Sections;

namespace Keel.Models;

/// <summary>What all the pools of a run share.</summary>
public sealed record ModelServices(HttpClient Http, AuthStore Auth, RetrySettings Retry, Meter Meter, TimeProvider Time)
{
    /// <summary>Is called after each request, possibly from several threads at once.</summary>
    public Action<Attempt> OnAttempt { get; init; } = _ => { };
}

using Keel.Settings.Providers;
using Keel.Settings.Sections;

namespace Keel.Models;

/// <summary>What all the pools of a run share.</summary>
public sealed record ModelServices(HttpClient Http, AuthStore Auth, RetrySettings Retry, Meter Meter, TimeProvider Time)
{
    /// <summary>May be called from several threads.</summary>
    public Action<Attempt> OnAttempt { get; init; } = _ => { };
}

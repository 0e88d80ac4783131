using Keel.Settings.Providers;

namespace Keel.Models;

/// <summary>One request, however it ended. It was interrupted if it has neither a reply nor an error.</summary>
/// <param name="KeyNumber">Which of the provider's keys it used, from 1; 0 for none.</param>
public sealed record Attempt(
    ModelRoute Route,
    string Purpose,
    int KeyNumber,
    string Transport,
    int RequestBytes,
    TimeSpan Elapsed,
    ModelReply? Reply,
    ModelException? Error
);
